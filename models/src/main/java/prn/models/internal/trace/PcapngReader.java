package prn.models.internal.trace;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the pcapng format: blocks that each begin with a type and a length, and end with the length again. Each section
 * has its own byte order and interfaces, and each interface its own link type and clock.
 */
final class PcapngReader {
    /** It reads the same in either byte order. */
    static final int SECTION_HEADER = 0x0a0d0d0a;

    private static final int INTERFACE_DESCRIPTION = 1;
    private static final int OBSOLETE_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;

    private static final int END_OF_OPTIONS = 0;
    private static final int TIME_RESOLUTION = 9;
    private static final int TIME_OFFSET = 14;

    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int FRAMING_BYTES = 12;
    private static final int PACKET_HEADER_BYTES = 20;
    private static final int MAX_INTERFACES = 1 << 16;
    private static final BigInteger SECOND_NS = BigInteger.TEN.pow(9);

    private record Interface(int linkType, BigInteger ticksPerSecond, BigInteger offsetNs) {
        BigInteger timeNs(int highTicks, int lowTicks) {
            return BigInteger.valueOf(Integer.toUnsignedLong(highTicks))
                    .shiftLeft(Integer.SIZE)
                    .add(BigInteger.valueOf(Integer.toUnsignedLong(lowTicks)))
                    .multiply(SECOND_NS)
                    .divide(ticksPerSecond)
                    .add(offsetNs);
        }
    }

    private final CaptureInput in;
    private final Trace.Builder trace;
    private final List<Interface> interfaces = new ArrayList<>();

    PcapngReader(CaptureInput in, Trace.Builder trace) {
        this.in = in;
        this.trace = trace;
    }

    void read() throws IOException {
        while (in.nextRecord()) {
            int type = in.read(Integer.BYTES).getInt();
            switch (type) {
                case SECTION_HEADER -> readSection();
                case INTERFACE_DESCRIPTION -> readInterface(body(8));
                case ENHANCED_PACKET, OBSOLETE_PACKET -> readPacket(type, body(PACKET_HEADER_BYTES));
                case SIMPLE_PACKET -> {
                    body(4);
                    trace.skip("a simple packet block has no time");
                }
                default -> body(0);
            }
        }
    }

    private ByteBuffer body(int leastBytes) throws IOException {
        return restOfBlock(in.read(Integer.BYTES).getInt(), 0, leastBytes);
    }

    /** Checks a block's framing, and returns the part of its body that is not yet read. */
    private ByteBuffer restOfBlock(int length, int bytesRead, int leastBytes) throws IOException {
        int rest = in.checkLength("the block's length", length, CaptureInput.MAX_BYTES) - FRAMING_BYTES - bytesRead;
        if (rest < leastBytes || length % Integer.BYTES != 0) {
            throw in.damaged("a block of its type cannot be " + length + " bytes long");
        }
        ByteBuffer body = in.read(rest + Integer.BYTES);
        if (body.getInt(rest) != length) {
            throw in.damaged("the lengths at the block's two ends differ");
        }
        return body.limit(rest);
    }

    /** The length comes before the magic number that says how to read it. */
    private void readSection() throws IOException {
        byte[] start = new byte[2 * Integer.BYTES];
        in.read(start.length).get(start);
        int length = ByteBuffer.wrap(start).getInt(0);
        int found = ByteBuffer.wrap(start).getInt(Integer.BYTES);
        if (found != BYTE_ORDER_MAGIC && found != Integer.reverseBytes(BYTE_ORDER_MAGIC)) {
            throw in.damaged("a section header has no byte-order mark");
        }
        in.setOrder(found, BYTE_ORDER_MAGIC);
        int version = restOfBlock(found == BYTE_ORDER_MAGIC ? length : Integer.reverseBytes(length), Integer.BYTES, 12)
                .getChar();
        if (version != 1) {
            throw new IllegalArgumentException("this is pcapng version " + version + ", and only version 1 is known");
        }
        interfaces.clear();
    }

    private void readInterface(ByteBuffer body) {
        if (interfaces.size() == MAX_INTERFACES) {
            throw in.damaged("a section may have at most " + MAX_INTERFACES + " interfaces");
        }
        BigInteger ticksPerSecond = BigInteger.TEN.pow(6);
        long offsetSeconds = 0;
        for (int option = 8; option < body.limit() && body.getChar(option) != END_OF_OPTIONS; ) {
            int code = body.getChar(option);
            int value = option + 4;
            int length = in.checkLength("an option", body.getChar(option + 2), body.limit() - value);
            if ((code == TIME_RESOLUTION && length != 1) || (code == TIME_OFFSET && length != Long.BYTES)) {
                throw in.damaged("the interface's time resolution or offset has the wrong length");
            }
            if (code == TIME_RESOLUTION) {
                byte exponent = body.get(value);
                ticksPerSecond = (exponent < 0 ? BigInteger.TWO : BigInteger.TEN).pow(exponent & 0x7f);
            } else if (code == TIME_OFFSET) {
                offsetSeconds = body.getLong(value);
            }
            option = value + ((length + 3) & ~3);
        }
        interfaces.add(new Interface(
                body.getChar(0),
                ticksPerSecond,
                BigInteger.valueOf(offsetSeconds).multiply(SECOND_NS)));
    }

    private void readPacket(int type, ByteBuffer body) {
        int number = type == OBSOLETE_PACKET ? body.getChar(0) : body.getInt(0);
        int captured = in.checkLength("the captured length", body.getInt(12), body.limit() - PACKET_HEADER_BYTES);
        int length = in.checkLength("the packet's length", body.getInt(16), CaptureInput.MAX_BYTES);
        if (number < 0 || number >= interfaces.size()) {
            trace.skip("its interface is not described");
            return;
        }
        Interface port = interfaces.get(number);
        BigInteger timeNs = port.timeNs(body.getInt(4), body.getInt(8));
        if (timeNs.bitLength() >= Long.SIZE) {
            trace.skip("its time overflows 64-bit nanoseconds");
            return;
        }
        new Frame(body.slice(PACKET_HEADER_BYTES, captured))
                .attribute(port.linkType())
                .addTo(trace, timeNs.longValueExact(), length);
    }
}
