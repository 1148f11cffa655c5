package prn.fpga.internal.cosim;

import java.util.Arrays;
import java.util.List;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.OutRegisters;
import prn.network.internal.StructuralNetwork;

/**
 * The reference model of prn_core on each clock edge, from one reset to the next. It is the emulator's own structural
 * network, which knows only whole vectors and minor cycles, with the writer's banks in front of it. An
 * {@link OutRegister} goes behind it.
 *
 * <p>The structural network's values and tags have 64 bits. It models a narrower core by keeping that core's bits at
 * the top of its words, where signs, carries and comparisons come out the same.
 */
final class CoreModel {
    private final StructuralNetwork network;
    private final OutRegisters.Reader output;
    private final StateVector[] writers;
    private final int elements;
    private final int valueShift;
    private final int tagShift;
    private long[] nodes;
    private long[] fed;
    private int entered;

    /** The last output, at the RTL's widths. Samples share it, so it is never modified. */
    private StateVector reduced;

    private final StateVector wide;

    CoreModel(CoreSize size, List<Operator> operators) {
        network = new StructuralNetwork(new Shape(size.ports(), operators));
        output = network.newOutputReader();
        elements = operators.size();
        writers = new StateVector[size.ports()];
        Arrays.setAll(writers, port -> new StateVector(elements));
        valueShift = Long.SIZE - size.valueBits();
        tagShift = Long.SIZE - size.tagBits();
        nodes = new long[2 * size.nodes()];
        fed = new long[2 * size.ports()];
        reduced = new StateVector(elements);
        wide = new StateVector(elements);
    }

    StructuralNetwork network() {
        return network;
    }

    /** Runs an edge without a reset. Operations on the same edge take effect in the order tick, commit, write. */
    void edge(Pins pins) {
        if (pins.tick) {
            tick();
        }
        for (long ports = pins.inCommit; ports != 0; ports &= ports - 1) {
            int port = Long.numberOfTrailingZeros(ports);
            network.port(port).write(writers[port]);
        }
        for (long ports = pins.inWrite; ports != 0; ports &= ports - 1) {
            writers[Long.numberOfTrailingZeros(ports)].set(
                    pins.inElement, pins.inValue << valueShift, pins.inTag << tagShift);
        }
    }

    StateVector reduced() {
        return reduced;
    }

    /** Returns what the model shows after the edge that had these pins. */
    Sample sample(long edge, long cycle, Pins pins) {
        return new Sample(edge, cycle, pins, entered, nodes, fed, reduced);
    }

    private void tick() {
        entered = (int) (network.cycle() % elements);
        network.advance(1);
        if (output.read(wide)) {
            reduced = new StateVector(elements);
            for (int element = 0; element < elements; element++) {
                reduced.set(element, wide.value(element) >>> valueShift, wide.tag(element) >>> tagShift);
            }
        }
        nodes = new long[nodes.length];
        for (int word = 0; word < nodes.length; word += 2) {
            nodes[word] = network.nodeValue(word / 2 + 1) >>> valueShift;
            nodes[word + 1] = network.nodeTag(word / 2 + 1) >>> tagShift;
        }
        fed = new long[fed.length];
        for (int word = 0; word < fed.length; word += 2) {
            fed[word] = network.inputValue(word / 2, entered) >>> valueShift;
            fed[word + 1] = network.inputTag(word / 2, entered) >>> tagShift;
        }
    }
}
