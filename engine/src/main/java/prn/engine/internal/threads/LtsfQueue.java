package prn.engine.internal.threads;

import java.util.concurrent.atomic.AtomicLongArray;
import prn.sim.Model;

/**
 * A queue of hosts, from which any number of workers take one host at a time, lowest timestamp first (Weber §7.3.1). A
 * worker that takes a host sees all that the previous worker did to it. There is no lock. The queue is short enough to
 * scan, since each scan pays for a whole step.
 */
public final class LtsfQueue {
    public static final int NONE = -1;

    private static final long TAKEN = -1;

    private final AtomicLongArray times;

    /** Creates a queue that holds hosts 0, 1, 2 …, all at time 0. */
    public LtsfQueue(int hosts) {
        times = new AtomicLongArray(hosts);
    }

    public int hosts() {
        return times.length();
    }

    /**
     * Takes the host with the lowest time, or returns {@link #NONE} if every host in the queue is at
     * {@link Model#NEVER}.
     */
    public int takeLowest() {
        while (true) {
            int lowest = NONE;
            long lowestTime = Model.NEVER;
            for (int host = 0; host < times.length(); host++) {
                long time = times.get(host);
                if (time != TAKEN && time < lowestTime) {
                    lowest = host;
                    lowestTime = time;
                }
            }
            if (lowest == NONE || times.compareAndSet(lowest, lowestTime, TAKEN)) {
                return lowest;
            }
        }
    }

    /** Takes a host whatever its time, and returns false if another worker has it. */
    public boolean take(int host) {
        return times.getAndSet(host, TAKEN) != TAKEN;
    }

    /** Gives back a host that the caller has taken. */
    public void put(int host, long time) {
        times.setRelease(host, time);
    }
}
