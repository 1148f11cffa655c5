package prn.models.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import prn.models.internal.trace.PacketSource.Packet;

class PacketSourceTest {
    private static List<Packet> first(int count, PacketSource traffic) {
        return Stream.generate(traffic::next).limit(count).toList();
    }

    @Property(seed = "1", tries = 40)
    void everySizeGoesOnInTimeOrder(@ForAll @IntRange(min = 2, max = 100) int endpoints, @ForAll long seed) {
        for (PacketSource traffic :
                List.of(new SpanningTreeTraffic(endpoints, seed), new WebTraffic(endpoints, seed))) {
            assertThat(first(3000, traffic))
                    .isSortedAccordingTo(Comparator.comparingLong(Packet::timeNs))
                    .noneMatch(packet -> packet.source().equals(packet.destination()))
                    .allMatch(packet -> packet.length() >= 60 && packet.length() <= 1514);
        }
    }

    @Test
    void electionsAreBurstsBetweenIdlePeriods() {
        List<Packet> packets = first(20_000, new SpanningTreeTraffic(64, 1));
        long idleNs = 0;
        int rests = 0;
        for (int index = 1; index < packets.size(); index++) {
            long gapNs = packets.get(index).timeNs() - packets.get(index - 1).timeNs();
            if (gapNs >= 500_000) {
                idleNs += gapNs;
                rests++;
            }
        }
        assertThat(rests).isBetween(10, 40);
        assertThat((double) idleNs / packets.get(packets.size() - 1).timeNs()).isGreaterThan(0.8);
    }

    @Test
    void aServerSpeaksOnlyAfterItsClientsPacketCouldArrive() {
        PacketSource traffic = new WebTraffic(8, 1);
        Map<String, Long> lastSentNs = new HashMap<>();
        List<Packet> packets = first(5000, traffic);
        for (Packet packet : packets) {
            if (packet.source().equals("host-0")) {
                assertThat(lastSentNs.get(packet.destination())).isLessThan(packet.timeNs() - traffic.linkDelayNs());
            }
            lastSentNs.put(packet.source(), packet.timeNs());
        }
        assertThat(lastSentNs).hasSize(8);
        assertThat(packets.stream().map(Packet::protocol).distinct())
                .containsExactlyInAnyOrder("TCP", "HTTP", "FTP", "TELNET", "X11");
    }
}
