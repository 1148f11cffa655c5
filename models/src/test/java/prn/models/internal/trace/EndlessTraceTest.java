package prn.models.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static prn.models.internal.trace.Captures.BIG;
import static prn.models.internal.trace.Captures.MICROSECONDS;
import static prn.models.internal.trace.Captures.RAW_IP;
import static prn.models.internal.trace.Captures.gzip;
import static prn.models.internal.trace.Captures.hex;
import static prn.models.internal.trace.Captures.join;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These inputs really have no end, so only a limit lets a test finish. */
@Tag("slow")
class EndlessTraceTest {
    private static final String CSV = "Time,Source,Destination\n0,a,b\n";
    private static final String TOO_MANY = "no packet to replay in 1000000 lines or records on end";
    private static final String GZIP_HEADER = "1f8b 08 00 00000000 00 03";

    @SuppressWarnings("InputStreamSlowMultibyteRead") // It gives only compressed data.
    private static void assertRefused(String message, byte[] start, byte[] forever) {
        InputStream endless = new InputStream() {
            private int at;

            @Override
            public int read() {
                return forever[at++ % forever.length] & 0xff;
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> TraceFiles.read(new SequenceInputStream(new ByteArrayInputStream(start), endless), false))
                .withMessageContaining(message);
    }

    private static void assertGzipRefused(String message, byte[] start, byte[] forever) throws IOException {
        assertRefused(
                message,
                gzip(start),
                gzip(join(Collections.nCopies(100, forever).toArray(byte[][]::new))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r", " \r\n", ",,\n", "# note\n", "Time,Source,Destination\n", "1,,\n", "Total,,\n"})
    @Tag("long")
    void linesWithoutPackets(String line) throws IOException {
        assertGzipRefused(TOO_MANY, CSV.getBytes(UTF_8), line.getBytes(UTF_8));
    }

    @Test
    void otherText() throws IOException {
        assertGzipRefused("no header in the first 50 lines", new byte[0], hex("0a"));
        assertGzipRefused("line 3: a quote is not closed", (CSV + "1,\"").getBytes(UTF_8), hex("0a"));
        assertGzipRefused("a line of it is longer than", CSV.getBytes(UTF_8), hex("20"));
        assertGzipRefused("in 256 MiB on end", CSV.getBytes(UTF_8), (" ".repeat(9999) + "\n").getBytes(UTF_8));
    }

    @Test
    void recordsWithoutPackets() throws IOException {
        assertGzipRefused("which is the limit: a record of zeros", BIG.pcapHeader(MICROSECONDS, RAW_IP), new byte[16]);
        assertGzipRefused(
                "link type 189 is not supported", BIG.pcapHeader(MICROSECONDS, 189), BIG.record(1, 0, 1, hex("00")));
        assertGzipRefused(TOO_MANY, BIG.section(), BIG.block(5, hex("")));
        assertGzipRefused(TOO_MANY, BIG.section(), BIG.section());
        assertGzipRefused("in 256 MiB on end", BIG.section(), BIG.block(5, new byte[480]));
    }

    @Test
    void gzipThatUnpacksToNothing() throws IOException {
        String message = "1 MiB of the gzip data unpacks to nothing";
        assertRefused(message, gzip(CSV.getBytes(UTF_8)), gzip(new byte[0]));
        assertRefused(message, hex(GZIP_HEADER), hex("00 0000 ffff"));
        // A file name that never ends.
        assertRefused(message, hex(GZIP_HEADER.replace("08 00", "08 08")), hex("61"));
    }

    @Test
    void eachPacketBeginsTheCountAgain() throws IOException {
        String nearlyTooMany = "\n".repeat(Trace.MAX_IDLE_RECORDS - 1) + "1,a,b\n";
        assertThat(Captures.read((CSV + nearlyTooMany.repeat(2)).getBytes(UTF_8))
                        .packets())
                .isEqualTo(3);
    }

    @Test
    void aPlainFileIsReadToItsEnd(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("t.csv"), CSV + "\n".repeat(2 * Trace.MAX_IDLE_RECORDS) + "1,a,b\n");
        assertThat(TraceFiles.read(file, false).packets()).isEqualTo(2);
    }
}
