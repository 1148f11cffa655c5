package prn.bench.internal;

import static prn.engine.internal.describe.Flags.BATCH;
import static prn.engine.internal.describe.Flags.END_TICKS;

import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.host.internal.RunState;
import prn.host.internal.SharedMemoryNetwork;
import prn.models.internal.Phold;
import prn.sim.Model;

/** Committed events of PHOLD small on two pairs that one thread steps, so that JMH sees every byte allocated. */
@State(Scope.Thread)
public class KernelBenchmark {
    private static final int EVENTS = 10_000;

    private final Machine machine;
    private long target;

    public KernelBenchmark() {
        Plan plan = Plan.plain(new Phold(8192, 1, 0.25, 0.1, 1), RunDescription.DEFAULT.with(END_TICKS, Model.NEVER));
        machine = new Machine(
                plan,
                new Machine.Surroundings(
                        new SharedMemoryNetwork(2, 1024),
                        () -> 0,
                        plan.get(BATCH),
                        List.of(),
                        new RunState(plan.workload()),
                        () -> false));
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public void events() {
        target += EVENTS;
        while (machine.host(0).counters().committed + machine.host(1).counters().committed < target) {
            for (int pair = 0; pair < 2; pair++) {
                machine.host(pair).step();
                Objects.requireNonNull(machine.auxiliary(pair)).step(Integer.MAX_VALUE);
                Objects.requireNonNull(machine.network()).step();
            }
        }
    }
}
