package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import prn.gvt.GvtAgent;
import prn.gvt.GvtAlgorithm;
import prn.host.internal.Nodes;

/**
 * Runs made-up events on fake hosts, under a schedule drawn from a seed: hosts step in any order and at different
 * speeds, and messages overtake each other. As under an engine, an idle host sleeps until a message reaches it or its
 * agent asks to be woken. Every step checks that the host's GVT has neither fallen nor passed any work that is left.
 */
final class RandomRun {
    static final long MAX_LATENCY_NS = 60;

    private static final long TICK_NS = 5;
    private static final int MAX_TICKS = 20_000;

    /** A message on its way. A control message has no virtual time, and so has {@link prn.sim.Model#NEVER}. */
    private record Transit(int from, int to, long time, long arrivalNs, Runnable delivery) {}

    private final SplittableRandom random;
    private final List<Worker> workers = new ArrayList<>();
    private final List<Transit> inTransit = new ArrayList<>();
    private long nowNs;
    private long horizon;
    private int messagesLeft = 150;

    RandomRun(Nodes nodes, GvtAlgorithm algorithm, long seed) {
        random = new SplittableRandom(seed);
        for (int id = 0; id < nodes.hosts(); id++) {
            workers.add(new Worker(new FakeHost(id, nodes, this::sendControl), algorithm));
        }
    }

    /** Executes every event below a time, and goes on until each host's GVT is exactly that of the work left. */
    void runUntilGvtReaches(long time) {
        horizon = time;
        for (int tick = 0; tick < MAX_TICKS; tick++) {
            long trueGvt = trueGvt();
            if (trueGvt >= time && workers.stream().allMatch(worker -> worker.gvt == trueGvt)) {
                return;
            }
            nowNs += TICK_NS;
            for (int turn = 0; turn < workers.size(); turn++) {
                workers.get(random.nextInt(workers.size())).stepIfAwake();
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
        for (Transit transit : inTransit) {
            least = Math.min(least, transit.time());
        }
        return least;
    }

    private void sendControl(FakeHost.Control control) {
        post(
                control.from(),
                control.to(),
                NEVER,
                () -> workers.get(control.to())
                        .agent
                        .control(control.from(), control.kind(), control.a(), control.b(), control.c()));
    }

    private void post(int from, int to, long time, Runnable delivery) {
        inTransit.add(new Transit(from, to, time, nowNs + random.nextLong(MAX_LATENCY_NS + 1), delivery));
    }

    private static long earliest(PriorityQueue<Long> times) {
        return times.isEmpty() ? NEVER : times.peek();
    }

    private final class Worker {
        private final FakeHost host;
        private final GvtAgent agent;
        private final PriorityQueue<Long> events = new PriorityQueue<>(List.of(1L + random.nextInt(10)));
        private final PriorityQueue<Long> unsent = new PriorityQueue<>();
        private final int slowness = 1 + random.nextInt(4);
        private boolean busy = true;
        private long wakeAtNs;
        private long gvt;

        Worker(FakeHost host, GvtAlgorithm algorithm) {
            this.host = host;
            agent = algorithm.newAgent(host);
        }

        long clock() {
            return Math.min(earliest(events), earliest(unsent));
        }

        void stepIfAwake() {
            host.nowNs = nowNs;
            List<Transit> arrived = inTransit.stream()
                    .filter(transit -> transit.to() == host.id() && transit.arrivalNs() <= nowNs)
                    .toList();
            boolean awake = busy || !arrived.isEmpty() || nowNs >= wakeAtNs || mayExecute();
            if (awake && random.nextInt(slowness) == 0) {
                step(arrived);
            }
        }

        /** Makes the calls in the order that {@link GvtAgent} gives. */
        private void step(List<Transit> arrived) {
            agent.beginStep();
            while (!unsent.isEmpty() && agent.maySend()) {
                send(unsent.remove());
            }
            inTransit.removeAll(arrived);
            arrived.forEach(transit -> transit.delivery().run());
            host.earliestUnsent = earliest(unsent);
            host.earliestUndelivered = inTransit.stream()
                    .filter(transit -> transit.from() == host.id() && transit.arrivalNs() > nowNs)
                    .mapToLong(Transit::time)
                    .min()
                    .orElse(NEVER);
            agent.clock(clock());
            busy = agent.step() || !arrived.isEmpty();
            wakeAtNs = agent.wakeAtNs();
            if (agent.gvt() != gvt) {
                assertThat(agent.gvt()).as("host %d's GVT", host.id()).isBetween(gvt, trueGvt());
                gvt = agent.gvt();
            }
            if (mayExecute()) {
                execute(events.remove());
                busy = true;
            }
        }

        private boolean mayExecute() {
            return earliest(events) < horizon && agent.mayExecute();
        }

        private void execute(long time) {
            for (int count = random.nextInt(8) == 0 ? 2 : 1; count > 0 && messagesLeft > 0; count--, messagesLeft--) {
                (host.hosts() == 1 ? events : unsent).add(time + random.nextInt(20));
            }
        }

        private void send(long time) {
            int to = (host.id() + random.nextInt(1, host.hosts())) % host.hosts();
            long mark = agent.sent(new FakeMessage(host.id(), to, 0, time, false, 0));
            post(host.id(), to, time, () -> {
                workers.get(to).events.add(time);
                workers.get(to).agent.received(new FakeMessage(host.id(), to, 0, time, false, mark));
            });
        }
    }
}
