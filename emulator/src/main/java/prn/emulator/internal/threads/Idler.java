package prn.emulator.internal.threads;

import java.util.concurrent.locks.LockSupport;

/**
 * What a thread does when a step finds no work. With a core to itself it spins, since work is a cache miss away. When
 * threads outnumber cores, the thread that it waits for probably needs this core, so it yields. In the end it naps.
 * Sleeping until woken by name costs more in wake-ups than it saves, unless there are dozens of threads to a core.
 */
final class Idler {
    private static final int SPINS = 200;
    private static final int YIELDS = 2000;
    private static final long NAP_NS = 100_000;

    private final int spins;
    private int idleRounds;

    Idler(boolean ownCore) {
        spins = ownCore ? SPINS : 0;
    }

    @SuppressWarnings("ThreadPriorityCheck")
    void after(boolean worked) {
        if (worked) {
            idleRounds = 0;
        } else if (idleRounds < spins) {
            idleRounds++;
            Thread.onSpinWait();
        } else if (idleRounds < spins + YIELDS) {
            idleRounds++;
            Thread.yield();
        } else {
            LockSupport.parkNanos(NAP_NS);
        }
    }
}
