package prn.emulator;

/** Why a run ended. */
public enum StopReason {
    /** Only events at or after the end time were left. */
    END_TIME,
    /** The model ran out of events. */
    NO_EVENTS,
    /** The run was cut short. Its results are those of a run that ended at the GVT reached. */
    INTERRUPTED,
    /** An event called {@link prn.sim.Lp#stop}, or a client of a served run asked for its end. */
    STOPPED
}
