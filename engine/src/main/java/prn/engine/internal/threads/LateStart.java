package prn.engine.internal.threads;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Has one thread do two tasks by turns, until a second thread begins. That leaves a core to the JIT compiler at the start
 * of a run. Otherwise the compiler takes a core from one host, the others wait for that host, and all run slow code for longer.
 * {@code docs/performance.md} gives what this gains.
 *
 * <p>The task that is not being done lies in a slot. So the second thread can take it whenever it likes, even if the first
 * is caught in an event that never ends.
 */
public final class LateStart {
    private static final long POLL_NS = 2_000_000;

    private final AtomicReference<@Nullable BooleanSupplier> slot;
    private final BooleanSupplier mayBegin;
    private BooleanSupplier early;
    private @Nullable BooleanSupplier late;

    public LateStart(BooleanSupplier one, BooleanSupplier other, BooleanSupplier mayBegin) {
        this.mayBegin = mayBegin;
        early = one;
        slot = new AtomicReference<>(other);
    }

    /** Takes a step for the first thread, which changes tasks each time for as long as it has both. */
    public boolean stepEarly() {
        BooleanSupplier waiting = slot.get();
        if (waiting != null && slot.compareAndSet(waiting, early)) {
            early = waiting;
        }
        return early.getAsBoolean();
    }

    /** Takes a step for the second thread, which sleeps until it may take a task. */
    public boolean stepLate() {
        if (late != null) {
            return late.getAsBoolean();
        }
        if (mayBegin.getAsBoolean()) {
            late = slot.getAndSet(null);
        } else {
            LockSupport.parkNanos(POLL_NS);
        }
        return true;
    }
}
