package prn.verif.internal.explore;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.host.internal.CommitStream;
import prn.host.internal.Partition;
import prn.host.internal.RunState;
import prn.host.internal.Workload;
import prn.host.internal.flat.Bytes;
import prn.host.internal.statistics.Statistics;
import prn.network.Shape;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.verif.internal.checkers.Checkers;
import prn.verif.internal.checkers.ResultChecker;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.ScriptModel;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.World;

/**
 * An explicit-state model checker: it tries every step in every state, depth first. Safety is checked on the way. At
 * the end, any state from which no schedule finishes the run is a failure of Criterion 2, or of Lemma 4 if only an
 * acknowledgment is left.
 */
public final class Explorer {
    /**
     * The longest path. An algorithm that counts rounds has infinitely many states, and a path must not fill the heap
     * before the limit on states is reached.
     */
    private static final int MAX_DEPTH = 2000;

    private final Grain grain;
    private final World world;
    private final StateHash hash;
    private final StateGraph graph = new StateGraph();
    private final ArrayDeque<Frame> stack = new ArrayDeque<>();

    /**
     * The result of a search. {@code complete} says that every state was visited. The path leads to the broken claim,
     * if there is one.
     */
    public record Result(
            int states,
            int transitions,
            boolean complete,
            @Nullable Claim broken,
            List<Move> path) {}

    private final class Frame {
        final int state;
        final Snapshot snapshot = new Snapshot(world, Explorer::isConstant);
        final List<List<Move>> steps = grain.steps(world);
        int tried;

        Frame(int state) {
            this.state = state;
        }

        void tryNext() {
            steps.get(tried++).forEach(world::apply);
        }

        List<Move> lastTried() {
            return steps.get(tried - 1);
        }
    }

    public Explorer(Configuration configuration, Algorithm gvt) {
        grain = configuration.grain();
        world = new World(configuration.setup(), gvt);
        hash = new StateHash(world);
        world.watch(hash);
        world.watch(new ResultChecker(world));
        Checkers.attachMemoryless(world);
    }

    /** Searches until every state is visited, or until {@code enough} accepts the number of states found. */
    public Result run(IntPredicate enough) {
        List<Move> path = grain.opening(world);
        path.forEach(world::apply);
        Frame start = new Frame(graph.number(hash.value()));
        stack.push(start);
        int current = start.state;
        boolean complete = true;
        while (!stack.isEmpty() && world.violations().isEmpty()) {
            Frame frame = stack.peek();
            if (enough.test(graph.states())) {
                return result(false, null, List.of());
            } else if (frame.tried == frame.steps.size()) {
                stack.pop();
            } else {
                current = tryNext(frame, current);
                complete &= stack.size() < MAX_DEPTH;
            }
        }
        if (!world.violations().isEmpty()) {
            stack.descendingIterator()
                    .forEachRemaining(frame -> path.addAll(frame.tried == 0 ? List.of() : frame.lastTried()));
            return result(false, world.violations().get(0).claim(), path);
        }
        List<Long> way = complete ? graph.pathToStuckState() : List.of();
        start.snapshot.restore();
        follow(way, path);
        return result(complete, way.isEmpty() ? null : Claim.CRITERION_2, path);
    }

    /** Takes a frame's next step, and returns the state that the world is then in. */
    private int tryNext(Frame frame, int current) {
        if (current != frame.state) {
            frame.snapshot.restore();
        }
        frame.tryNext();
        int known = graph.states();
        int reached = graph.number(hash.value());
        if (reached != frame.state) {
            graph.connect(frame.state, reached);
        }
        if (reached == known && isFinished()) {
            graph.markFinished(reached);
            IntStream.range(0, world.pairs()).forEach(pair -> world.apply(new Move(Move.Kind.HOST, pair)));
            world.end();
        } else if (reached == known && stack.size() < MAX_DEPTH) {
            stack.push(new Frame(reached));
        }
        return reached;
    }

    /**
     * Returns whether GVT is infinite and no acknowledgment is left. A stuck acknowledgment would block every later
     * one, though so short a run has no later one to show it.
     */
    private boolean isFinished() {
        return world.lowestGvt() == Model.NEVER
                && (!world.runsAfa2p()
                        || IntStream.range(0, world.pairs())
                                .allMatch(pair -> world.presented(pair).tag(Afa2p.primaryAck(0)) == AckTag.NONE));
    }

    /** Adds the moves that lead through a list of states, from the present one. */
    private void follow(List<Long> way, List<Move> path) {
        for (int step = 1; step < way.size(); step++) {
            Frame frame = new Frame(0);
            do {
                frame.snapshot.restore();
                frame.tryNext();
            } while (hash.value() != way.get(step));
            path.addAll(frame.lastTried());
        }
    }

    private static boolean isConstant(Object object) {
        return object instanceof Setup
                || object instanceof ScriptModel
                || object instanceof Workload
                || object instanceof Partition
                || object instanceof RunState
                || object instanceof CommitStream
                || object instanceof Statistics
                || object instanceof Bytes
                || object instanceof Plan
                || object instanceof RunDescription
                || object instanceof Shape;
    }

    private Result result(boolean complete, @Nullable Claim broken, List<Move> path) {
        return new Result(graph.states(), graph.transitions(), complete, broken, path);
    }
}
