package prn.verif.internal;

import prn.emulator.internal.sync.WindowPolicy;
import prn.verif.internal.world.World;

/** The situations that schedules must reach before the absence of a violation means anything. */
public enum HardCase {
    ROLLBACK_CASCADE(false, "an antimessage caused a rollback that sent another"),
    TIE(false, "an LP ran two events with one time"),
    REORDERED(false, "a message overtook another"),
    ANTIMESSAGE_FIRST(false, "an antimessage overtook its message"),
    COASTED(false, "object state was rebuilt from a copy"),
    FAILURE_UNDONE(false, "an event threw, and was undone"),
    FAILURE_COMMITTED(false, "an event threw, and that ended the run"),
    FIRST_PHASE_PREEMPTED(true, "an ack was preempted before its sender saw it"),
    SECOND_PHASE_PREEMPTED(true, "an ack was preempted after its sender echoed it"),
    ACK_AHEAD_OF_SENT_MSG(true, "an ack arrived ahead of its SENT_MSG"),
    VALLEY(true, "a FIFO held a valley"),
    FIFO_FULL(true, "a host waited for a full FIFO"),
    MISSED_OUTPUT(true, "a reader missed an OUT vector"),
    SEVERAL_LANES(true, "acks ran in several lanes at once"),
    BATCH_ACROSS_WRAP(true, "a batch spanned the wrap of the sequence numbers");

    private final boolean afa2pOnly;
    private final String description;

    HardCase(boolean afa2pOnly, String description) {
        this.afa2pOnly = afa2pOnly;
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Returns whether the algorithm can meet this case at all, on machines of up to {@code pairs} pairs. */
    boolean canArise(World world, int pairs) {
        if (world.setup().policy().equals(WindowPolicy.LOCKSTEP)
                && (this == ANTIMESSAGE_FIRST || this == FAILURE_UNDONE)) {
            // In lockstep these can only arise within one instant, which is too rare to demand.
            return false;
        }
        if (!world.setup().policy().rollsBack()) {
            return this == TIE || this == FAILURE_COMMITTED || (this == REORDERED && pairs > 1);
        }
        return pairs > 1 ? !afa2pOnly || world.runsAfa2p() : this == TIE || this == FAILURE_COMMITTED;
    }
}
