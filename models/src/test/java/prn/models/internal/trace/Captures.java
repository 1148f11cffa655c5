package prn.models.internal.trace;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/** Builds the parts of capture files, in one byte order. */
record Captures(ByteOrder order) {
    static final Captures LITTLE = new Captures(ByteOrder.LITTLE_ENDIAN);
    static final Captures BIG = new Captures(ByteOrder.BIG_ENDIAN);
    static final int MICROSECONDS = 0xa1b2c3d4;
    static final int ETHERNET = 1;
    static final int RAW_IP = 101;

    /** From 10.0.0.1 to 192.168.0.200. */
    static final String IPV4 = "45000014 00000000 40110000 0a000001 c0a800c8";
    /** From fe80::1 to ff02::fb. */
    static final String IPV6 = "60000000 00003b01 fe800000000000000000000000000001 ff0200000000000000000000000000fb";
    /** From 00:1a:00:00:00:01 to 01:80:c2:00:00:00. */
    static final String MACS = "0180c2000000 001a00000001";

    /** An LLC header that an EtherType follows. */
    static final String SNAP = "aaaa03000000";

    static Trace read(byte[]... parts) throws IOException {
        return TraceFiles.read(new ByteArrayInputStream(join(parts)), false);
    }

    static byte[] hex(String digits) {
        return HexFormat.of()
                .parseHex(digits.replace("IPV4", IPV4)
                        .replace("IPV6", IPV6)
                        .replace("MACS", MACS)
                        .replace("SNAP", SNAP)
                        .replace(" ", ""));
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    byte[] bytes(Consumer<ByteBuffer> contents) {
        ByteBuffer buffer = ByteBuffer.allocate(512).order(order);
        contents.accept(buffer);
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    byte[] pcapHeader(int magic, int linkType) {
        return bytes(out -> out.putInt(magic)
                .putChar((char) 2)
                .putChar((char) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(linkType));
    }

    byte[] record(int seconds, int fraction, int length, byte[] frame) {
        return bytes(out -> out.putInt(seconds)
                .putInt(fraction)
                .putInt(frame.length)
                .putInt(length)
                .put(frame));
    }

    byte[] block(int type, byte[] body) {
        int padded = (body.length + 3) & ~3;
        return bytes(out -> out.putInt(type)
                .putInt(padded + 12)
                .put(Arrays.copyOf(body, padded))
                .putInt(padded + 12));
    }

    byte[] section() {
        return block(
                0x0a0d0d0a,
                bytes(out -> out.putInt(0x1a2b3c4d)
                        .putChar((char) 1)
                        .putChar((char) 0)
                        .putLong(-1)));
    }

    byte[] describe(int linkType, byte[]... options) {
        return block(
                1,
                bytes(out ->
                        out.putChar((char) linkType).putChar((char) 0).putInt(0).put(join(options))));
    }

    byte[] option(int code, byte[] value) {
        return bytes(out -> out.putChar((char) code)
                .putChar((char) value.length)
                .put(Arrays.copyOf(value, (value.length + 3) & ~3)));
    }

    byte[] packet(int port, long ticks, int length, byte[] frame) {
        return block(
                6,
                bytes(out -> out.putInt(port)
                        .putInt((int) (ticks >>> 32))
                        .putInt((int) ticks)
                        .putInt(frame.length)
                        .putInt(length)
                        .put(frame)));
    }
}
