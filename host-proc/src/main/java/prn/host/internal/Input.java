package prn.host.internal;

/**
 * An event from outside the model. Its LP sees it as one that it has sent to itself at that very time, so it runs after
 * the tick's events from earlier times, and before those with no delay.
 *
 * @param rank how many inputs for the same LP and time came before it
 */
public record Input(long time, int lp, int kind, long value, long extra, int rank) {
    /** Inputs take send indexes from here up, which marks them, since no LP sends so many events in one instant. */
    private static final int FIRST_INDEX = 1 << 30;

    int allocateIn(EventPool pool) {
        int event = pool.allocate(lp);
        pool.setOrder(event, time, time, 0, lp);
        pool.setWords(event, FIRST_INDEX + rank, kind, value, extra);
        return event;
    }

    /** Returns whether an event's content is that of an input. */
    static boolean isIn(long[] content, int offset) {
        return EventPool.indexIn(content, offset) >= FIRST_INDEX;
    }

    /** Returns the input that an event was made from. */
    static Input in(EventPool pool, int event) {
        return new Input(
                pool.time(event),
                pool.target(event),
                pool.kind(event),
                pool.value(event),
                pool.extra(event),
                pool.index(event) - FIRST_INDEX);
    }
}
