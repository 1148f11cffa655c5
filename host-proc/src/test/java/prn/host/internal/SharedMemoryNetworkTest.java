package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedMemoryNetworkTest {
    private final SharedMemoryNetwork network = new SharedMemoryNetwork(3, 2);
    private final HostNetwork.Endpoint sender = network.endpoint(2);
    private final HostNetwork.Endpoint receiver = network.endpoint(1);

    @Test
    void aMessageArrivesOnlyOnceItIsFlushedWhichTheSenderMustWakeFor() {
        assertThat(sender.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
        sender.sendAlong(Messages.event(2, 1, 0, 10));
        assertThat(sender.wakeAtNs()).isZero();
        assertThat(poll(receiver)).isEmpty();
        assertThat(sender.flush()).isTrue();
        assertThat(sender.flush()).isFalse();
        assertThat(sender.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
        assertThat(receiver.pollControl(new Message())).isFalse();
        assertThat(poll(receiver)).containsExactly("10");
    }

    @Test
    void aFullRingNeverBlocksTheSenderAndKeepsOrderAndPayloads() {
        for (int time = 0; time < 5; time++) {
            sender.send(Messages.event(2, 1, 0, time, time % 2 == 0 ? new byte[] {(byte) time} : null));
        }
        sender.flush();
        assertThat(sender.flush()).isFalse();
        assertThat(underWay(receiver)).containsExactly("0[0]", "1", "2[2]", "3", "4[4]");
        assertThat(poll(receiver)).containsExactly("0[0]", "1");
        sender.send(Messages.event(2, 1, 0, 5));
        sender.flush();
        assertThat(underWay(receiver)).containsExactly("2[2]", "3", "4[4]", "5");
        assertThat(poll(receiver)).containsExactly("2[2]", "3");
        sender.flush();
        assertThat(poll(receiver)).containsExactly("4[4]", "5");
        assertThat(underWay(receiver)).isEmpty();
    }

    @Test
    void theEventsThatFoundNoRoomBoundGvtAndControlMessagesDoNot() {
        sender.send(Messages.event(2, 0, 0, 1));
        LongStream.of(1, 2).forEach(time -> sender.send(Messages.event(2, 1, 0, time)));
        sender.send(Messages.control(2, 1, 0));
        assertThat(sender.earliestBuffered()).isEqualTo(NEVER);
        LongStream.of(30, 20, 40).forEach(time -> sender.send(Messages.event(2, 1, 0, time)));
        assertThat(sender.earliestBuffered()).isEqualTo(20);
        assertThat(sender.earliestUndelivered()).isEqualTo(20);
        for (int round = 0; round < 3; round++) {
            sender.flush();
            poll(receiver);
        }
        assertThat(sender.earliestBuffered()).isEqualTo(NEVER);
    }

    @Test
    void everyHostHearsEveryOther() {
        List<HostNetwork.Endpoint> ends =
                IntStream.range(0, 3).mapToObj(network::endpoint).toList();
        for (int from = 0; from < 3; from++) {
            for (int to = 0; to < 3; to++) {
                ends.get(from).send(Messages.event(from, to, 0, 10L * (from + 1) + to));
            }
            ends.get(from).flush();
        }
        for (int to = 0; to < 3; to++) {
            assertThat(underWay(ends.get(to))).containsExactlyInAnyOrder("1" + to, "2" + to, "3" + to);
            assertThat(poll(ends.get(to))).containsExactlyInAnyOrder("1" + to, "2" + to, "3" + to);
        }
    }

    @Test
    void theGatewayStandsForTheHostsOfOtherNodes() {
        SharedMemoryNetwork node = new SharedMemoryNetwork(4, 2, 8);
        HostNetwork.Endpoint last = node.endpoint(5);
        HostNetwork.Endpoint gateway = node.gateway();
        IntStream.of(0, 3, 4, 6, 9).forEach(to -> last.send(Messages.event(5, to, 0, to)));
        last.flush();
        gateway.send(Messages.event(9, 5, 0, 5));
        gateway.flush();
        assertThat(poll(gateway)).containsExactly("0", "3", "6", "9");
        assertThat(poll(node.endpoint(4))).containsExactly("4");
        assertThat(poll(last)).containsExactly("5");
    }

    @ParameterizedTest
    @CsvSource({"1,2048", "3,512", "4096,16"})
    void theRingsIntoAHostHoldAbout2048MessagesInAll(int hosts, int capacity) {
        assertThat(SharedMemoryNetwork.capacityFor(hosts)).isEqualTo(capacity);
    }

    @Test
    void anEndpointByDefaultKeepsNothingBack() {
        HostNetwork.Endpoint plain = new HostRig(new ScriptedModel(1)).start().port(0);
        assertThat(plain.earliestUndelivered()).isEqualTo(NEVER);
    }

    private static List<String> poll(HostNetwork.Endpoint endpoint) {
        List<String> taken = new ArrayList<>();
        for (Message message = new Message(); endpoint.poll(message); ) {
            HostRig.requireProgress(taken.size());
            taken.add(show(message));
        }
        return taken;
    }

    private static List<String> underWay(HostNetwork.Endpoint endpoint) {
        List<String> seen = new ArrayList<>();
        endpoint.forEachUnderWay(message -> seen.add(show(message)));
        return seen;
    }

    private static String show(Message message) {
        return message.time() + (message.hasPayload() ? Arrays.toString(message.payload()) : "");
    }
}
