package prn.network;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The reduction network as it is built, clock by clock: a reference for a test bench. Co-simulation compares the
 * Verilog with this class. Not thread-safe.
 *
 * <p>One element enters the tree in each minor cycle, so an input cycle is as many minor cycles as there are elements.
 * The first begins at cycle 0. Every port presents zeros until it is written.
 *
 * <p>Nodes are numbered as in a heap. The root is 1, and node k combines 2k (the lower ports) with 2k + 1. Their
 * registers start at zero, and hold nothing meaningful until the first element reaches them.
 */
public final class Network {
    private final Shape shape;
    private final Operator[] operators;
    private final int depth;
    private final int leaves;

    /** The newest vector that each port has written. */
    private final StateVector[] written;

    /** The ports that have written a vector since this input cycle began. */
    private final BitSet newlyWritten = new BitSet();

    /** The values and tags that the tree reads in this input cycle, indexed by element and then by leaf. */
    private final long[][] leafValues;

    private final long[][] leafTags;
    private final long[] values;
    private final long[] tags;
    private StateVector assembling;
    private StateVector output;
    private long cycle;

    /** The element that the row next to the leaves works on in the next minor cycle. */
    private int enteringElement;

    /** The element that the root works on in the next minor cycle. */
    private int leavingElement;

    public Network(Shape shape) {
        this.shape = shape;
        operators = shape.operators().toArray(Operator[]::new);
        depth = shape.depth();
        leaves = shape.leaves();
        written = new StateVector[shape.ports()];
        Arrays.setAll(written, port -> new StateVector(operators.length));
        leafValues = new long[operators.length][leaves];
        leafTags = new long[operators.length][leaves];
        for (int element = 0; element < operators.length; element++) {
            Arrays.fill(leafValues[element], shape.ports(), leaves, operators[element].identity());
        }
        values = new long[leaves];
        tags = new long[leaves];
        assembling = new StateVector(operators.length);
        output = new StateVector(operators.length);
        leavingElement = Math.floorMod(1 - depth, operators.length);
    }

    public Shape shape() {
        return shape;
    }

    /** Returns the number of minor cycles run so far. */
    public long cycle() {
        return cycle;
    }

    /** Presents a copy of a vector at a port. The tree takes the newest when the next input cycle begins. */
    public void write(int port, StateVector vector) {
        if (port < 0 || port >= written.length) {
            throw new IllegalArgumentException("the ports are 0 to " + (written.length - 1) + ", not " + port);
        }
        requireFits(vector);
        written[port].copyFrom(vector);
        newlyWritten.set(port);
    }

    /** Runs one minor cycle, and returns whether that completed a vector in the OUT register. */
    public boolean clock() {
        if (enteringElement == 0) {
            takeWritten();
        }
        // The root goes first, so that each row still sees what the row above held before this clock edge.
        int element = leavingElement;
        for (int row = 1; row < leaves / 2; row *= 2) {
            clockRow(operators[element], row, values, tags, 2 * row);
            element = next(element);
        }
        clockRow(operators[enteringElement], leaves / 2, leafValues[enteringElement], leafTags[enteringElement], 0);
        enteringElement = next(enteringElement);
        assembling.set(leavingElement, values[1], tags[1]);
        leavingElement = next(leavingElement);

        boolean complete = ++cycle >= depth && leavingElement == 0;
        if (complete) {
            StateVector spare = output;
            output = assembling;
            assembling = spare;
        }
        return complete;
    }

    /** Copies the OUT register, which all ports see: the last complete vector, or zeros before the first. */
    public void read(StateVector into) {
        requireFits(into);
        into.copyFrom(output);
    }

    /** Returns the value in the register of a node, from 1 to one less than {@link Shape#leaves}. */
    public long nodeValue(int node) {
        return values[requireNode(node)];
    }

    /** Returns the tag in a node's register. */
    public long nodeTag(int node) {
        return tags[requireNode(node)];
    }

    private void takeWritten() {
        for (int port = newlyWritten.nextSetBit(0); port >= 0; port = newlyWritten.nextSetBit(port + 1)) {
            for (int element = 0; element < operators.length; element++) {
                leafValues[element][port] = written[port].value(element);
                leafTags[element][port] = written[port].tag(element);
            }
        }
        newlyWritten.clear();
    }

    /** Clocks the nodes numbered {@code row} to {@code 2 * row - 1}, whose operands begin at {@code first}. */
    private void clockRow(Operator operator, int row, long[] fromValues, long[] fromTags, int first) {
        if (operator != Operator.MIN && operator != Operator.MAX) {
            for (int node = row, operand = first; node < 2 * row; node++, operand += 2) {
                values[node] = operator.apply(fromValues[operand], fromValues[operand + 1]);
                tags[node] = fromTags[operand];
            }
            return;
        }
        // Inverting every bit reverses the order of values, so one loop without a branch serves both MIN and MAX.
        long invert = operator == Operator.MAX ? -1 : 0;
        for (int node = row, operand = first; node < 2 * row; node++, operand += 2) {
            int winner = operand + ((fromValues[operand + 1] ^ invert) < (fromValues[operand] ^ invert) ? 1 : 0);
            values[node] = fromValues[winner];
            tags[node] = fromTags[winner];
        }
    }

    private int next(int element) {
        return element + 1 == operators.length ? 0 : element + 1;
    }

    private void requireFits(StateVector vector) {
        if (vector.elements() != operators.length) {
            throw new IllegalArgumentException(
                    "this network's vectors have " + operators.length + " elements, not " + vector.elements());
        }
    }

    private int requireNode(int node) {
        if (node < 1 || node >= leaves) {
            throw new IllegalArgumentException("the nodes are 1 to " + (leaves - 1) + ", not " + node);
        }
        return node;
    }
}
