package prn.host.internal;

import static prn.host.internal.EventPool.CANCELLED;
import static prn.host.internal.EventPool.FAILED;
import static prn.host.internal.EventPool.FREE;
import static prn.host.internal.EventPool.HAS_OUTPUT;
import static prn.host.internal.EventPool.HAS_PAYLOAD;
import static prn.host.internal.EventPool.HAS_SIDE_EFFECTS;
import static prn.host.internal.EventPool.IN_OUTBOX;
import static prn.host.internal.EventPool.ORPHANED;
import static prn.host.internal.EventPool.PARKED;
import static prn.host.internal.EventPool.PROCESSED;
import static prn.host.internal.EventPool.QUEUED;
import static prn.host.internal.EventPool.RECEIVED;
import static prn.host.internal.EventPool.SENT;
import static prn.host.internal.EventPool.SENT_PAST_END;
import static prn.host.internal.EventPool.SUSPENDED;
import static prn.host.internal.EventPool.TIMER;

import java.util.Arrays;

/**
 * What the kernel's assertions share: the rules for the flags of an {@link EventPool} row, and the way to tell a failed
 * assertion from a model's failure. Only {@code assert} statements use this class.
 *
 * <p>Three rules hold for a new assertion. It must be cheap, since every test runs it. It must not take a hot method
 * past 35 or 120 bytes of bytecode, where the JIT stops inlining; an {@code assert} takes 22 bytes even when it is
 * disabled, so the smallest methods call a method that holds it. And it must not rely on GVT being right, since
 * verification runs wrong algorithms and reports their faults itself.
 *
 * <p>There is one case in which a wrong GVT does break the tables. Under lazy cancellation, one that is too high can
 * commit an event whose sender is undone later, or has yet to run again. The sender then refers to a free row, and the
 * assertions on rows fail.
 */
final class Invariants {
    /** The flags that running an event sets, and that undoing it clears. */
    static final int HAS_RUN = PROCESSED | FAILED | SENT_PAST_END | HAS_OUTPUT | HAS_SIDE_EFFECTS;

    /** The flags of the copy that a sender keeps of an event for another host. */
    static final int SENDERS_COPY = IN_OUTBOX | SENT | ORPHANED;

    /** An event with any of these flags may neither enter the pending set nor begin to run. */
    static final int NOT_WAITING = HAS_RUN | SENDERS_COPY | CANCELLED | PARKED | QUEUED | FREE;

    private Invariants() {}

    /** Returns whether a row that is in use may have these flags together. */
    static boolean areCompatible(int flags) {
        return (flags & FREE) == 0
                // A sender's copy never runs: the receiver makes an event of its own from the message.
                && excludes(flags, SENDERS_COPY, HAS_RUN | RECEIVED | TIMER | QUEUED)
                // An orphan is still to be sent, and nothing can cancel it.
                && requires(flags, ORPHANED, IN_OUTBOX)
                && excludes(flags, ORPHANED, SENT | CANCELLED)
                // A copy that has been sent returns to the outbox only as its antimessage.
                && requires(flags, IN_OUTBOX | SENT, CANCELLED)
                // An event is undone before it waits again, or is cancelled or suspended.
                && excludes(flags, HAS_RUN, QUEUED | CANCELLED | SUSPENDED)
                // The side effects of an event that fails are undone at once.
                && excludes(flags, FAILED, HAS_SIDE_EFFECTS)
                && excludes(flags, TIMER, RECEIVED | HAS_PAYLOAD)
                && requires(flags, SUSPENDED, TIMER)
                && requires(flags, PARKED, SUSPENDED)
                && excludes(flags, PARKED, QUEUED | CANCELLED);
    }

    /**
     * Returns whether what came out of a model's handler is one of the kernel's own assertions, which failed while the
     * handler was calling its {@link prn.sim.Lp}. Held as the event's failure, it would vanish in a rollback.
     */
    static boolean isKernelAssertion(Throwable thrown) {
        return thrown instanceof AssertionError
                && Arrays.stream(thrown.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals(RunningEvent.class.getName()));
    }

    private static boolean excludes(int flags, int these, int those) {
        return (flags & these) == 0 || (flags & those) == 0;
    }

    private static boolean requires(int flags, int all, int needed) {
        return (flags & all) != all || (flags & needed) != 0;
    }
}
