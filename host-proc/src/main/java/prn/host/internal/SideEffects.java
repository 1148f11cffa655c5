package prn.host.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import prn.host.internal.statistics.Statistics;

/**
 * Undoes or commits what an event does besides writing state words and sending: setting and cancelling timers, and
 * giving values to statistics. Each such side effect is a negative code and a value in the event's {@link History}
 * record.
 */
final class SideEffects {
    /** The code for setting a timer. The value is the timer's handle. */
    static final int TIMER_SET = -1;

    /** The code for cancelling a timer. The value is the timer's event. */
    static final int TIMER_CANCELLED = -2;

    /**
     * From here down, each name of a statistic has two codes: one for an observation, and one for a level. The value is
     * a double's bits.
     */
    private static final int FIRST_STATISTIC = -3;

    private final Timers timers;
    private final LpTable lps;
    private final Statistics statistics = new Statistics();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    SideEffects(Timers timers, LpTable lps) {
        this.timers = timers;
        this.lps = lps;
    }

    Statistics statistics() {
        return statistics;
    }

    int codeOf(String statistic, boolean timed) {
        Integer number = numbers.get(statistic);
        if (number == null) {
            number = names.size();
            names.add(statistic);
            numbers.put(statistic, number);
        }
        return FIRST_STATISTIC - 2 * number - (timed ? 1 : 0);
    }

    void undo(int slot, int code, long value) {
        if (code == TIMER_SET) {
            timers.remove(value);
            lps.add(slot, LpTable.TIMERS, -1);
        } else if (code == TIMER_CANCELLED) {
            timers.undoCancel((int) value);
        }
    }

    void commit(int lp, long time, int code, long value) {
        if (code == TIMER_CANCELLED) {
            timers.commitCancel((int) value);
        } else if (code <= FIRST_STATISTIC) {
            int index = FIRST_STATISTIC - code;
            statistics.add(names.get(index / 2), index % 2 == 1, lp, time, Double.longBitsToDouble(value));
        }
    }
}
