package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** Steps two hosts by hand, and delivers their messages in a chosen order. */
class HostTest {
    private final List<Message> inFlight = new ArrayList<>();
    private final ArrayDeque<Message> arrived = new ArrayDeque<>();
    private final List<String> output = new ArrayList<>();
    private long gvt;

    /** LP 0 has an event at 10 that, unless it has heard from LP 1 by then, sends to LP 1; LP 1 tells it so at 5. */
    private final Model race = new Model() {
        @Override
        public int lps() {
            return 2;
        }

        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public void start(Lp lp) {
            lp.send(lp.id(), lp.id() == 0 ? 10 : 4, 0);
        }

        @Override
        public void handle(Lp lp, Event event) {
            String line = lp.id() + "@" + lp.now();
            lp.onCommit(() -> output.add(line));
            if (lp.now() == 20) {
                throw new IllegalStateException("only a speculative event gets here");
            }
            if (lp.add(0, 1) == 1 && lp.now() != 5) {
                lp.send(1 - lp.id(), lp.id() == 0 ? 10 : 1, 0);
            }
        }
    };

    private final Workload workload = new Workload(race, 1, Model.NEVER);
    private final RunState runState = new RunState(workload);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAntimessageAnnihilatesInEitherOrder(boolean antimessageFirst) {
        Host early = host(0);
        Host late = host(1);
        drain(early);
        drain(late);
        deliver(1, early);
        assertThat(early.counters().rollbacks).isEqualTo(1);
        assertThat(inFlight).extracting(Message::isAntimessage).containsExactly(false, true);

        deliver(antimessageFirst ? 1 : 0, late);
        deliver(0, late);
        assertThat(late.counters().rollbacks).isEqualTo(antimessageFirst ? 0 : 1);
        assertThat(output).isEmpty();

        gvt = 10;
        drain(early);
        assertThat(output).containsExactly("1@4", "0@5");
        gvt = Model.NEVER;
        drain(early);
        drain(late);
        assertThat(output).containsExactly("1@4", "0@5", "0@10");
        assertThat(late.isDone()).isTrue();
    }

    @Test
    void aFullRingNeverBlocksTheSenderAndKeepsOrder() {
        SharedMemoryNetwork network = new SharedMemoryNetwork(2, 2);
        HostNetwork.Endpoint sender = network.endpoint(0);
        HostNetwork.Endpoint receiver = network.endpoint(1);
        Message message = new Message();
        for (int kind = 0; kind < 9; kind++) {
            message.setControl(0, 1, kind, 0, 0, 0);
            sender.send(message);
        }
        List<Integer> kinds = new ArrayList<>();
        while (sender.flush()) {
            while (receiver.poll(message)) {
                kinds.add(message.controlKind());
            }
        }
        assertThat(kinds).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    private void deliver(int index, Host to) {
        arrived.add(inFlight.remove(index));
        drain(to);
    }

    private static void drain(Host host) {
        boolean worked = true;
        while (worked) {
            worked = host.step();
        }
    }

    private static void copy(Message from, Message to) {
        long[] words = new long[Message.WORDS];
        from.store(words, 0);
        to.load(words, 0);
    }

    private Host host(int id) {
        HostNetwork.Endpoint endpoint = new HostNetwork.Endpoint() {
            @Override
            public void send(Message message) {
                inFlight.add(new Message());
                copy(message, inFlight.get(inFlight.size() - 1));
            }

            @Override
            public boolean flush() {
                return false;
            }

            @Override
            public boolean poll(Message into) {
                if (arrived.isEmpty()) {
                    return false;
                }
                copy(arrived.remove(), into);
                return true;
            }
        };
        HostSetup setup = new HostSetup(
                id,
                workload,
                Partition.block(2, 2),
                runState,
                new KernelOptions(1, 100, false, false, 1, 0, true, 1),
                endpoint,
                () -> 0,
                SyncPolicy.TIME_WARP,
                HostProbe.NONE);
        return new Host(setup, host -> new GvtAgent() {
            @Override
            public long sent(Envelope message) {
                return 0;
            }

            @Override
            public void received(Envelope message) {}

            @Override
            public boolean step() {
                return false;
            }

            @Override
            public long gvt() {
                return gvt;
            }
        });
    }
}
