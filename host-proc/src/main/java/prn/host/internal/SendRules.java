package prn.host.internal;

import prn.sim.Model;

/** Refuses the sends that a model must not make. */
final class SendRules {
    /** The longest chain of zero-delay events. Anything longer is taken to be endless. */
    static final int MAX_ZERO_DELAY_CHAIN = 100_000;

    /**
     * The most events of deep zero-delay chains that one host may send at one instant. Many chains side by side would
     * fill the heap before any reached {@link #MAX_ZERO_DELAY_CHAIN}.
     */
    private static final int MAX_ZERO_DELAY_EVENTS = 2_000_000;

    /** Only the events that are deeper in a chain than this count towards {@link #MAX_ZERO_DELAY_EVENTS}. */
    private static final int SUSPECT_CHAIN = 16;

    private final int lps;
    private final long lookahead;
    private long chainTime = LpTable.NO_TIME;
    private int chainEvents;

    SendRules(Model model) {
        lps = model.lps();
        lookahead = model.lookahead();
    }

    /** Checks a send's target and time. The lookahead binds only an event that sends to another LP. */
    void check(int target, long delay, long time, boolean boundByLookahead) {
        if (target < 0
                || target >= lps
                || delay < 0
                || time < 0
                || time == Model.NEVER
                || (delay < lookahead && boundByLookahead)) {
            throw new RuleBroken(problem(target, delay, time));
        }
    }

    private String problem(int target, long delay, long time) {
        if (target < 0 || target >= lps) {
            return "sent an event to LP " + target + ", but LPs are 0 to " + (lps - 1);
        }
        if (delay < 0) {
            return "sent an event into the past (a delay of " + delay + " ticks)";
        }
        return time < 0 || time == Model.NEVER
                ? "sent an event with a delay of " + delay + " ticks, which overflows 64-bit time"
                : "sent to LP " + target + " with a delay of " + delay + " ticks, below the model's lookahead of "
                        + lookahead;
    }

    /** Checks and returns the depth of a send with no delay. One that is made again while coasting is not counted. */
    int checkDepth(int depth, long now, boolean coasting) {
        boolean counted = depth > SUSPECT_CHAIN && !coasting;
        if (counted) {
            chainEvents = now == chainTime ? chainEvents + 1 : 1;
            chainTime = now;
        }
        if (depth > MAX_ZERO_DELAY_CHAIN || (counted && chainEvents > MAX_ZERO_DELAY_EVENTS)) {
            throw new RuleBroken("is in an endless chain of zero-delay events: time has stopped advancing");
        }
        return depth;
    }
}
