package prn.verif.internal.world;

import prn.host.internal.Message;
import prn.reduction.internal.channel.EntryType;

/** Sees what happens in a {@link World}, from outside the parts. Arguments are valid only during the call. */
public interface Watcher {
    default void executing(int host, int lp, long time) {}

    default void rolledBack(int host, int lp, long time, int events) {}

    default void sending(Message message) {}

    default void receiving(Message message) {}

    default void enqueued(int pair, Entry entry) {}

    default void dequeued(int pair, Entry entry) {}

    /** A port has been written; {@link World#presented} has the vector. */
    default void written(int pair) {}

    /** A port has been read; if there was anything new, {@link World#seen} has it. */
    default void read(int pair, boolean news) {}

    default void ackCompleted(int pair, long tag) {}

    default void beforeMove(Move move) {}

    default void afterMove(Move move) {}

    /** The given moves are over, and from here on every part steps in turn. */
    default void fairPhaseBegins() {}

    /** The hosts have paused, and everything else has had its chance to catch up. */
    default void afterPause() {}

    /** The fair phase is over, whether or not the run has finished. */
    default void atEnd() {}

    /** An entry of a FIFO. */
    record Entry(EntryType type, long time, int peer, long sequence) {}
}
