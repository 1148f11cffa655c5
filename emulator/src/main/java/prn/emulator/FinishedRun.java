package prn.emulator;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.summary.RunSummary;
import prn.engine.internal.meter.Measurements;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.result.EmulatedTimes;
import prn.engine.internal.result.RunResult;
import prn.sim.Statistic;
import prn.text.internal.Values;

/** The part of a run's summary that the API promises. */
record FinishedRun(RunSummary details) implements Result, RunSummary.Source {
    @Override
    public String digest() {
        return run().digest();
    }

    @Override
    public long committedEvents() {
        return run().committedEvents();
    }

    @Override
    public long processedEvents() {
        return run().processedEvents();
    }

    @Override
    public long rollbacks() {
        return run().rollbacks();
    }

    @Override
    public StopReason stopReason() {
        return Values.choice(StopReason.class, run().stopReason());
    }

    @Override
    public double wallSeconds() {
        return run().wallSeconds();
    }

    @Override
    public Map<String, Object> modelResults() {
        return run().modelResults();
    }

    @Override
    public Optional<Latency> gvtReadLag() {
        return latency(Quantity.GVT_READ_LAG);
    }

    @Override
    public Optional<Latency> gvtLag() {
        return latency(Quantity.GVT_LAG);
    }

    @Override
    public Optional<Latency> ackLatency() {
        return latency(Quantity.ACK_LATENCY);
    }

    @Override
    public Optional<Latency> fifoWait() {
        return latency(Quantity.FIFO_WAIT);
    }

    @Override
    public Optional<Latency> reductionLatency() {
        return latency(Quantity.REDUCTION_LATENCY);
    }

    @Override
    public Map<String, Statistic> statistics() {
        return run().statistics();
    }

    @Override
    public long violations() {
        return run().violations();
    }

    @Override
    public Optional<String> firstViolation() {
        return Optional.ofNullable(run().measurements())
                .map(Measurements::firstViolation)
                .map(first -> first.describe(details.plan().workload()));
    }

    @Override
    public OptionalLong emulatedNs() {
        return Stream.ofNullable(run().emulated())
                .mapToLong(EmulatedTimes::elapsedNs)
                .findFirst();
    }

    @Override
    public Map<String, @Nullable Object> summary() {
        return details.json();
    }

    @Override
    public String toString() {
        return details.text().toString();
    }

    private RunResult run() {
        return details.result();
    }

    private Optional<Latency> latency(Quantity quantity) {
        return Optional.ofNullable(run().measurements())
                .map(measured -> measured.histogram(quantity))
                .filter(histogram -> histogram.getTotalCount() > 0)
                .map(Latency::new);
    }
}
