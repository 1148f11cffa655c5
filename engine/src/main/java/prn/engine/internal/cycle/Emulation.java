package prn.engine.internal.cycle;

import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.meter.Meter;

/** The state that the cycle engine's classes share while they step the machine. */
record Emulation(
        Machine machine,
        Timing timing,
        Calendar calendar,
        DelayNetwork hostNetwork,
        Meter meter,
        HeldTime held,
        @Nullable Managers managers,
        Plan plan) {
    /** Returns whether a pair has a manager thread or an auxiliary processor to run the GVT algorithm. */
    boolean hasCoprocessor(int pair) {
        return managers != null || machine.auxiliary(pair) != null;
    }

    /** Charges time to whichever runs a pair's GVT algorithm: its manager, or else its host, which must be stepping. */
    void spendOnGvt(int pair, long ns) {
        if (managers != null) {
            managers.occupy(pair, ns);
        } else {
            spendHostTime(ns);
        }
    }

    /** Charges the stepping host for time spent on the GVT algorithm. */
    void spendHostTime(long ns) {
        hostNetwork.occupyHost(ns);
        held.add(ns);
    }
}
