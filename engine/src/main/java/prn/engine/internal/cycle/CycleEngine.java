package prn.engine.internal.cycle;

import static prn.engine.internal.describe.Flags.WARM_UP;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.GvtFailure;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.meter.EarlyGvt;
import prn.engine.internal.meter.Meter;
import prn.engine.internal.result.EmulatedTimes;
import prn.engine.internal.result.EngineResult;
import prn.engine.internal.watch.RunControl;
import prn.engine.internal.watch.Steering;
import prn.host.internal.Cut;
import prn.host.internal.HostCounters;
import prn.host.internal.Outcome;
import prn.host.internal.RunState;
import prn.network.Port;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.ReductionTimer;
import prn.network.internal.StructuralNetwork;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.sim.Model;
import prn.text.internal.Failure;

/**
 * Drives a machine on one thread in emulated time, by a {@link Calendar}, and decides when the run is over.
 *
 * <p>The {@link Meter} checks Criterion 1. This class reports a violation of Criterion 2 when the calendar runs empty
 * before the end, or when parts keep stepping without progress.
 */
public final class CycleEngine implements Calendar.Parts, Instrument {
    private static final int STEPS_BETWEEN_CHECKS = 1024;

    private static final int QUIET_STEPS_PER_HOST = 64;

    private final Calendar calendar;
    private final Emulation emulation;
    private final HostSteps hosts;
    private final Coprocessors coprocessors;
    private final @Nullable NetworkSteps network;
    private final boolean[] done;
    private final Steering.@Nullable Emulated steering;
    private int hostsLeft;
    private long fruitlessSteps;

    private CycleEngine(Plan plan, RunState runState, RunControl control) {
        NodeTiming grouping = NodeTiming.of(plan.description());
        Timing given = Timing.of(plan.description());
        Timing timing = plan.algorithm().has(Algorithm.Trait.IN_SWITCHES) ? given.inSwitches(grouping) : given;
        hostsLeft = plan.pairs();
        done = new boolean[hostsLeft];
        calendar = new Calendar(hostsLeft);
        Managers managers = plan.get(Flags.MANAGER) ? new Managers(hostsLeft, timing, calendar) : null;
        DelayNetwork hostNetwork = new DelayNetwork(hostsLeft, timing, grouping, managers);
        Meter meter = new Meter(plan.get(WARM_UP), false);
        Machine machine = new Machine(
                plan,
                new Machine.Surroundings(
                        hostNetwork, calendar::nowNs, 1, List.of(meter, this), runState, control::shouldStop));
        emulation =
                new Emulation(machine, timing, calendar, hostNetwork, meter, new HeldTime(hostsLeft), managers, plan);
        PortReaders readers = new PortReaders(emulation);
        coprocessors = managers == null ? new AuxiliarySteps(emulation, readers) : managers.stepsIn(emulation);
        hosts = new HostSteps(emulation, coprocessors, readers, plan.workload().seed());
        network = machine.network() instanceof ClockedNetwork clocked
                ? new NetworkSteps(emulation, clocked, readers)
                : null;
        steering = (Steering.Emulated) control.steering();
        if (steering != null) {
            steering.wakeHostsThrough(calendar::wakeHost);
        }
    }

    public static EngineResult run(Plan plan, RunState runState, RunControl control) {
        CycleEngine engine = new CycleEngine(plan, runState, control);
        Meter meter = engine.emulation.meter();
        try (Machine machine = engine.emulation.machine()) {
            control.reportFrom(machine::progress);

            while (engine.hostsLeft > 0 && !control.shouldStop()) {
                engine.stepSome();
                if (control.isSaveDue() && !control.shouldStop()) {
                    control.save(engine::cut);
                }
            }
            if (engine.hostsLeft > 0) {
                control.save(engine::cut);
            }
            Outcome outcome = machine.settle();
            return new EngineResult(
                    outcome, 1, meter.finish(), engine.times(outcome.counters()), machine.networkStatistics());
        } catch (RuntimeException | AssertionError e) {
            // Report a GVT that was too high first, since any later failure may only be its consequence.
            EarlyGvt first = meter.finish().firstViolation();
            if (first == null || e instanceof UncheckedIOException) {
                throw e;
            }
            throw new IllegalStateException(
                    first.describe(plan.workload()) + " (Criterion 1); later, "
                            + Failure.of(e).message(),
                    e);
        }
    }

