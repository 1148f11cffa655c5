package prn.reduction.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import prn.gvt.GvtAgent;
import prn.network.Shape;
import prn.network.internal.FastNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.fakes.FakeHost;
import prn.reduction.fakes.FakeMessage;

/**
 * Runs made-up events on pairs joined by a network, under a schedule drawn from a seed. Hosts, auxiliary processors and
 * the network step in any order, so FIFOs fill, outputs are missed, and messages overtake each other. Every step of a
 * host checks that its GVT has neither fallen nor passed any work that is left.
 */
final class RandomRun {
    private static final int MAX_TURNS = 100_000;

    /** Sequence numbers begin just short of where an acknowledgment's tag wraps. */
    private static final long FIRST_SEQUENCE = (1 << AckTag.SEQUENCE_BITS) - 3;

    private final SplittableRandom random;
    private final FastNetwork network;
    private final List<Worker> workers = new ArrayList<>();
    private final List<FakeMessage> inTransit = new ArrayList<>();
    private long horizon;
    private int messagesLeft = 150;

    RandomRun(int pairs, ReductionAlgorithm algorithm, long seed) {
        random = new SplittableRandom(seed);
        network = new FastNetwork(new Shape(pairs, algorithm.operators()));
        for (int id = 0; id < pairs; id++) {
            workers.add(new Worker(id, algorithm.newPair(new FakeHost(id, pairs), network.port(id))));
        }
    }

    /** Executes every event below a time, and goes on until each host's GVT is exactly that of the work left. */
    void runUntilGvtReaches(long time) {
        horizon = time;
        for (int turn = 0; turn < MAX_TURNS; turn++) {
            long trueGvt = trueGvt();
            if (trueGvt >= time && workers.stream().allMatch(worker -> worker.gvt == trueGvt)) {
                return;
            }
            Worker worker = workers.get(random.nextInt(workers.size()));
            switch (random.nextInt(3)) {
                case 0 -> network.advance(random.nextInt(8));
                case 1 -> worker.stepHost();
                default -> worker.stepAuxiliary();
            }
        }
        throw new AssertionError("GVT is stuck at " + gvts() + ", though the earliest work is at " + trueGvt());
    }

    List<Long> gvts() {
        return workers.stream().map(worker -> worker.gvt).toList();
    }

    private long trueGvt() {
        long least = NEVER;
        for (Worker worker : workers) {
            least = Math.min(least, worker.clock());
        }
        for (FakeMessage message : inTransit) {
            least = Math.min(least, message.time());
        }
        return least;
    }

    private static long earliest(PriorityQueue<Long> times) {
        return times.isEmpty() ? NEVER : times.peek();
    }

    private final class Worker {
        private final int id;
        private final GvtAgent agent;
        private final Auxiliary auxiliary;
        private final PriorityQueue<Long> events = new PriorityQueue<>(List.of(1L + random.nextInt(10)));
        private final PriorityQueue<Long> unsent = new PriorityQueue<>();
        private final long[] sentTo = new long[network.shape().ports()];
        private long gvt;

        Worker(int id, ReductionAlgorithm.Pair pair) {
            this.id = id;
            agent = pair.agent();
            auxiliary = pair.auxiliary();
        }

        long clock() {
            return Math.min(earliest(events), earliest(unsent));
        }

        void stepAuxiliary() {
            if (auxiliary != null) {
                auxiliary.step(random.nextInt(4));
            }
        }

        /** Makes the calls in the order that {@link GvtAgent} gives. */
        void stepHost() {
            agent.beginStep();
            while (agent.ready() && !unsent.isEmpty()) {
                send(unsent.remove());
            }
            for (FakeMessage message : List.copyOf(inTransit)) {
                if (agent.ready() && message.to() == id && random.nextInt(3) == 0) {
                    inTransit.remove(message);
                    events.add(message.time());
                    agent.received(message);
                }
            }
            boolean caughtUp = agent.ready();
            if (caughtUp) {
                agent.clock(clock());
            }
            agent.step();
            if (agent.gvt() != gvt) {
                assertThat(agent.gvt()).as("host %d's GVT", id).isBetween(gvt, trueGvt());
                gvt = agent.gvt();
            }
            if (caughtUp && agent.ready() && earliest(events) < horizon) {
                execute(events.remove());
            }
        }

        private void execute(long time) {
            for (int count = random.nextInt(8) == 0 ? 2 : 1; count > 0 && messagesLeft > 0; count--, messagesLeft--) {
                unsent.add(time + random.nextInt(20));
            }
        }

        private void send(long time) {
            int to = (id + random.nextInt(1, sentTo.length)) % sentTo.length;
            long sequence = FIRST_SEQUENCE + sentTo[to]++;
            long mark = agent.sent(new FakeMessage(id, to, sequence, time, 0));
            inTransit.add(new FakeMessage(id, to, sequence, time, mark));
        }
    }
}
