package prn.host.internal;

import java.util.function.IntPredicate;
import prn.sim.Model;

/**
 * The rollback of Kodukula, <i>An Adaptive Time Window Algorithm for Large Scale Network Emulation</i>, §3.3.1.2.3. A
 * straggler from another host makes its receiver tell all hosts, which undo whatever they have run after its time and
 * pass nothing on. Until it has gone to every host, the broadcast counts for GVT as a message with that time.
 */
final class RollbackBroadcast {
    private final int self;
    private final int hosts;
    private long time = Model.NEVER;
    private int next;

    RollbackBroadcast(int self, int hosts) {
        this.self = self;
        this.hosts = hosts;
        next = hosts;
    }

    /**
     * Begins a broadcast. One that has not yet gone to all hosts is merged into it, with the earlier of the two times.
     */
    void begin(long stragglerTime) {
        time = Math.min(time, stragglerTime);
        next = 0;
    }

    /** Returns the time of the broadcast that is under way, or {@link Model#NEVER}. */
    long time() {
        return time;
    }

    /**
     * Offers each host that has yet to be told to a sender, which returns whether it told that host. Returns whether
     * the broadcast got any further.
     */
    boolean release(IntPredicate sender) {
        int first = next;
        while (next < hosts && (next == self || sender.test(next))) {
            next++;
        }
        time = next == hosts ? Model.NEVER : time;
        return next > first;
    }
}
