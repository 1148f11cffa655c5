package prn.emulator.internal.cycle;

import static prn.emulator.internal.describe.Flags.WARM_UP;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.describe.NodeTiming;
import prn.emulator.internal.describe.Timing;
import prn.emulator.internal.live.Helm;
import prn.emulator.internal.live.LocalStation;
import prn.emulator.internal.machine.Algorithm;
import prn.emulator.internal.machine.GvtFailure;
import prn.emulator.internal.machine.Instrument;
import prn.emulator.internal.machine.Machine;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.meter.EarlyGvt;
import prn.emulator.internal.meter.Meter;
import prn.emulator.internal.result.EmulatedTimes;
import prn.emulator.internal.result.EngineResult;
import prn.emulator.internal.watch.RunControl;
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

/**
 * Drives a machine on one thread in emulated time, by a {@link Calendar}, and decides when the run is over.
 *
 * <p>Criterion 1 is checked by the {@link Meter}. Criterion 2 fails here: when the calendar runs empty before the end,
 * or when parts keep stepping and nothing comes of it.
 */
public final class CycleEngine implements Calendar.Parts, Instrument {
    private static final int STEPS_BETWEEN_CHECKS = 1024;

    private static final int QUIET_STEPS_PER_HOST = 64;
    private static final long REST_NS = 1_000_000;

    private final Calendar calendar;
    private final Emulation emulation;
    private final HostSteps hosts;
    private final AuxiliarySteps auxiliaries;
    private final @Nullable NetworkSteps network;
    private final boolean[] done;
    private @Nullable LocalStation live;
    private int hostsLeft;
    private long fruitlessSteps;

    private CycleEngine(Plan plan, RunState runState, RunControl control) {
        NodeTiming grouping = NodeTiming.of(plan.description());
        Timing given = Timing.of(plan.description());
        Timing timing = plan.algorithm().has(Algorithm.Trait.IN_SWITCHES) ? given.inSwitches(grouping) : given;
        hostsLeft = plan.pairs();
        done = new boolean[hostsLeft];
        calendar = new Calendar(hostsLeft);
        DelayNetwork hostNetwork = new DelayNetwork(hostsLeft, timing, grouping, plan.get(Flags.MANAGER));
        Meter meter = new Meter(plan.get(WARM_UP), false);
        Machine machine = new Machine(
                plan,
                new Machine.Surroundings(
                        hostNetwork, calendar::nowNs, 1, List.of(meter, this), runState, control::shouldStop));
        emulation = new Emulation(machine, timing, calendar, hostNetwork, meter, new HeldTime(hostsLeft), plan);
        auxiliaries = new AuxiliarySteps(emulation);
        hosts = new HostSteps(emulation, auxiliaries, plan.workload().seed());
        network = machine.network() instanceof ClockedNetwork clocked
                ? new NetworkSteps(emulation, clocked, auxiliaries)
                : null;
    }

    public static EngineResult run(Plan plan, RunState runState, RunControl control) {
        CycleEngine engine = new CycleEngine(plan, runState, control);
        Meter meter = engine.emulation.meter();
        try (Machine machine = engine.emulation.machine()) {
            control.reportFrom(machine::progress);
            Helm helm = control.helm();
            if (helm != null) {
                engine.goLive(helm.station());
            }
            while (engine.hostsLeft > 0 && !control.shouldStop()) {
                if (helm == null) {
                    engine.step(STEPS_BETWEEN_CHECKS);
                } else {
                    engine.stepLive(helm);
                }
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
        } catch (RuntimeException e) {
            // Whatever goes wrong after a GVT that was too high may only follow from it.
            EarlyGvt first = meter.finish().firstViolation();
            if (first == null || e instanceof UncheckedIOException) {
                throw e;
            }
            throw new IllegalStateException(
                    first.describe(plan.workload()) + " (Criterion 1); later, " + e.getMessage(), e);
        }
    }

    /** What lies below a GVT that was too high must not be saved as committed. */
    private Optional<Cut> cut() {
        return emulation.meter().hasViolation()
                ? Optional.empty()
                : emulation.machine().cut();
    }

    private void goLive(LocalStation station) {
        live = station;
        station.wakeThrough(calendar::wakeHost);
        if (network != null) {
            network.onOutput(station.vectors()::tellOutput);
        }
    }

    /** Clients are served between steps, in no emulated time. While GVT is held and nothing else happens, the engine sleeps. */
    private void stepLive(Helm helm) {
        boolean served = helm.step();
        served |= helm.station().attendAll(calendar::wakeHost);
        boolean isQuiet =
                calendar.isEmpty() || fruitlessSteps > STEPS_BETWEEN_CHECKS + QUIET_STEPS_PER_HOST * done.length;
        if (helm.isFrozen() || (isQuiet && helm.station().isHeld())) {
            fruitlessSteps = 0;
            if (!served) {
                helm.rest(REST_NS);
            }
        } else {
            step(helm.isFollowing() ? 1 : helm.isUrgent() ? 1 + done.length / 16 : STEPS_BETWEEN_CHECKS);
        }
    }

    private void step(int steps) {
        for (int step = 0; step < steps && hostsLeft > 0; step++) {
            if (calendar.isEmpty() && live != null && live.isHeld()) {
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
    public void stepAuxiliary(int pair) {
        auxiliaries.step(pair);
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
                    // The pair is still being made, which takes no time.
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
        long handled = emulation.hostNetwork().isManaged() ? 0 : counters.controlMessages + counters.controlReceived;
        long hostGvtNs = emulation.held().totalNs() + timing.messageNs() * handled;
        ReductionNetwork served = emulation.machine().network();
        if (served == null || emulation.plan().algorithm().has(Algorithm.Trait.IN_SWITCHES)) {
            return new EmulatedTimes(calendar.nowNs(), hostGvtNs, null, 0);
        }
        long cycles = ReductionTimer.minorCycles(new StructuralNetwork(served.shape()));
        return new EmulatedTimes(calendar.nowNs(), hostGvtNs, served.shape(), cycles * timing.minorCycleNs());
    }
}