    /** Takes a cut, unless GVT has been too high: events below such a GVT must not be saved as committed. */
    private Optional<Cut> cut() {
        return emulation.meter().hasViolation()
                ? Optional.empty()
                : emulation.machine().cut();
    }

    /**
     * Takes a batch of steps, between two checks for a stop or a checkpoint. A live run's clients may shorten the
     * batch.
     */
    private void stepSome() {
        int steps = steering == null ? STEPS_BETWEEN_CHECKS : steering.grantSteps(STEPS_BETWEEN_CHECKS, this::isIdle);
        if (steps == 0) {
            fruitlessSteps = 0;
        }
        step(steps);
    }

    private boolean isIdle() {
        return calendar.isEmpty() || fruitlessSteps > STEPS_BETWEEN_CHECKS + QUIET_STEPS_PER_HOST * done.length;
    }

    private void step(int steps) {
        for (int step = 0; step < steps && hostsLeft > 0; step++) {
            if (calendar.isEmpty() && steering != null && steering.holdsGvt()) {
                return;
            }
            if (calendar.isEmpty() || ++fruitlessSteps > 20_000_000 + 20_000L * done.length) {
                long trueGvt = emulation.meter().trueGvt();
                throw new GvtFailure(
                        "GVT has stalled at " + emulation.machine().progress().gvt() + " ticks, while true GVT is "
                                + (trueGvt == Model.NEVER ? "infinite" : trueGvt) + " (Criterion 2)");
            }
            calendar.stepNext(this);
        }
    }

    @Override
    public void stepHost(int pair) {
        if (hosts.step(pair)) {
            fruitlessSteps = 0;
        }
        if (!done[pair] && emulation.machine().host(pair).isDone()) {
            done[pair] = true;
            hostsLeft--;
        }
    }

    @Override
    public void stepCoprocessor(int pair) {
        coprocessors.step(pair);
    }

    @Override
    public void deliverMessage() {
        hosts.deliver();
    }

    @Override
    public void stepNetwork() {
        Objects.requireNonNull(network).step();
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return new AuxProbe() {
            @Override
            public void enqueued(EntryType type, long time, int peer, long sequence) {
                if (network != null) {
                    emulation.spendHostTime(emulation.timing().fifoWriteNs());
                }
            }
        };
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return new Port() {
            @Override
            public void write(StateVector vector) {
                if (network != null) {
                    network.write(pair, port, vector);
                } else {
                    // The pair is still being constructed, which takes no emulated time.
                    port.write(vector);
                    calendar.setNetwork(0);
                }
            }

            @Override
            public boolean read(StateVector into) {
                return port.read(into);
            }
        };
    }

    private EmulatedTimes times(HostCounters counters) {
        Timing timing = emulation.timing();
        long handled = emulation.managers() != null ? 0 : counters.controlMessages + counters.controlReceived;
        long hostGvtNs = emulation.held().totalNs() + timing.messageNs() * handled;
        ReductionNetwork served = emulation.machine().network();
        if (served == null || emulation.plan().algorithm().has(Algorithm.Trait.IN_SWITCHES)) {
            return new EmulatedTimes(calendar.nowNs(), hostGvtNs, null, 0);
        }
        long cycles = ReductionTimer.minorCycles(new StructuralNetwork(served.shape()));
        return new EmulatedTimes(calendar.nowNs(), hostGvtNs, served.shape(), cycles * timing.minorCycleNs());
    }
}
