package prn.engine.internal.machine;

import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.END;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.WARM_UP;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.host.internal.KernelOptions;
import prn.host.internal.Partition;
import prn.host.internal.Workload;
import prn.network.Shape;
import prn.network.internal.FastNetwork;
import prn.network.internal.ReductionNetwork;
import prn.sim.Model;

/** A run that is ready to go: its description, and the parts that this names. It is immutable too. */
public record Plan(
        RunDescription description,
        Workload workload,
        Algorithm algorithm,
        Policy policy,
        Partitioner partitioner,
        Function<Shape, ReductionNetwork> network,
        List<Instrument> instruments) {
    /** Plans a run of a prepared model on the usual parts, whichever the description names. */
    public static Plan plain(Model model, RunDescription run) {
        long endTime = run.find(END)
                .map(units -> Flags.ticks(END, units, model))
                .or(() -> run.find(END_TICKS))
                .orElseGet(model::endTime);
        return new Plan(
                run,
                new Workload(model, run.get(SEED), endTime),
                Algorithm.AFA2P,
                Policy.TIME_WARP,
                Partitioner.BLOCKS,
                FastNetwork::new,
                List.of());
    }

    public <T> T get(Setting<T> setting) {
        return description.get(setting);
    }

    public Model model() {
        return workload.model();
    }

    public int pairs() {
        return get(PAIRS);
    }

    public ThreadPlan threadPlan() {
        return ThreadPlan.of(description, algorithm, Runtime.getRuntime().availableProcessors());
    }

    public Partition partition() {
        return partitioner.split(workload, pairs());
    }

    /**
     * Returns the limit on a host's history, or {@link KernelOptions#ADAPTIVE}. A policy that never rolls back needs no
     * history, so it is not held to a short one.
     */
    public int history() {
        return description
                .find(HISTORY)
                .filter(given -> policy.rollsBack())
                .orElseGet(() -> policy.history(description));
    }

    public boolean cancelsLazily() {
        return get(CANCELLATION) == Flags.Cancellation.LAZY;
    }

    /** Turns the meters on, from a tick. */
    public Plan meteredFrom(long ticks) {
        return describedAs(description.with(METERED, true).with(WARM_UP, ticks));
    }

    public Plan describedAs(RunDescription other) {
        return new Plan(other, workload, algorithm, policy, partitioner, network, instruments);
    }

    public Plan withModel(Model other) {
        return doing(new Workload(other, workload.seed(), workload.endTime(), workload.inputs()));
    }

    public Plan doing(Workload other) {
        return new Plan(description, other, algorithm, policy, partitioner, network, instruments);
    }

    public Plan synchronisedBy(Algorithm gvt, Policy sync) {
        return new Plan(description, workload, gvt, sync, partitioner, network, instruments);
    }

    public Plan partitionedBy(Partitioner other) {
        return new Plan(description, workload, algorithm, policy, other, network, instruments);
    }

    public Plan servedBy(Function<Shape, ReductionNetwork> other) {
        return new Plan(description, workload, algorithm, policy, partitioner, other, instruments);
    }

    public Plan watchedBy(Instrument instrument) {
        List<Instrument> all =
                Stream.concat(instruments.stream(), Stream.of(instrument)).toList();
        return new Plan(description, workload, algorithm, policy, partitioner, network, all);
    }
}
