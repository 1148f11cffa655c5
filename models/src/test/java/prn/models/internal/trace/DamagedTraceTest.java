package prn.models.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static prn.models.internal.trace.Captures.BIG;
import static prn.models.internal.trace.Captures.ETHERNET;
import static prn.models.internal.trace.Captures.LITTLE;
import static prn.models.internal.trace.Captures.MICROSECONDS;
import static prn.models.internal.trace.Captures.gzip;
import static prn.models.internal.trace.Captures.hex;
import static prn.models.internal.trace.Captures.join;
import static prn.models.internal.trace.Captures.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamagedTraceTest {
    private static final int PACKETS = 5;
    private static final byte[] FRAME = hex("MACS 8100 0005 0800 IPV4");

    enum Format {
        PCAP,
        PCAPNG,
        CSV;

        byte[] header() {
            return switch (this) {
                case PCAP -> BIG.pcapHeader(MICROSECONDS, ETHERNET);
                case PCAPNG -> join(LITTLE.section(), LITTLE.describe(ETHERNET, LITTLE.option(9, hex("06"))));
                case CSV -> "Time,Source,Destination,Length\n".getBytes(UTF_8);
            };
        }

        byte[] packet(int second) {
            return switch (this) {
                case PCAP -> BIG.record(second, 0, 1514, FRAME);
                case PCAPNG -> LITTLE.packet(0, second * 1_000_000L, 1514, FRAME);
                case CSV -> (second + ".0,\"10.0.0.1\",192.168.0.200,1514\n").getBytes(UTF_8);
            };
        }

        byte[] file(int packets) {
            return join(
                    header(),
                    join(IntStream.range(0, packets).mapToObj(this::packet).toArray(byte[][]::new)));
        }
    }

    private static void assertHasFirst(int packets, Trace trace) {
        assertThat(trace.names).containsExactly("10.0.0.1", "192.168.0.200");
        assertThat(trace.lengths).hasSize(packets).containsOnly(1514);
        assertThat(trace.spanNs()).isEqualTo((packets - 1) * 1_000_000_000L);
    }

    @ParameterizedTest
    @EnumSource(names = {"PCAP", "PCAPNG"})
    void everyCutGivesTheWholePackets(Format format) throws IOException {
        byte[] file = format.file(PACKETS);
        int packetBytes = format.packet(0).length;
        for (int body = packetBytes; body <= PACKETS * packetBytes; body++) {
            Trace trace = read(Arrays.copyOf(file, format.header().length + body));
            assertHasFirst(body / packetBytes, trace);
            assertThat(trace.warnings()).hasSize(body % packetBytes == 0 ? 0 : 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyCutOfGzipGivesTheWholePackets(Format format) throws IOException {
        byte[] file = format.file(PACKETS);
        int packetBytes = format.packet(0).length;
        for (int body = packetBytes; body <= PACKETS * packetBytes; body++) {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (GZIPOutputStream out = new GZIPOutputStream(packed, true)) {
                out.write(file, 0, format.header().length + body);
                out.flush();
                Trace trace = read(packed.toByteArray());
                assertHasFirst(body / packetBytes, trace);
                assertThat(trace.warnings()).singleElement().asString().startsWith("the gzip data is cut off");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFileLongerThanEveryBufferLosesNothing(Format format) throws IOException {
        assertHasFirst(70_000, read(gzip(format.file(70_000))));
    }

    @Property(seed = "1", tries = 3000)
    void damageGivesASoundTraceOrAClearRefusal(
            @ForAll Format format,
            @ForAll boolean gzipped,
            @ForAll @IntRange(min = 1, max = 6) int blows,
            @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        byte[] file = gzipped ? gzip(format.file(PACKETS)) : format.file(PACKETS);
        for (int blow = 0; blow < blows && file.length > 0; blow++) {
            file = damage(file, random);
        }
        try {
            Trace trace = read(file);
            assertThat(trace.packets()).isPositive();
            assertThat(Arrays.stream(trace.times)).allMatch(time -> time >= 0 && time <= trace.spanNs());
            assertThat(Arrays.stream(trace.lengths)).allMatch(length -> length >= 0);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            assertThat(refusal.getStackTrace()[0].getClassName()).startsWith("prn.");
        }
    }

    private static byte[] damage(byte[] file, Random random) {
        int at = random.nextInt(file.length);
        int end = Math.min(file.length, at + 1 + random.nextInt(4));
        byte[] damaged = file.clone();
        switch (random.nextInt(6)) {
            case 0 -> damaged[at] ^= (byte) (1 << random.nextInt(8));
            case 1 -> damaged[at] = (byte) random.nextInt();
            case 2 -> Arrays.fill(damaged, at, end, (byte) (random.nextBoolean() ? 0 : -1));
            case 3 -> damaged = join(Arrays.copyOf(file, at), Arrays.copyOfRange(file, end, file.length));
            case 4 -> damaged = join(Arrays.copyOf(file, end), Arrays.copyOfRange(file, at, file.length));
            default -> damaged = Arrays.copyOf(file, at);
        }
        return damaged;
    }
}
