package prn.engine.internal.result;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.meter.Measurements;
import prn.host.internal.Outcome;

/** What an engine hands back. Only the cycle engine has emulated figures, and only a metered run has measurements. */
public record EngineResult(
        Outcome outcome,
        int threads,
        @Nullable Measurements measurements,
        @Nullable EmulatedTimes emulated,
        Map<String, Long> board) {}
