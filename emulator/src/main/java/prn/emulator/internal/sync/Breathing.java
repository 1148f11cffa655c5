package prn.emulator.internal.sync;

import java.util.List;
import java.util.function.BooleanSupplier;
import prn.emulator.internal.gvt.Algorithms;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.engine.internal.machine.SyncScheme;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.sim.Model;

/**
 * Breathing Time Warp, from SPEEDES. The first Nrisk events beyond GVT send at once; later ones keep their messages
 * until GVT has passed them. With Nrisk at 0 that is Breathing Time Buckets. Nopt is the host's history limit.
 */
final class Breathing implements SyncPolicy {
    private static final Setting<Integer> NRISK = Setting.of(
                    "nrisk", 100, "breathing: events beyond GVT that send at once; 0 for time buckets")
            .atLeast(0)
            .needing(Feature.SEVERAL_HOSTS);
    private static final Setting<Integer> NOPT = Setting.of(
                    "nopt", 4000, "breathing: events beyond GVT at which a host stops")
            .atLeast(1)
            .needing(Condition.overriddenBy("history"));

    static final Policy POLICY = new Policy() {
        @Override
        public String name() {
            return "breathing";
        }

        @Override
        public List<Setting<?>> flags() {
            return List.of(NRISK, NOPT);
        }

        @Override
        public Algorithm usualAlgorithm() {
            return Algorithms.SPEEDES;
        }

        @Override
        public boolean keepsVectors() {
            return true;
        }

        @Override
        public int history(RunDescription run) {
            return run.get(NOPT);
        }

        @Override
        public SyncScheme scheme(Plan plan, BooleanSupplier stopping) {
            return (pair, probe) -> new Breathing(plan.get(NRISK));
        }
    };

    private final int eventsAtRisk;
    private long gvt;

    /** The latest send time whose messages may leave at risk. */
    private long riskUntil = -1;

    private Breathing(int eventsAtRisk) {
        this.eventsAtRisk = eventsAtRisk;
    }

    @Override
    public boolean step(HostView host) {
        if (host.gvt() > gvt && eventsAtRisk > 0 && host.uncommitted() <= eventsAtRisk) {
            riskUntil = Model.NEVER;
        }
        gvt = host.gvt();
        return false;
    }

    @Override
    public void executing(HostView host, long time) {
        riskUntil = host.uncommitted() < eventsAtRisk ? Math.max(riskUntil, time) : Math.min(riskUntil, time - 1);
    }

    /** GVT can never pass the sender of a zero-delay message that stays, so that goes when GVT reaches it. */
    @Override
    public boolean mayRelease(long sendTime, long time) {
        return sendTime <= riskUntil || sendTime < gvt || time <= gvt;
    }
}
