package prn.engine.internal.cycle;

import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.meter.Meter;

/** What the steps of all parts share. */
record Emulation(
        Machine machine,
        Timing timing,
        Calendar calendar,
        DelayNetwork hostNetwork,
        Meter meter,
        HeldTime held,
        @Nullable Managers managers,
        Plan plan) {
    /** Returns whether something beside the host works on the GVT algorithm at a pair. */
    boolean hasCoprocessor(int pair) {
        return managers != null || machine.auxiliary(pair) != null;
    }

    /** Has whoever runs the GVT algorithm at a pair spend some time: its manager, or else the host, which is stepping.
     */
    void spendOnGvt(int pair, long ns) {
        if (managers != null) {
            managers.occupy(pair, ns);
        } else {
            spendHostTime(ns);
        }
    }

    /** Has the stepping host spend some time on the GVT algorithm. */
    void spendHostTime(long ns) {
        hostNetwork.occupyHost(ns);
        held.add(ns);
    }
}
