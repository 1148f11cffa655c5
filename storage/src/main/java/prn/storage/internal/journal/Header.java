package prn.storage.internal.journal;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.STATE_PERIOD;
import static prn.text.internal.Formats.word;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.host.internal.Workload;
import prn.network.Shape;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** The configuration of a journalled run: the values that readers need, and the whole header as stored. */
public record Header(String model, String engine, String gvt, int pairs, int ackLanes, JsonObject json) {
    /**
     * The policies that leave an algorithm's vectors unchanged. This is for journals of release 1.0.0, whose headers do
     * not say.
     */
    private static final List<String> RELEASED_WITH_PLAIN_VECTORS = List.of("time-warp", "breathing");

    static Header read(JsonObject json) {
        return new Header(
                json.text("model"),
                json.text("engine"),
                json.text("gvt"),
                json.whole("pairs", 1, Shape.MAX_PORTS),
                json.whole("ackLanes", 1, Afa2p.MAX_LANES),
                json);
    }

    /** Returns whether the algorithm was AFA2P, whose entries and vectors can be checked. */
    public boolean hasTwoPhaseAcks() {
        return json.has("twoPhaseAcks") ? json.flag("twoPhaseAcks") : gvt.equals(Algorithm.AFA2P.name());
    }

    /** Returns whether the state vectors are the GVT algorithm's own. Most policies add elements, or refine the time. */
    public boolean hasPlainVectors() {
        return json.has("plainVectors")
                ? json.flag("plainVectors")
                : !json.has("sync") || RELEASED_WITH_PLAIN_VECTORS.contains(json.text("sync"));
    }

    static Map<String, @Nullable Object> describe(Plan plan, List<String> arguments) {
        Workload workload = plan.workload();
        RunDescription run = plan.description();
        boolean emulated = run.get(ENGINE).isEmulated();
        Map<String, @Nullable Object> json = Json.object("model", run.title(), "arguments", arguments);
        json.put("description", run.arguments());
        json.put("lps", workload.model().lps());
        json.put("seed", workload.seed());
        json.put("endTime", workload.endTime() == Model.NEVER ? null : workload.endTime());
        json.put("ticksPerUnit", workload.model().ticksPerUnit());
        json.put("engine", word(run.get(ENGINE)));
        json.put("threading", emulated ? null : word(plan.threadPlan().layout()));
        json.put("timeBase", emulated ? "emulated" : "wall-clock");
        json.put("pairs", plan.pairs());
        json.put("processes", Placement.count(run));
        json.put("gvt", plan.algorithm().name());
        json.put("twoPhaseAcks", plan.algorithm().has(Algorithm.Trait.TWO_PHASE_ACKS));
        json.put("sync", plan.policy().name());
        json.put("plainVectors", plan.policy().keepsVectors());
        json.put("ackLanes", run.get(ACK_LANES));
        json.put("fifoSize", run.get(FIFO_SIZE));
        json.put("batch", emulated ? 1 : plan.threadPlan().batch());
        json.put("history", plan.history());
        json.put("lazyCancellation", plan.cancelsLazily());
        json.put("statePeriod", run.get(STATE_PERIOD));
        json.put("timing", emulated ? describe(Timing.of(run)) : null);
        return json;
    }

    private static Map<String, @Nullable Object> describe(Timing timing) {
        return Json.object(
                "eventNs",
                timing.eventNs(),
                "undoNs",
                timing.undoNs(),
                "messageNs",
                timing.messageNs(),
                "networkLatencyNs",
                timing.networkLatencyNs(),
                "fifoLatencyNs",
                timing.fifoLatencyNs(),
                "apStepNs",
                timing.apStepNs(),
                "minorCycleNs",
                timing.minorCycleNs(),
                "fifoWriteNs",
                timing.fifoWriteNs(),
                "sharedMemoryNs",
                timing.sharedMemoryNs(),
                "portLatencyNs",
                timing.portLatencyNs(),
                "switchNs",
                timing.switchNs());
    }
}
