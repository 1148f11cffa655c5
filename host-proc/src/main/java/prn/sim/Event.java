package prn.sim;

import org.jspecify.annotations.Nullable;

/** The event being handled. Its time is {@link Lp#now}. */
public interface Event {
    /** Returns the LP that sent it. */
    int source();

    /** Returns the time at which it was sent. */
    long sendTime();

    /** Returns the kind that the sender gave, or 0. */
    int kind();

    /** Returns the first word of the payload, or 0. */
    long value();

    /** Returns the second word of the payload, or 0. */
    long extra();

    /** Returns a new copy of the record that was sent, or null for an event that was sent as words. */
    default @Nullable Record message() {
        return null;
    }
}
