package prn.fpga.internal.cosim;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.internal.StructuralNetwork;

/**
 * Gives the model and the RTL the same edges, of which the first is a reset. The RTL runs a batch of edges behind, and
 * every edge is compared when it catches up. Once the comparison is over, the model goes on alone.
 */
final class Lockstep {
    private static final int BATCH = History.EDGES / 4;

    private static final int MOST_COMMITS_UNAWAITED_BITS = 7;

    /** Forces a take now and then, since under any latency the judge keeps every vector until the next take. */
    private static final int MOST_EDGES_WITHOUT_A_TAKE = 1 << 17;

    private final Rtl rtl;
    private final Comparison comparison;
    private final History history;
    private final Judge judge;
    private final SplittableRandom random = new SplittableRandom(1);
    private CoreModel model;
    private long edges;
    private long cycles;
    private long lastTake;
    private int commitsUntilWait = 1;

    Lockstep(Rtl rtl, Comparison comparison) {
        this.rtl = rtl;
        this.comparison = comparison;
        history = new History(rtl.size());
        Latency allowed = comparison.allowed();
        judge = allowed.isAny() ? new AnyLatencyJudge(rtl.size()) : new ExactJudge(allowed.mostExtraCycles());
        comparison.judgedBy(judge);
        model = new CoreModel(rtl.size(), List.of(Operator.MIN));
    }

    CoreSize size() {
        return rtl.size();
    }

    boolean overlaps() {
        return rtl.overlaps();
    }

    boolean isOver() {
        return comparison.isOver();
    }

    /** Returns the model's network since the last reset. */
    StructuralNetwork network() {
        return model.network();
    }

    /**
     * Runs an edge on the model and the RTL. The comparison ends just before the first tick too many, so it includes
     * all the edges that follow its last minor cycle.
     */
    void edge(Pins pins) {
        if (pins.isMinorCycle() && cycles++ == comparison.wantedCycles()) {
            catchUp();
            comparison.stop();
        }
        if (pins.reset) {
            model = new CoreModel(rtl.size(), pins.operatorsInUse());
        } else {
            model.edge(pins);
        }
        send(pins);
        commitsUntilWait -= Long.bitCount(pins.inCommit);
        boolean isLull = !pins.reset && (pins.inWrite | pins.inCommit) == 0;
        boolean isDue = (commitsUntilWait <= 0 && isLull) || edges - lastTake > MOST_EDGES_WITHOUT_A_TAKE;
        if (judge instanceof AnyLatencyJudge any && isDue) {
            awaitNewest(any, pins.copy());
            commitsUntilWait = 1 + random.nextInt(1 << random.nextInt(MOST_COMMITS_UNAWAITED_BITS));
        }
    }

    /**
     * Ticks and reads until the output has every port's newest vector, or the judge finds one overdue. Otherwise a lost
     * vector would hide behind the next. Only lulls in the stimulus are extended in this way, so a core must still make
     * progress under unbroken load. These edges go only to the RTL, and their ticks do not count as minor cycles of the
     * stimulus.
     */
    private void awaitNewest(AnyLatencyJudge any, Pins pins) {
        pins.rest();
        long patience = any.worstCycles() + 1;
        do {
            for (long ticks = 0; ticks < patience; ticks += overlaps() ? pins.lastElement + 3 : 1) {
                for (int element = -2; element <= pins.lastElement; element++) {
                    pins.tick = element == -2 || overlaps();
                    pins.outTake = element == 0;
                    pins.outElement = Math.max(0, element);
                    send(pins);
                }
            }
            catchUp();
        } while (!any.isCaughtUp() && !isOver());
    }

    private void send(Pins pins) {
        if (!isOver()) {
            history.add(model.sample(++edges, cycles, pins.copy()));
            rtl.edge(pins);
            lastTake = pins.outTake || pins.reset ? edges : lastTake;
            if (edges % BATCH == 0) {
                catchUp();
            }
        }
    }

    private void catchUp() {
        if (isOver() || comparison.edges() == edges) {
            return;
        }
        LongBuffer observed = rtl.observations();
        for (long edge = comparison.edges() + 1; edge <= edges && !isOver(); edge++) {
            observed.get(history.rtl(edge));
            comparison.record(history.model(edge));
            compare(history.model(edge), history.rtl(edge));
        }
    }

    private void compare(Sample expected, long[] actual) {
        Pins pins = expected.pins();
        int out = expected.nodes().length;
        int word = comparison.checksNodes() ? Arrays.mismatch(expected.nodes(), 0, out, actual, 0, out) : -1;
        Judge.Finding found = judge.check(expected, actual[out], actual[out + 1]);
        if (pins.readsOutput()) {
            history.expect(expected, judge.expected());
        }
        if (word >= 0) {
            int rowsAbove = Integer.numberOfLeadingZeros(word / 2 + 1) - Integer.numberOfLeadingZeros(out / 2);
            int element = Math.floorMod(expected.entered() - rowsAbove, pins.lastElement + 1);
            fail(
                    expected,
                    Sample.name("node", 1, word),
                    new Judge.Finding(element, word % 2 == 1, expected.nodes()[word], actual[word], null));
        } else if (found != null) {
            // An output is judged when the reader leaves it. If a reset ends it, report the edge before, which has its
            // operators.
            Sample at = pins.reset ? history.model(expected.edge() - 1) : expected;
            fail(at, Sample.name("out", found.element(), found.isTag() ? 1 : 0), found);
        }
    }

    private void fail(Sample at, String signal, Judge.Finding found) {
        comparison.fail(new Mismatch(
                at.cycle(),
                at.edge(),
                signal,
                found.element(),
                found.expected(),
                found.actual(),
                found.reason(),
                at.pins().operatorsInUse(),
                out -> history.writeWaveform(out, at.edge())));
    }
}
