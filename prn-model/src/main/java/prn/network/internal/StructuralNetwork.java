package prn.network.internal;

import java.util.function.IntConsumer;
import prn.network.Network;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/** A {@link Network}, in which every ALU computes on every minor cycle, behind registers that other threads can use. */
public final class StructuralNetwork implements ClockedNetwork {
    private final Network tree;
    private final Registers registers;
    private final StateVector vector;
    private final long[] words;
    private final IntConsumer latch = this::latch;
    private long nextInputCycle;
    private long busyUntil;

    public StructuralNetwork(Shape shape) {
        tree = new Network(shape);
        registers = new Registers(shape);
        vector = new StateVector(shape.elements());
        words = new long[2 * shape.elements()];
    }

    @Override
    public Shape shape() {
        return tree.shape();
    }

    @Override
    public Port port(int index) {
        return registers.port(index);
    }

    @Override
    public long cycle() {
        return tree.cycle();
    }

    @Override
    public long quietUntil() {
        return cycle() < busyUntil || registers.anyWritten() ? cycle() + 1 : FOR_EVER;
    }

    @Override
    public void advance(long cycles) {
        for (long left = cycles; left > 0; left--) {
            if (cycle() == nextInputCycle) {
                registers.takeWritten(latch);
                nextInputCycle += vector.elements();
            }
            if (tree.clock()) {
                tree.read(vector);
                vector.store(words, 0);
                registers.out().publish(words, 0);
            }
        }
    }

    @Override
    public boolean readOutput(StateVector into) {
        return registers.tap().read(into);
    }

    public long nodeValue(int node) {
        return tree.nodeValue(node);
    }

    public long nodeTag(int node) {
        return tree.nodeTag(node);
    }

    /** Returns a value of the vector that the tree is reading from a port. */
    public long inputValue(int port, int element) {
        return registers.in(port).value(element);
    }

    /** Returns a tag of the vector that the tree is reading from a port. */
    public long inputTag(int port, int element) {
        return registers.in(port).tag(element);
    }

    /** Creates a reader of the output that belongs to no port, so that every port still sees an output as new. */
    public OutRegisters.Reader newOutputReader() {
        return registers.out().newReader();
    }

    private void latch(int port) {
        registers.in(port).copyTo(vector);
        tree.write(port, vector);
        busyUntil = cycle() + shape().reductionCycles();
    }
}
