package prn.engine.internal.meter;

import prn.host.internal.Workload;
import prn.text.internal.Formats;

/** A violation of Criterion 1: at this instant of the engine's clock, a host could read a GVT above true GVT. */
public record EarlyGvt(long atNs, int host, long gvt, long trueGvt) {
    public String describe(Workload workload) {
        return "after " + Formats.time((double) atNs) + ", host " + host + " could read a GVT of " + workload.show(gvt)
                + " while there was an event or message for time " + workload.show(trueGvt);
    }
}
