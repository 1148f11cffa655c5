package prn.study.internal.sweep;

import java.math.BigDecimal;
import java.util.function.Consumer;
import prn.host.internal.Workload;
import prn.models.internal.trace.TraceModel;
import prn.sim.Model;

/**
 * The virtual time that passes before the meters start recording: a share of the run, or a time in the model's unit.
 */
record WarmUp(BigDecimal amount, boolean isPercent) {
    static WarmUp parse(String text) {
        if (!text.matches("\\d{1,2}(\\.\\d{1,20})?%|\\d{1,20}(\\.\\d{1,20})?")) {
            throw new IllegalArgumentException(
                    "--warm-up is a share below 100%, as in 10%, or a time in the model's unit; not '" + text + "'");
        }
        return new WarmUp(new BigDecimal(text.replace("%", "")), text.endsWith("%"));
    }

    long ticks(Workload workload, Consumer<String> warnings) {
        long end = workload.endTime();
        if (workload.model() instanceof TraceModel replay) {
            end = Math.min(end, replay.trace().spanNs());
        }
        if (amount.signum() == 0) {
            return 0;
        }
        if (isPercent && end == Model.NEVER) {
            warnings.accept("no warm-up, since the model has no end time; give --end, or --warm-up as a time");
            return 0;
        }
        if (isPercent) {
            return amount.movePointLeft(2).multiply(BigDecimal.valueOf(end)).longValue();
        }
        BigDecimal ticks = amount.multiply(BigDecimal.valueOf(workload.model().ticksPerUnit()));
        if (ticks.compareTo(BigDecimal.valueOf(end)) >= 0) {
            throw new IllegalArgumentException("--warm-up " + amount + " leaves nothing of the run to measure");
        }
        return ticks.longValue();
    }
}
