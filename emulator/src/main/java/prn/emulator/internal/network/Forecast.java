package prn.emulator.internal.network;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.RunProgress;
import prn.sim.Model;
import prn.text.internal.Formats;

/** Tells a user, early on, how long a run that waits for a board will take. */
public final class Forecast implements Consumer<RunProgress> {
    private static final long WATCH_NS = 2_000_000_000L;
    private static final long WORTH_SAYING_NS = 10_000_000_000L;

    private final long endTime;
    private final Consumer<String> notes;
    private final LongSupplier clockNs;
    private long firstGvt;
    private long firstNs;
    private boolean settled;

    /** Follows a run to an end time, if it has one. */
    public Forecast(long endTime, Consumer<String> notes, LongSupplier clockNs) {
        this.endTime = endTime;
        this.notes = notes;
        this.clockNs = clockNs;
        settled = endTime == Model.NEVER;
    }

    /** Returns what can be said before the run begins. */
    static String ofRoundTrips(long roundTripNs, Algorithm algorithm) {
        return "a round trip to the board takes " + Formats.time((double) roundTripNs)
                + " or more, and GVT waits for each"
                + (algorithm.has(Algorithm.Trait.TWO_PHASE_ACKS)
                        ? "; --gvt prn-count usually needs far fewer than " + algorithm + " (3.7 times fewer on PHOLD)"
                        : "");
    }

    /** The pace is taken from GVT's first step on, which leaves out the building of a virtual board. */
    @Override
    public void accept(RunProgress progress) {
        long nowNs = clockNs.getAsLong();
        if (firstGvt == 0) {
            firstGvt = progress.gvt();
            firstNs = nowNs;
        } else if (!settled && nowNs - firstNs >= WATCH_NS && progress.gvt() > firstGvt) {
            settled = true;
            double leftNs = (double) (nowNs - firstNs) * (endTime - progress.gvt()) / (progress.gvt() - firstGvt);
            if (leftNs >= WORTH_SAYING_NS) {
                notes.accept("at this pace, the round trips to the end time will take " + Formats.roughly(leftNs));
            }
        }
    }
}
