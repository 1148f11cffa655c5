package prn.network.internal;

import java.util.Arrays;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * The part of a network that serves a block of its ports in one process of a cluster, apart from the root. It reduces
 * those ports to one vector, which a link carries to one port of the root, and it shows them the root's outputs as the
 * link brings them back. The link may take any time and skip vectors, but must keep each whole, and all in order.
 * {@code docs/cluster.md} says why that is enough.
 */
public final class Subtree implements ReductionNetwork {
    private final Shape whole;
    private final int first;
    private final FastNetwork block;
    private final OutRegisters out;
    private final OutRegisters.Reader outputReader;
    private final StateVector latest;
    private final Port[] ports;

    public Subtree(Shape whole, int first, int count) {
        this.whole = whole;
        this.first = first;
        block = new FastNetwork(new Shape(count, whole.operators()));
        out = new OutRegisters(whole.elements());
        outputReader = out.newReader();
        latest = new StateVector(whole.elements());
        ports = new Port[count];
        Arrays.setAll(ports, index -> new SplitPort(block.port(index), out.newReader()));
    }

    private record SplitPort(Port in, OutRegisters.Reader reader) implements Port {
        @Override
        public void write(StateVector vector) {
            in.write(vector);
        }

        @Override
        public boolean read(StateVector into) {
            return reader.read(into);
        }
    }

    @Override
    public Shape shape() {
        return whole;
    }

    /** Returns one of the block's ports, given its number in the whole network. */
    @Override
    public Port port(int index) {
        return ports[index - first];
    }

    /** An output from the root counts as work, so that a driver wakes its readers. */
    @Override
    public boolean step() {
        boolean worked = block.step();
        return outputReader.read(latest) || worked;
    }

    /** Reads the block's reduction, if it has changed. The link's thread. */
    public boolean readForRoot(StateVector into) {
        return block.readOutput(into);
    }

    /**
     * Shows the block's ports an output of the root, given as the words that {@link StateVector#store} writes. The
     * link's thread.
     */
    public void publish(long[] words) {
        out.publish(words, 0);
    }
}
