package prn.engine.internal.meter;

import org.agrona.collections.LongArrayQueue;
import prn.sim.Model;

/** The values of true GVT that are being timed at one host, in rising order. */
final class Lags {
    /** Each value is followed by the instant at which true GVT reached it. */
    private final LongArrayQueue awaited = new LongArrayQueue();

    private final WaitTimer timer;

    Lags(WaitTimer timer) {
        this.timer = timer;
    }

    void begin(long value, long nowNs) {
        awaited.offerLong(value);
        awaited.offerLong(nowNs);
        timer.begin(nowNs);
    }

    /** Returns the lowest value that is being timed, or {@link Model#NEVER}. */
    long lowest() {
        return awaited.isEmpty() ? Model.NEVER : awaited.peekLong();
    }

    /** Ends the wait for each value up to a GVT. */
    void end(long gvt, long nowNs) {
        while (!awaited.isEmpty() && awaited.peekLong() <= gvt) {
            awaited.pollLong();
            timer.end(awaited.pollLong(), nowNs);
        }
    }
}
