package prn.verif.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.host.internal.HostCounters;
import prn.host.internal.Message;
import prn.host.internal.RunState;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.FastNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.text.internal.Stacks;

/** The shipped hosts, auxiliary processors and network, stepped one move at a time while watchers look on. */
public final class World {
    private static final long UNKNOWN = -1;

    private final Setup setup;
    private final ScriptModel model;
    private final Machine machine;
    private final HeldNetwork hostNetwork;
    private final Taps taps = new Taps();
    private final long maxDelayNs;
    private final boolean isManaged;
    private final StateVector zeros;
    private final StateVector output;
    private final List<Violation> violations = new ArrayList<>();
    private long nowNs;
    private int moves;
    private boolean paused;
    private boolean subtreeMoved;
    private @Nullable ModelException failure;

    /** Only a host's step changes true GVT, so it is kept between them. */
    private long trueGvt = UNKNOWN;

    private final long[] earliestWork;
    private int stepping = -1;

    public World(Setup setup, Algorithm gvt) {
        this.setup = setup;
        isManaged = setup.flags().get(Flags.MANAGER);
        model = new ScriptModel(setup.script(), setup.policy() != Policy.TIME_WARP);
        Plan plan = setup.plan(model).synchronisedBy(gvt, new Pausable(setup.policy(), () -> paused));
        if (setup.nodes().count() > 1) {
            plan = plan.servedBy(shape -> new HeldTree(shape, setup.nodes()));
        }
        maxDelayNs = gvt.maxDelayNs().applyAsLong(plan.description());
        hostNetwork = new HeldNetwork(setup.pairs(), () -> nowNs, this::isDeaf);
        machine = new Machine(
                plan,
                new Machine.Surroundings(
                        hostNetwork,
                        () -> nowNs,
                        setup.batch(),
                        List.of(taps),
                        new RunState(plan.workload()),
                        () -> false));
        zeros = new StateVector(machine.algorithm().operators().size());
        output = new StateVector(zeros.elements());
        earliestWork = new long[setup.pairs()];
        Arrays.setAll(earliestWork, pair -> machine.host(pair).earliestWork());
    }

    private boolean isDeaf(int pair) {
        return machine.host(pair).agent() instanceof DeafAgent agent && agent.isDeaf();
    }

    public void watch(Watcher watcher) {
        taps.watchers.add(watcher);
    }

    /** Returns false for a move that names a message or an auxiliary processor that is not there. */
    public boolean isPossible(Move move) {
        return move.kind() == Move.Kind.DELIVER
                ? move.index() < hostNetwork.travelling().size()
                : !move.kind().isAuxiliary() || hasCoprocessor(move.index());
    }

    /** Returns whether a pair has an auxiliary processor or a manager thread. The same moves step either. */
    public boolean hasCoprocessor(int pair) {
        return isManaged || machine.auxiliary(pair) != null;
    }

    /** Makes a single step, and returns whether it did anything. */
    public boolean apply(Move move) {
        taps.watchers.forEach(watcher -> watcher.beforeMove(move));
        moves++;
        boolean worked = true;
        try {
            worked = step(move);
        } catch (ModelException e) {
            failure = e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            report(Claim.NO_EXCEPTION, move + " threw " + e + Stacks.line(e.getStackTrace()));
        }
        taps.watchers.forEach(watcher -> watcher.afterMove(move));
        return worked;
    }

    private boolean step(Move move) {
        return switch (move.kind()) {
            case HOST -> stepHost(move.index());
            case AUX -> stepAuxiliary(move.index(), 1);
            case AUX_ALL -> stepAuxiliary(move.index(), Integer.MAX_VALUE);
            case AUX_NONE -> stepAuxiliary(move.index(), 0);
            case NETWORK -> clockNetwork();
            case SUBTREE, UP, DOWN -> {
                subtreeMoved = machine.network() instanceof HeldTree tree && tree.apply(move);
                yield subtreeMoved;
            }
            case DELIVER -> deliver(move.index());
            case TIME -> passTimeUntil(nextTimerNs());
            case WAIT -> passTimeUntil(nowNs + 1_000_000L * move.index());
            case PAUSE, RESUME -> {
                paused = move.kind() == Move.Kind.PAUSE;
                yield false;
            }
            case ROUNDS, CONTROL_ROUNDS, ROUND_WITHOUT -> throw new IllegalArgumentException(move + " is many steps");
        };
    }

    private boolean stepHost(int pair) {
        stepping = pair;
        try {
            return machine.host(pair).step();
        } finally {
            earliestWork[pair] = machine.host(pair).earliestWork();
            stepping = -1;
            trueGvt = UNKNOWN;
        }
    }

    /** A host is in the middle of its last event until it steps again. */
    private boolean deliver(int index) {
        if (setup.flags().get(Flags.PREEMPT) && index < hostNetwork.travelling().size()) {
            Message arriving = hostNetwork.travelling().get(index).message();
            machine.host(arriving.to()).preemptFor(arriving);
        }
        return hostNetwork.deliver(index);
    }

