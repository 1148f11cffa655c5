package prn.network;

import java.util.List;

/** The size of a network, and the operator of each element of its state vectors. */
public record Shape(int ports, List<Operator> operators) {
    public static final int MAX_PORTS = 4096;
    public static final int MAX_ELEMENTS = 256;

    public Shape {
        if (ports < 1 || ports > MAX_PORTS) {
            throw new IllegalArgumentException("a network has 1 to " + MAX_PORTS + " ports, not " + ports);
        }
        if (operators.isEmpty() || operators.size() > MAX_ELEMENTS) {
            throw new IllegalArgumentException(
                    "a state vector has 1 to " + MAX_ELEMENTS + " elements, not " + operators.size());
        }
        operators = List.copyOf(operators);
    }

    public int elements() {
        return operators.size();
    }

    /** Returns the number of ALU rows. */
    public int depth() {
        return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(ports - 1));
    }

    /** Returns the number of tree inputs. Those beyond the ports hold the operator's identity. */
    public int leaves() {
        return 1 << depth();
    }

    /** Returns the minor cycles from a vector's first element entering the tree to its last one leaving. */
    public int reductionCycles() {
        return depth() + elements() - 1;
    }
}
