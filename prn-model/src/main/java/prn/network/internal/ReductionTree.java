package prn.network.internal;

import prn.network.Operator;
import prn.network.Shape;

/** The reduction of one element over all ports, kept up to date by recomputing only the path above a changed leaf. */
final class ReductionTree {
    private final Operator operator;
    private final boolean selective;

    /** All ones for MAX, whose values are kept inverted: that reverses their order, so one loop selects for both. */
    private final long invert;

    private final int leaves;
    private final long[] values;

    /** By node, the port whose tag it carries. */
    private final int[] winners;

    private final long[] tags;

    ReductionTree(Shape shape, Operator operator) {
        this.operator = operator;
        selective = operator == Operator.MIN || operator == Operator.MAX;
        invert = operator == Operator.MAX ? -1 : 0;
        leaves = shape.leaves();
        values = new long[2 * leaves];
        winners = new int[2 * leaves];
        tags = new long[leaves];
        for (int node = 2 * leaves - 1; node >= 1; node--) {
            winners[node] = node >= leaves ? node - leaves : winners[2 * node];
            long leaf = node - leaves < shape.ports() ? 0 : operator.identity();
            values[node] = invert
                    ^ (node >= leaves
                            ? leaf
                            : operator.apply(values[2 * node] ^ invert, values[2 * node + 1] ^ invert));
        }
    }

    long value() {
        return values[1] ^ invert;
    }

    long tag() {
        return tags[winners[1]];
    }

    void set(int port, long value, long tag) {
        tags[port] = tag;
        if (values[leaves + port] == (value ^ invert)) {
            return;
        }
        values[leaves + port] = value ^ invert;
        if (selective) {
            select(port);
            return;
        }
        for (int node = (leaves + port) >> 1; node >= 1; node >>= 1) {
            values[node] = operator.apply(values[2 * node], values[2 * node + 1]);
        }
    }

    /** Plays a leaf against each sibling on its way up. Who wins is a coin toss, so there is no branch on it. */
    private void select(int port) {
        long value = values[leaves + port];
        int winner = port;
        for (int node = leaves + port; node > 1; node >>= 1) {
            long rival = values[node ^ 1];
            // All ones if the rival is less, or is equal and on the lower side: the borrow of a signed subtraction.
            long difference = rival - value - (node & 1);
            long beaten = (difference ^ ((rival ^ value) & (difference ^ rival))) >> 63;
            value ^= (value ^ rival) & beaten;
            winner ^= (winner ^ winners[node ^ 1]) & (int) beaten;
            values[node >> 1] = value;
            winners[node >> 1] = winner;
        }
    }
}
