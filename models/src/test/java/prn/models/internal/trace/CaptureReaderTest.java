package prn.models.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static prn.models.internal.trace.Captures.BIG;
import static prn.models.internal.trace.Captures.ETHERNET;
import static prn.models.internal.trace.Captures.LITTLE;
import static prn.models.internal.trace.Captures.MICROSECONDS;
import static prn.models.internal.trace.Captures.RAW_IP;
import static prn.models.internal.trace.Captures.gzip;
import static prn.models.internal.trace.Captures.hex;
import static prn.models.internal.trace.Captures.join;
import static prn.models.internal.trace.Captures.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureReaderTest {
    private static final byte[] IP = hex("IPV4");
    private static final byte[] HEADER = LITTLE.pcapHeader(MICROSECONDS, RAW_IP);
    private static final byte[] RECORD = LITTLE.record(1, 0, 60, IP);

    @ParameterizedTest
    @CsvSource({"a1b2c3d4, 1000, 0", "a1b23c4d, 1, 0", "a1b2cd34, 1000, 8"})
    void readsEveryKindOfPcap(String magic, long tickNs, int extraBytes) throws IOException {
        for (Captures file : List.of(LITTLE, BIG)) {
            byte[] lengths = file.bytes(out ->
                    out.putInt(IP.length).putInt(1514).put(new byte[extraBytes]).put(IP));
            Trace trace = read(
                    file.pcapHeader(Integer.parseUnsignedInt(magic, 16), RAW_IP | 0x14000000),
                    // The later packet comes first, and is beyond 2038.
                    file.bytes(out -> out.putInt(Integer.MIN_VALUE).putInt(7).put(lengths)),
                    file.bytes(out -> out.putInt(Integer.MAX_VALUE).putInt(0).put(lengths)));
            assertThat(trace.names).containsExactly("10.0.0.1", "192.168.0.200");
            assertThat(trace.times).containsExactly(0, 1_000_000_000 + 7 * tickNs);
            assertThat(trace.lengths).containsExactly(1514, 1514);
            assertThat(trace.warnings()).isEmpty();
        }
    }

    @Test
    void everyInterfaceHasItsOwnClockAndEverySectionItsOwnOrder() throws IOException {
        Trace trace = read(
                LITTLE.section(),
                LITTLE.describe(RAW_IP),
                LITTLE.describe(ETHERNET, LITTLE.option(2, hex("6574683078")), LITTLE.option(9, hex("09"))),
                LITTLE.describe(RAW_IP, LITTLE.option(9, hex("8a")), LITTLE.option(0, hex(""))),
                LITTLE.describe(RAW_IP, LITTLE.option(9, hex("0c"))),
                LITTLE.packet(0, 10_000_000, 1, IP),
                LITTLE.block(4, hex("00000000")),
                LITTLE.packet(1, 10_000_000_001L, 2, hex("MACS 0800 IPV4")),
                LITTLE.packet(2, 10 * 1024 + 512, 3, IP),
                LITTLE.packet(3, 11_000_000_002_999L, 4, IP),
                BIG.section(),
                BIG.describe(RAW_IP, BIG.option(14, BIG.bytes(out -> out.putLong(12))), BIG.option(9, hex("03"))),
                BIG.packet(0, 5, 5, IP),
                BIG.block(2, hex("0000 0009 00000000 00000006 00000014 00000006 IPV4")));
        assertThat(trace.times).containsExactly(0, 1, 500_000_000, 1_000_000_002, 2_005_000_000, 2_006_000_000);
        assertThat(trace.lengths).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void skippedPacketsCountAndHaveReasons() throws IOException {
        Trace trace = read(
                BIG.section(),
                BIG.describe(RAW_IP),
                BIG.describe(147),
                BIG.packet(0, 1, 60, IP),
                BIG.packet(1, 4, 60, IP),
                BIG.packet(2, 9, 60, IP),
                BIG.packet(0, -1, 60, IP),
                BIG.block(3, hex("00000014 IPV4")));
        assertThat(trace.packets()).isEqualTo(5);
        assertThat(trace.spanNs()).isEqualTo(3000);
        assertThat(trace.skipped())
                .containsOnlyKeys(
                        "link type 147 is not supported",
                        "its interface is not described",
                        "its time overflows 64-bit nanoseconds",
                        "a simple packet block has no time");
    }

    @Test
    void aFileOfWhichNothingCanBeReplayedIsRefusedWithTheReasons() {
        assertRefused(
                "no packet can be replayed: link type 189 is not supported (2 skipped)",
                LITTLE.pcapHeader(MICROSECONDS, 189),
                RECORD,
                RECORD);
        assertRefused("no packet can be replayed: a record of zeros (1 skipped)", HEADER, new byte[16]);
        assertRefused(
                "no packet can be replayed: no source or destination (1 skipped)",
                "Time,Source,Destination\n0,N/A,N/A".getBytes(UTF_8));
    }

    @Test
    void paddingWithZerosDoesNotStretchTheSpan() throws IOException {
        Trace trace = read(HEADER, RECORD, new byte[32]);
        assertThat(trace.spanNs()).isZero();
        assertThat(trace.skipped()).isEqualTo(Map.of("a record of zeros", 2L));
    }

    @Test
    void gzipMembersMayComeSlowly() throws IOException {
        Trace trace = TraceFiles.read(
                new SequenceInputStream(
                        new ByteArrayInputStream(gzip(join(HEADER, RECORD))), new ByteArrayInputStream(gzip(RECORD))),
                false);
        assertThat(trace.packets()).isEqualTo(2);
        assertThat(trace.warnings()).isEmpty();
    }

    @Test
    void aWrongGzipChecksumIsRefused() throws IOException {
        byte[] packed = gzip(join(HEADER, RECORD));
        packed[packed.length - 8] ^= 1;
        assertRefused("the gzip data is damaged", packed);
    }

    @Test
    void absurdLengthsAreRefused() {
        assertRefused(
                "byte 60 is damaged: the captured length is 1048576",
                HEADER,
                RECORD,
                hex("0100000000000000 00001000 00001000"));
        assertRefused("the packet's length is 4294967295", HEADER, LITTLE.record(1, 0, -1, IP));
        assertRefused("byte 28 is damaged: the block's length is 2147483644", BIG.section(), hex("00000006 7ffffffc"));
        assertRefused("cannot be 0 bytes long", BIG.section(), new byte[12]);
        assertRefused("cannot be 12 bytes long", BIG.section(), BIG.block(6, hex("")));
        assertRefused("two ends differ", BIG.section(), hex("00000005 0000000c 00000010"));
        assertRefused("an option is 255 bytes", BIG.section(), BIG.describe(1, hex("0002 00ff")));
        assertRefused(
                "the captured length is 21",
                BIG.section(),
                BIG.block(6, hex("00000000 0000000000000000 00000015 00000015 IPV4")));
    }

    @Test
    void otherFilesAreNamed() {
        assertRefused("there are no packets", HEADER);
        assertRefused("there are no packets: the capture is cut off", hex("d4c3b2a1 0200"));
        assertRefused("pcap version 3", hex("a1b2c3d4 0003 0000 0000000000000000 0000ffff 00000001"));
        assertRefused("compressed with zstd", hex("28b52ffd 00"));
        assertRefused("compressed with bzip2", hex("425a6839 00"));
        assertRefused("not a CSV, pcap or pcapng file", hex("7f454c46 02010100 00000000"));
        assertRefused("a line of it is longer than", "x".repeat(2 << 20).getBytes(UTF_8));
    }

    @Test
    void textMayBeginAsPcapngDoes() throws IOException {
        assertThat(read("\n\r\r\nTime,Source,Destination\n1,a,b".getBytes(UTF_8))
                        .packets())
                .isOne();
    }

    private static void assertRefused(String message, byte[]... parts) {
        assertThatIllegalArgumentException().isThrownBy(() -> read(parts)).withMessageContaining(message);
    }
}
