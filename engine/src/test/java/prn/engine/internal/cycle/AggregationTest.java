package prn.engine.internal.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.engine.internal.aggregate.AggregatingEndpoint;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Timing;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.sim.Model;

/** One aggregating host on the cycle engine's network, stepped by hand. */
class AggregationTest {
    private static final long WAIT_NS = 1000;
    private static final long MESSAGE_NS = Timing.DEFAULT.messageNs();

    private final DelayNetwork network =
            new DelayNetwork(3, Timing.DEFAULT, NodeTiming.of(RunDescription.DEFAULT), null);
    private long nowNs;
    private final HostNetwork.Endpoint sender = AggregatingEndpoint.wrap(
            RunDescription.DEFAULT
                    .with(AggregatingEndpoint.MESSAGES, 3)
                    .with(AggregatingEndpoint.WAIT, Duration.ofNanos(WAIT_NS)),
            network.endpoint(0),
            () -> nowNs);

    private void send(int to, long time, boolean control) {
        long[] words = new long[Message.WORDS];
        words[0] = (long) to << 17 | (control ? 2 : 0);
        words[3] = time;
        Message message = new Message();
        message.load(words, 0);
        sender.send(message);
    }

    private List<Long> received(int host) {
        while (network.nextArrivalNs() != Long.MAX_VALUE) {
            network.deliverNext();
        }
        network.beginHostStep(0);
        List<Long> times = new ArrayList<>();
        Message message = new Message();
        while (network.endpoint(host).poll(message)) {
            times.add(message.time());
        }
        return times;
    }

    @Test
    void aFullAggregateLeavesInOrderAndCostsOneMessageAtEachEnd() {
        send(1, 30, false);
        send(2, 99, false);
        send(1, 10, false);
        assertThat(network.hostNs()).isZero();
        send(1, 20, false);
        assertThat(network.hostNs()).isEqualTo(MESSAGE_NS);
        assertThat(received(1)).containsExactly(30L, 10L, 20L);
        assertThat(network.hostNs()).isEqualTo(MESSAGE_NS);
        assertThat(received(2)).isEmpty();
    }

    @Test
    void aControlMessageLeavesAtOnceAndTakesTheOthersAlong() {
        send(1, 30, false);
        send(1, 7, true);
        assertThat(received(1)).containsExactly(30L, 7L);
        assertThat(sender.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void heldMessagesAreAccountedForUntilTheirWaitIsOver() {
        send(1, 10, false);
        nowNs = 400;
        send(2, 30, false);
        send(1, 20, false);
        assertThat(sender.flush()).isFalse();
        assertThat(sender.earliestBuffered()).isEqualTo(10);
        assertThat(sender.earliestUndelivered()).isEqualTo(10);
        nowNs = sender.wakeAtNs();
        assertThat(nowNs).isEqualTo(WAIT_NS);
        assertThat(sender.flush()).isTrue();
        assertThat(received(1)).containsExactly(10L, 20L);
        assertThat(sender.earliestUndelivered()).isEqualTo(30);
        nowNs = sender.wakeAtNs();
        assertThat(nowNs).isEqualTo(400 + WAIT_NS);
        sender.flush();
        assertThat(received(2)).containsExactly(30L);
        assertThat(sender.earliestBuffered()).isEqualTo(Model.NEVER);
    }
}