    private boolean stepAuxiliary(int pair, int entries) {
        Auxiliary auxiliary = machine.auxiliary(pair);
        return isManaged ? machine.host(pair).manage() : auxiliary != null && auxiliary.step(entries);
    }

    private boolean clockNetwork() {
        FastNetwork network = network();
        if (network == null || network.quietUntil() == ClockedNetwork.FOR_EVER) {
            return false;
        }
        network.advance(network.quietUntil() - network.cycle());
        if (network.readOutput(output) && machine.network() instanceof HeldTree tree) {
            tree.sendDown(output);
        }
        return true;
    }

    private long nextTimerNs() {
        long next = Long.MAX_VALUE;
        for (int pair = 0; pair < pairs(); pair++) {
            long wakeNs = machine.host(pair).wakeAtNs();
            next = wakeNs > nowNs ? Math.min(next, wakeNs) : next;
        }
        return next == Long.MAX_VALUE ? nowNs : next;
    }

    /** Time stands still rather than let a message outlive a bound on which the algorithm says that it relies. */
    private boolean passTimeUntil(long ns) {
        long next = ns;
        if (maxDelayNs != Algorithm.ANY_DELAY && next > nowNs) {
            long oldestNs = hostNetwork
                    .untaken()
                    .mapToLong(HeldNetwork.Parcel::sentNs)
                    .min()
                    .orElse(next);
            next = Math.min(next, oldestNs + maxDelayNs);
        }
        boolean moved = next > nowNs;
        nowNs = next;
        return moved;
    }

    public void beginFairPhase() {
        taps.watchers.forEach(Watcher::fairPhaseBegins);
    }

    public void endPause() {
        taps.watchers.forEach(Watcher::afterPause);
    }

    public void end() {
        taps.watchers.forEach(Watcher::atEnd);
    }

    /** Notes the first violation of each claim. */
    public void report(Claim claim, String detail) {
        if (violations.stream().noneMatch(violation -> violation.claim() == claim)) {
            violations.add(new Violation(claim, detail, moves));
        }
    }

    public List<Violation> violations() {
        return violations;
    }

    /** Returns the least time of any event that a host holds or any message in flight. */
    public long trueGvt() {
        if (trueGvt == UNKNOWN || stepping >= 0) {
            trueGvt = hostNetwork.earliest();
            for (int pair = 0; pair < earliestWork.length; pair++) {
                trueGvt =
                        Math.min(trueGvt, pair == stepping ? machine.host(pair).earliestWork() : earliestWork[pair]);
            }
        }
        return trueGvt;
    }

    /** Returns the GVT that a host can read now. */
    public long computedGvt(int pair) {
        return machine.host(pair).agent().gvt();
    }

    /** Returns the lowest GVT that any host can read now. */
    public long lowestGvt() {
        long lowest = Model.NEVER;
        for (int pair = 0; pair < pairs(); pair++) {
            lowest = Math.min(lowest, computedGvt(pair));
        }
        return lowest;
    }

    /** Returns the script's failure, once that has ended the run. */
    public @Nullable ModelException failure() {
        return failure;
    }

    /** Returns the sums over all hosts. */
    public HostCounters counters() {
        HostCounters counters = new HostCounters();
        for (int pair = 0; pair < pairs(); pair++) {
            counters.add(machine.host(pair).counters());
        }
        return counters;
    }

    public boolean isFinished() {
        for (int pair = 0; pair < pairs() && failure == null; pair++) {
            if (!machine.host(pair).isDone()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the vector that a port last wrote. */
    public StateVector presented(int pair) {
        return taps.presented.getOrDefault(pair, zeros);
    }

    /** Returns the vector that a port last read. */
    public StateVector seen(int pair) {
        return taps.seen.getOrDefault(pair, zeros);
    }

    /** Returns the vector in the OUT registers. */
    public StateVector output() {
        return output;
    }

    /** Returns the network, or its root if it spans nodes. */
    public @Nullable FastNetwork network() {
        return machine.network() instanceof HeldTree tree ? tree.root() : (FastNetwork) machine.network();
    }

    /** Returns whether the last move of a subtree did anything. */
    public boolean hasSubtreeMoved() {
        return subtreeMoved;
    }

    public boolean hasSubtrees() {
        return machine.network() instanceof HeldTree;
    }

    /** Returns the vector that a port of {@link #network} was last given. */
    public StateVector input(int port) {
        return machine.network() instanceof HeldTree tree ? tree.atRoot(port) : presented(port);
    }

    /** Returns whether the algorithm is AFA2P or a faulty copy of it, so that the claims about its workings apply. */
    public boolean runsAfa2p() {
        return machine.algorithm() instanceof Afa2p;
    }

    public HeldNetwork hostNetwork() {
        return hostNetwork;
    }

    public Machine machine() {
        return machine;
    }

    public ScriptModel model() {
        return model;
    }

    public Setup setup() {
        return setup;
    }

    public int pairs() {
        return setup.pairs();
    }

    public long nowNs() {
        return nowNs;
    }

    /** Returns a virtual time for people. */
    public static String show(long time) {
        return time == Model.NEVER ? "inf" : Long.toString(time);
    }
}
