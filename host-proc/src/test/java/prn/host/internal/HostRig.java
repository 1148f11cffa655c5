package prn.host.internal;

import static prn.sim.Model.NEVER;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Hosts that a test steps by hand. Their messages stay in flight until the test delivers them, in any order, and their
 * GVT and their wall clock are what the test says. Change the settings, and then call {@link #start}.
 */
final class HostRig {
    private static final int MOST_STEPS = 20_000;

    final Workload workload;
    final List<Row> rows = new ArrayList<>();
    final List<Message> inFlight = new ArrayList<>();
    final List<Host> hosts = new ArrayList<>();
    long nowNs;

    // Settings.
    Partition partition;
    RunState runState;
    int batch = 1;
    int historyLimit = 1000;
    boolean lazy;
    boolean broadcasts;
    int statePeriod = 1;
    long firstSequence;
    boolean brakes;
    SyncPolicy policy = SyncPolicy.TIME_WARP;
    HostProbe probe = HostProbe.NONE;

    private final List<Port> ports = new ArrayList<>();

    /** One host's end of the network. */
    final class Port implements HostNetwork.Endpoint {
        final ArrayDeque<Message> arrived = new ArrayDeque<>();
        int sentAlong;

        /** How many more calls of {@link #flush} return false before one returns true; negative for all. */
        int idleFlushes = -1;

        long wakeAtNs = Long.MAX_VALUE;

        @Override
        public void send(Message message) {
            inFlight.add(Messages.copyOf(message));
        }

        @Override
        public void sendAlong(Message message) {
            sentAlong++;
            send(message);
        }

        @Override
        public boolean flush() {
            return idleFlushes-- == 0;
        }

        @Override
        public long wakeAtNs() {
            return wakeAtNs;
        }

        @Override
        public boolean poll(Message into) {
            if (arrived.isEmpty()) {
                return false;
            }
            into.copyFrom(arrived.remove());
            return true;
        }

        @Override
        public boolean pollControl(Message into) {
            return !arrived.isEmpty() && arrived.element().isControl() && poll(into);
        }

        @Override
        public void forEachUnderWay(Consumer<Message> visitor) {
            arrived.forEach(visitor);
            inFlight.stream().filter(message -> port(message.to()) == this).forEach(visitor);
        }
    }

    /** Gives each LP a host of its own. */
    HostRig(ScriptedModel model) {
        this(model.workload(), model.lps());
    }

    HostRig(Workload workload, int hostCount) {
        this.workload = workload;
        partition = Partition.block(workload.model().lps(), hostCount);
        runState = new RunState(workload, rows::add, null);
    }

    HostRig start() {
        KernelOptions options =
                new KernelOptions(batch, historyLimit, lazy, broadcasts, statePeriod, firstSequence, brakes, 1);
        for (int id = 0; id < partition.hosts(); id++) {
            ports.add(new Port());
            hosts.add(new Host(
                    new HostSetup(id, workload, partition, runState, options, port(id), () -> nowNs, policy, probe),
                    host -> new StubAgent()));
        }
        runState.started();
        return this;
    }

    Host host(int id) {
        return hosts.get(id);
    }

    StubAgent agent(int id) {
        return (StubAgent) host(id).agent();
    }

    Port port(int id) {
        return ports.get(id);
    }

    HostCounters counters(int id) {
        return host(id).counters();
    }

    int rowsInUse(int id) {
        return host(id).kernel().pool().inUse().cardinality();
    }

    /** Gives a host an event from outside, with no kind or value. It is a straggler if its LP has run a later one. */
    void inject(int id, int lp, long time) {
        new HostAccess(host(id)).inject(new Input(time, lp, 0, 0, 0, 0));
    }

    /** Steps each of some hosts until it has nothing to do. */
    void drain(int... ids) {
        for (int id : ids) {
            for (int steps = 0; host(id).step(); steps++) {
                requireProgress(steps);
            }
        }
    }

    /** Puts a message in its receiver's inbox, and returns it. */
    Message arrive(int index) {
        Message message = inFlight.remove(index);
        port(message.to()).arrived.add(message);
        return message;
    }

    /** Has a message arrive, and steps its receiver until that has nothing to do. */
    void deliver(int index) {
        drain(arrive(index).to());
    }

    /** Has all hosts read a GVT, and do all that they then can. */
    void advanceTo(long gvt) {
        for (Host host : hosts) {
            agent(host.id()).gvt = gvt;
            drain(host.id());
        }
    }

    /** Returns the earliest time of any work, on a host or in the network. */
    long trueGvt() {
        long gvt = NEVER;
        for (Host host : hosts) {
            gvt = Math.min(gvt, host.earliestWork());
            for (Message message : port(host.id()).arrived) {
                gvt = Math.min(gvt, message.time());
            }
        }
        for (Message message : inFlight) {
            gvt = Math.min(gvt, message.time());
        }
        return gvt;
    }

    long highestGvtRead() {
        return hosts.stream().mapToLong(Host::gvt).max().orElseThrow();
    }

    boolean isDone() {
        return hosts.stream().allMatch(Host::isDone);
    }

    /** Runs to the end, with messages delivered in order and a true GVT. */
    Outcome finish() {
        for (int rounds = 0; !isDone(); rounds++) {
            requireProgress(rounds);
            while (!inFlight.isEmpty()) {
                arrive(0);
            }
            advanceTo(trueGvt());
        }
        return settle();
    }

    Outcome settle() {
        return Outcome.settle(workload, hosts, runState, highestGvtRead());
    }

    /** Takes the cut at the highest GVT that a host has read. */
    Optional<Cut> cut() {
        long time = CutTaker.commit(runState, hosts, highestGvtRead());
        return CutTaker.isWithinRun(time, runState)
                ? Optional.of(CutTaker.take(runState, hosts, time, List.copyOf(ports), cancelled -> {}))
                : Optional.empty();
    }

    /** Describes the messages in flight, oldest first: see {@link Messages#describe}. */
    List<String> describeInFlight() {
        return inFlight.stream().map(Messages::describe).toList();
    }

    /** Fails a test that would otherwise never end. */
    static void requireProgress(int steps) {
        if (steps > MOST_STEPS) {
            throw new AssertionError("no end after " + MOST_STEPS + " steps");
        }
    }
}
