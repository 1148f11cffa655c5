package prn.network.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.network.Operator;
import prn.network.Shape;

/** The reduction of one element over all ports, kept up to date by recomputing only the path above a changed leaf. */
final class ReductionTree {
    private final Operator operator;

    /**
     * Finds the winning port for MIN and MAX, which carry the winner's tag. It is null for the other operators, which
     * carry port 0's.
     */
    private final @Nullable MinTree selection;

    /**
     * The mask with which values are XORed in the {@link MinTree}. It is all ones for MAX, since inverting values
     * reverses their order.
     */
    private final long invert;

    /** For SUM, AND and OR, the value at each node of the tree, numbered as in a heap. */
    private final long[] values;

    private final long[] tags;

    ReductionTree(Shape shape, Operator operator) {
        this.operator = operator;
        selection = operator == Operator.MIN || operator == Operator.MAX ? new MinTree(shape.ports()) : null;
        invert = operator == Operator.MAX ? -1 : 0;
        values = new long[selection == null ? 2 * shape.leaves() : 0];
        Arrays.fill(values, operator.identity());
        tags = new long[shape.ports()];
        for (int port = 0; port < shape.ports(); port++) {
            set(port, 0, 0);
        }
    }

    long value() {
        return selection == null ? values[1] : selection.least() ^ invert;
    }

    long tag() {
        return tags[selection == null ? 0 : selection.leastIndex()];
    }

    void set(int port, long value, long tag) {
        tags[port] = tag;
        if (selection != null) {
            selection.set(port, value ^ invert);
            return;
        }
        int leaf = values.length / 2 + port;
        if (values[leaf] != value) {
            values[leaf] = value;
            for (int node = leaf >> 1; node >= 1; node >>= 1) {
                values[node] = operator.apply(values[2 * node], values[2 * node + 1]);
            }
        }
    }
}
