package prn.reduction.internal;

import java.util.List;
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

    /**
     * A bit for this round and one for the last, of three: after the AND, a round's bit says that all have got there.
     */
    static final int ARRIVED = 0;

    private static final int ROUNDS = 6;

    private final Port port;
    private final StateVector local = new StateVector(OPERATORS.size());
    private final StateVector global = new StateVector(OPERATORS.size());
    private int round;
    private boolean waiting;

    public PrnReducer(Port port) {
        this.port = port;
    }

    @Override
    public void contribute(long toSum, long toMinimum) {
        long last = 1L << (round % 3);
        round = (round + 1) % ROUNDS;
        local.set(ARRIVED, last | 1L << (round % 3), 0);
        local.set(sumElement(), toSum, 0);
        local.set(sumElement() + 1, toMinimum, 0);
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

    private int sumElement() {
        return 1 + 2 * (round % 2);
    }
}
