package prn.fpga.internal.cosim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import prn.fpga.internal.tools.Pins;
import prn.network.StateVector;

/** The vectors that one port has committed since a reset, and which of them an output may still include. */
final class PortHistory {
    /** How many vectors that are too old for an output are kept, to explain a wrong output. */
    private static final int OLD_ONES_KEPT = 16;

    private final List<Committed> vectors = new ArrayList<>();
    private StateVector draft;

    /** The numbers of the oldest vector that the last output may have had, and of the newest vector that is overdue. */
    private long shown;

    private long due;

    /** The number of the newest vector at the last take. */
    private long offered;

    PortHistory(int elements) {
        draft = new StateVector(elements);
        commit(0, 0);
    }

    void write(Pins pins) {
        draft.set(pins.inElement, pins.inValue, pins.inTag);
    }

    void commit(long edge, long ticks) {
        vectors.add(new Committed(draft, vectors.isEmpty() ? 0 : newest().number() + 1, edge, ticks));
        draft = new StateVector(draft.elements());
    }

    /** Marks a take, whose output must include whatever was committed by tick {@code dueTicks}. */
    void take(long dueTicks) {
        offered = newest().number();
        while (due < offered && get(due + 1).ticks() <= dueTicks) {
            due++;
        }
        int spent = index(Math.max(shown, due)) - OLD_ONES_KEPT;
        if (spent > vectors.size() / 2 + OLD_ONES_KEPT) {
            vectors.subList(0, spent).clear();
            due = Math.max(due, vectors.get(0).number());
        }
    }

    Committed newest() {
        return vectors.get(vectors.size() - 1);
    }

    Committed offered() {
        return get(offered);
    }

    /** Returns the vectors that the output at the last take may include. */
    List<Committed> allowed() {
        return from(Math.max(shown, due));
    }

    List<Committed> allowedOrOverdue() {
        return from(shown);
    }

    List<Committed> allowedOrOld() {
        return from(Math.max(shown, due) - OLD_ONES_KEPT);
    }

    /**
     * Notes that the output had one of the {@code possible} vectors, and returns the first vector that it certainly
     * lacked, if any.
     */
    Optional<Committed> narrowTo(List<Committed> possible) {
        shown = possible.get(0).number();
        long lacked = possible.get(possible.size() - 1).number() + 1;
        return lacked <= offered ? Optional.of(get(lacked)) : Optional.empty();
    }

    private List<Committed> from(long number) {
        return vectors.subList(Math.max(0, index(number)), index(offered) + 1);
    }

    private Committed get(long number) {
        return vectors.get(index(number));
    }

    private int index(long number) {
        return (int) (number - vectors.get(0).number());
    }
}
