package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Two hosts that ask for GVT every 100 ns, or after 5 events or messages. */
class SpeedesTest {
    private final FakeMachine machine =
            new FakeMachine(host -> new Speedes(host, 100, 5, FakeMachine.tree(host)), 30, 10);
    private final FakeHost host = machine.host(1);

    /** Steps host 1, and returns whether it entered the barrier. */
    private boolean asks() {
        int before = machine.controlsSent.size();
        machine.step(1);
        return machine.controlsSent.size() > before;
    }

    @Test
    void aHostAsksOnceAPeriodHasPassed() {
        host.nowNs = 99;
        assertThat(asks()).isFalse();
        host.nowNs = 100;
        assertThat(asks()).isTrue();
    }

    @Test
    void aHostAsksAfterSoManyEventsSinceTheLastGvt() {
        host.counters().processed = 3;
        machine.settleAt(100);
        host.counters().processed += 4;
        assertThat(asks()).isFalse();
        host.counters().processed++;
        assertThat(asks()).isTrue();
    }

    @Test
    void aHostAsksAfterSoManyMessagesSinceTheLastGvt() {
        host.counters().received = 3;
        machine.settleAt(100);
        host.counters().received += 4;
        assertThat(asks()).isFalse();
        host.counters().received++;
        assertThat(asks()).isTrue();
    }

    @Test
    void aHostAsksWhenItsClockReachesAMessageThatItHasKeptBack() {
        host.earliestUnsent = 11;
        assertThat(asks()).isFalse();
        host.clock = 11;
        assertThat(asks()).isTrue();
    }

    @Test
    void aHostThatHasAskedWorksOnUntilAllHave() {
        host.nowNs = 100;
        machine.settle();
        assertThat(machine.gvts()).containsOnly(0L);
        assertThat(machine.agent(1).maySend()).isTrue();
        assertThat(machine.agent(1).mayExecute()).isTrue();
    }

    @Test
    void whileTheNetworkIsFlushedHostsExecuteButDoNotSend() {
        FakeMessage message = machine.send(1, 0, 15);
        host.clock = 40;
        machine.settleAt(100);
        assertThat(machine.agent(1).maySend()).isFalse();
        assertThat(machine.agent(1).mayExecute()).isTrue();
        machine.receive(message);
        machine.settle();
        assertThat(machine.gvts()).containsOnly(15L);
        assertThat(machine.agent(1).maySend()).isTrue();
    }
}
