package prn.reduction.internal;

import java.util.List;
import java.util.stream.Stream;
import prn.gvt.internal.Reducer;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;

/**
 * A barrier with a sum and a minimum, on the reduction network. A fast host may begin the next round before a slow one
 * has read this one's result, so rounds alternate between two pairs of elements. It cannot get further ahead than that.
 */
public final class PrnReducer implements Reducer {
    public static final List<Operator> OPERATORS =
            List.of(Operator.AND, Operator.SUM, Operator.MIN, Operator.SUM, Operator.MIN);

    /** The operators for a reducer that also has a maximum, which takes two more elements. */
    static final List<Operator> WITH_MAXIMUM = Stream.concat(OPERATORS.stream(), Stream.of(Operator.MAX, Operator.MAX))
            .toList();

    /**
     * The element that shows when a round is complete. Rounds take three bits in turn, and a port sets those of its
     * current and its previous round. After the AND, a round's bit says that every port has contributed to it.
     */
    static final int ARRIVED = 0;

    /** Rounds are counted modulo this, since they use three bits and two sets of elements in turn. */
    private static final int ROUNDS = 6;

    private final Port port;
    private final StateVector local;
    private final StateVector global;
    private int round;
    private boolean waiting;

    /** Creates a reducer for a network with {@link #OPERATORS}. Its maximum is always 0. */
    public PrnReducer(Port port) {
        this(port, OPERATORS);
    }

    PrnReducer(Port port, List<Operator> operators) {
        this.port = port;
        local = new StateVector(operators.size());
        global = new StateVector(operators.size());
    }

    @Override
    public void contribute(long toSum, long toMinimum, long toMaximum) {
        long last = 1L << (round % 3);
        round = (round + 1) % ROUNDS;
        local.set(ARRIVED, last | 1L << (round % 3), 0);
        local.set(sumElement(), toSum, 0);
        local.set(sumElement() + 1, toMinimum, 0);
        if (hasMaximum()) {
            local.set(maximumElement(), toMaximum, 0);
        }
        port.write(local);
        waiting = true;
    }

    @Override
    public boolean poll() {
        port.read(global);
        boolean complete = waiting && (global.value(ARRIVED) & 1L << (round % 3)) != 0;
        waiting &= !complete;
        return complete;
    }

    @Override
    public long sum() {
        return global.value(sumElement());
    }

    @Override
    public long minimum() {
        return global.value(sumElement() + 1);
    }

    @Override
    public long maximum() {
        return hasMaximum() ? global.value(maximumElement()) : 0;
    }

    private boolean hasMaximum() {
        return local.elements() > OPERATORS.size();
    }

    private int maximumElement() {
        return OPERATORS.size() + round % 2;
    }

    private int sumElement() {
        return 1 + 2 * (round % 2);
    }
}
