package prn.fpga.internal.wire;

import java.util.List;
import prn.network.Operator;
import prn.network.Shape;

/** The parameters that the RTL is built with. A session may use fewer ports and elements. */
public record CoreSize(int ports, int elements, int valueBits, int tagBits) {
    public static final int MAX_PORTS = 64;
    public static final int MAX_ELEMENTS = 64;

    public CoreSize {
        require("ports", ports, 1, MAX_PORTS);
        require("elements", elements, 1, MAX_ELEMENTS);
        require("value bits", valueBits, 2, Long.SIZE);
        require("tag bits", tagBits, 1, Long.SIZE);
    }

    /** A size with the model's 64-bit values and tags. */
    public CoreSize(int ports, int elements) {
        this(ports, elements, Long.SIZE, Long.SIZE);
    }

    public boolean isFullWidth() {
        return valueBits == Long.SIZE && tagBits == Long.SIZE;
    }

    /** Returns the number of ALUs. */
    public int nodes() {
        return new Shape(ports, List.of(Operator.MIN)).leaves() - 1;
    }

    /** Returns the width of an element's number. */
    public int elementBits() {
        return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(elements - 1));
    }

    /** Returns the most minor cycles that our network takes from a commit to the output, with all elements in use. */
    public int settlingCycles() {
        return Integer.bitCount(nodes()) + 2 * (elements - 1);
    }

    /**
     * Returns the minor cycles within which any network must bring a vector to its output. That is ample even for one
     * with a single ALU.
     */
    public int latencyBound() {
        return 4096 + 4 * ports * elements;
    }

    /** Returns the Verilog parameters, as NAME=value. */
    public List<String> parameters() {
        return List.of("PORTS=" + ports, "ELEMENTS=" + elements, "VALUE_BITS=" + valueBits, "TAG_BITS=" + tagBits);
    }

    @Override
    public String toString() {
        return ports + (ports == 1 ? " port, " : " ports, ") + elements + (elements == 1 ? " element, " : " elements, ")
                + valueBits + "-bit values, " + tagBits + "-bit tags";
    }

    private static void require(String what, int count, int lowest, int highest) {
        if (count < lowest || count > highest) {
            throw new IllegalArgumentException(
                    "the RTL has " + lowest + " to " + highest + " " + what + ", not " + count);
        }
    }
}
