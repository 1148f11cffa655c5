package prn.verif.internal.cosim;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.internal.StructuralNetwork;

/**
 * The model and the RTL, given the same edges, of which the first is a reset. The RTL runs a batch of edges behind, and
 * every one of them is compared when it catches up. Once the comparison is over, the model goes on alone.
 */
final class Lockstep {
    private static final int BATCH = History.EDGES / 4;

    private final Rtl rtl;
    private final Comparison comparison;
    private final History history;
    private CoreModel model;
    private long edges;
    private long cycles;

    Lockstep(Rtl rtl, Comparison comparison) {
        this.rtl = rtl;
        this.comparison = comparison;
        history = new History(rtl.size());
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

    /** The comparison ends before the first tick too many, so it has all the edges that follow its last minor cycle. */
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
        if (!isOver()) {
            history.add(model.sample(++edges, cycles, pins.copy()));
            rtl.edge(pins);
            if (edges % BATCH == 0) {
                catchUp();
            }
        }
    }

    private void catchUp() {
        if (isOver()) {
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
        if (word >= 0) {
            int rowsAbove = Integer.numberOfLeadingZeros(word / 2 + 1) - Integer.numberOfLeadingZeros(out / 2);
            int element = Math.floorMod(expected.entered() - rowsAbove, pins.lastElement + 1);
            fail(expected, Sample.name("node", 1, word), element, expected.nodes()[word], actual[word]);
        } else if (pins.readsOutput() && actual[out] != expected.outValue()) {
            fail(expected, Sample.name("out", pins.outElement, 0), pins.outElement, expected.outValue(), actual[out]);
        } else if (pins.readsOutput() && actual[out + 1] != expected.outTag()) {
            fail(expected, Sample.name("out", pins.outElement, 1), pins.outElement, expected.outTag(), actual[out + 1]);
        }
    }

    private void fail(Sample at, String signal, int element, long expected, long actual) {
        comparison.fail(new Mismatch(
                at.cycle(),
                at.edge(),
                signal,
                element,
                expected,
                actual,
                at.pins().operatorsInUse(),
                out -> history.writeWaveform(out, at.edge())));
    }
}
