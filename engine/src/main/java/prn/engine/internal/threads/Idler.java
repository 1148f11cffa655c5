package prn.engine.internal.threads;

import java.util.concurrent.locks.LockSupport;

/**
 * What a thread does when a step finds no work. With a core to itself it spins, since work is a cache miss away. When
 * threads outnumber cores, the thread that it waits for probably needs this core, so it yields. In the end it sleeps
 * briefly. Sleeping until another thread wakes it costs more in wake-ups than it saves, unless there are dozens of
 * threads to a core.
 *
 * <p>A yield to a busy process gives away a whole time slice, and an acknowledgment may wait for six slices in turn.
 * The scheduler favours a thread that wakes from sleep. So after a slow yield, short sleeps replace yields for a while.
 */
final class Idler {
    private static final int SPINS = 200;
    private static final int YIELDS = 2000;
    private static final long NAP_NS = 100_000;

    /** A yield is slow if it takes longer than this for each of the run's own threads on a core. */
    private static final long TURN_NS = 1_000_000;

    private static final int NAPS_AFTER_SLOW_YIELD = 200;

    private final int spins;
    private final long slowYieldNs;
    private int idleRounds;
    private int napsOwed;

    Idler(int threads, int cores) {
        spins = threads <= cores ? SPINS : 0;
        slowYieldNs = TURN_NS * ((threads + cores - 1) / cores);
    }

    void after(boolean worked) {
        if (worked) {
            idleRounds = 0;
        } else if (idleRounds < spins) {
            idleRounds++;
            Thread.onSpinWait();
        } else if (idleRounds < spins + YIELDS && napsOwed == 0) {
            idleRounds++;
            yieldCore();
        } else {
            napsOwed = Math.max(0, napsOwed - 1);
            LockSupport.parkNanos(NAP_NS);
        }
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private void yieldCore() {
        long beganNs = System.nanoTime();
        Thread.yield();
        if (System.nanoTime() - beganNs > slowYieldNs) {
            napsOwed = NAPS_AFTER_SLOW_YIELD;
        }
    }
}
