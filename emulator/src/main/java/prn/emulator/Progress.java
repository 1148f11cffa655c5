package prn.emulator;

import prn.engine.internal.machine.RunProgress;
import prn.host.internal.Workload;
import prn.sim.Model;
import prn.text.internal.Formats;

/** How far a run has got, at about this moment. */
public final class Progress {
    private final RunProgress progress;
    private final Workload workload;

    Progress(RunProgress progress, Workload workload) {
        this.progress = progress;
        this.workload = workload;
    }

    /** Returns the highest GVT that a host has read, in ticks, up to the end time. */
    public long gvt() {
        return Math.min(progress.gvt(), workload.endTime());
    }

    public long committedEvents() {
        return progress.committed();
    }

    /** Returns GVT over the end time, or NaN if the run has none. */
    public double fraction() {
        return workload.endTime() == Model.NEVER ? Double.NaN : (double) gvt() / workload.endTime();
    }

    @Override
    public String toString() {
        return "GVT " + Formats.number(workload.inUnits(gvt()).doubleValue()) + ", "
                + Formats.count(committedEvents(), "event") + " committed";
    }
}
