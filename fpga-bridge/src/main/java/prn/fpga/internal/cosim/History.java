package prn.fpga.internal.cosim;

import java.io.Writer;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Request;
import prn.network.StateVector;
import prn.network.internal.VcdWriter;

/** The last clock edges, as the model and the RTL had them, and their waveform. */
final class History {
    static final int EDGES = 4096;

    private static final int CLOCK_NS = 10;

    private final CoreSize size;
    private final Sample[] model = new Sample[EDGES];
    private final long[][] rtl;
    private final long[][] modelOutputs = new long[EDGES][2];
    private long newest;

    private record Input(String name, int bits, ToLongFunction<Sample> level) {}

    History(CoreSize size) {
        this.size = size;
        rtl = new long[EDGES][2 * (size.nodes() + 1)];
    }

    void add(Sample sample) {
        newest = sample.edge();
        model[(int) (newest % EDGES)] = sample;
    }

    Sample model(long edge) {
        return model[(int) (edge % EDGES)];
    }

    /** Returns the array that holds an edge's words from {@link Rtl#observations}. */
    long[] rtl(long edge) {
        return rtl[(int) (edge % EDGES)];
    }

    /** Keeps the element that the model shows after an edge that reads one. */
    void expect(Sample sample, StateVector output) {
        long[] words = modelOutputs[(int) (sample.edge() % EDGES)];
        words[0] = output.value(sample.pins().outElement);
        words[1] = output.tag(sample.pins().outElement);
    }

    /**
     * Writes the edges up to a mismatch as a VCD. Edge n rises after n clock periods, half a period after its inputs
     * were set.
     */
    void writeWaveform(Writer out, long mismatch) {
        try (VcdWriter vcd = new VcdWriter(out)) {
            vcd.beginScope("cosim");
            int clock = vcd.declare("clk", 1);
            List<Input> inputs = inputs();
            inputs.forEach(input -> vcd.declare(input.name(), input.bits()));
            int cycle = vcd.declare("cycle", Long.SIZE);
            int entered = vcd.declare("entered", Byte.SIZE);
            int failed = vcd.declare("mismatch", 1);
            vcd.beginScope("model");
            int modelNodes = declare(vcd, "node", 1, size.nodes());
            int modelOutput = declare(vcd, "out", 0, size.elements());
            int fed = declare(vcd, "in", 0, size.ports());
            vcd.endScope();
            vcd.beginScope("rtl");
            int rtlNodes = declare(vcd, "node", 1, size.nodes());
            int rtlOutput = declare(vcd, "out", 0, size.elements());
            vcd.endScope();
            vcd.endScope();

            int nodeWords = 2 * size.nodes();
            long first = Math.max(1, newest - EDGES + 1);
            for (long edge = first; edge <= mismatch; edge++) {
                Sample sample = model(edge);
                vcd.at(edge * CLOCK_NS - CLOCK_NS / 2);
                vcd.set(clock, 0);
                for (int input = 0; input < inputs.size(); input++) {
                    vcd.set(clock + 1 + input, inputs.get(input).level().applyAsLong(sample));
                }
                if (edge == first) {
                    IntStream.range(cycle, rtlOutput + 2 * size.elements()).forEach(signal -> vcd.set(signal, 0));
                }
                vcd.at(edge * CLOCK_NS);
                vcd.set(clock, 1);
                vcd.set(cycle, sample.cycle());
                vcd.set(entered, sample.entered());
                vcd.set(failed, bit(edge == mismatch));
                set(vcd, modelNodes, nodeWords, sample.nodes());
                set(vcd, fed, sample.fed().length, sample.fed());
                set(vcd, rtlNodes, nodeWords, rtl(edge));
                // An element of the output is drawn as it was last read.
                if (sample.pins().readsOutput()) {
                    int word = 2 * sample.pins().outElement;
                    set(vcd, modelOutput + word, 2, modelOutputs[(int) (edge % EDGES)]);
                    set(vcd, rtlOutput + word, 2, rtl(edge)[nodeWords], rtl(edge)[nodeWords + 1]);
                }
            }
            // A viewer draws a sample only as far as the next one.
            vcd.at(mismatch * CLOCK_NS + CLOCK_NS / 2);
            vcd.set(clock, 0);
        }
    }

    private List<Input> inputs() {
        Stream<Input> pins = Stream.of(
                new Input("reset", 1, at -> bit(at.pins().reset)),
                new Input("tick", 1, at -> bit(at.pins().tick)),
                new Input("in_write", size.ports(), at -> at.pins().inWrite),
                new Input("in_element", Byte.SIZE, at -> at.pins().inElement),
                new Input("in_value", size.valueBits(), at -> at.pins().inValue),
                new Input("in_tag", size.tagBits(), at -> at.pins().inTag),
                new Input("in_commit", size.ports(), at -> at.pins().inCommit),
                new Input("out_take", 1, at -> bit(at.pins().outTake)),
                new Input("out_element", Byte.SIZE, at -> at.pins().outElement),
                new Input("last_element", Byte.SIZE, at -> at.pins().lastElement));
        Stream<Input> operators = IntStream.range(0, size.elements())
                .mapToObj(element -> new Input(
                        "operator" + element,
                        3,
                        at -> Request.code(at.pins().operators.get(element))));
        return Stream.concat(pins, operators).toList();
    }

    /**
     * Declares a value and a tag signal for each of {@code count} nodes, ports or elements, and returns the first
     * signal.
     */
    private int declare(VcdWriter vcd, String owner, int first, int count) {
        int signal = vcd.declare(Sample.name(owner, first, 0), size.valueBits());
        for (int word = 1; word < 2 * count; word++) {
            vcd.declare(Sample.name(owner, first, word), word % 2 == 0 ? size.valueBits() : size.tagBits());
        }
        return signal;
    }

    private static void set(VcdWriter vcd, int firstSignal, int count, long... words) {
        for (int word = 0; word < count; word++) {
            vcd.set(firstSignal + word, words[word]);
        }
    }

    private static long bit(boolean high) {
        return high ? 1 : 0;
    }
}
