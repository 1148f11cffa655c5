package prn.emulator.internal;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.meter.Distribution;
import prn.emulator.internal.meter.EarlyGvt;
import prn.emulator.internal.meter.Meter;
import prn.emulator.internal.meter.MinTree;
import prn.gvt.GvtAgent;
import prn.host.internal.Commons;
import prn.host.internal.Host;
import prn.host.internal.HostCounters;
import prn.host.internal.Outcome;
import prn.host.internal.Workload;
import prn.network.Port;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.ReductionTimer;
import prn.network.internal.Shape;
import prn.network.internal.StructuralNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.internal.OutputFilter;
import prn.sim.Model;

/**
 * Drives a machine on one thread in emulated time. A calendar holds when each part next needs a step, and time jumps
 * from one such moment to the next. A host acts at the start of its step and is then busy for what the step cost; an
 * auxiliary processor acts at the end of its step.
 *
 * <p>Criterion 1 is checked by the {@link Meter}. Criterion 2 fails here: when the calendar runs empty before the end,
 * or when parts keep stepping and nothing comes of it.
 */
final class CycleEngine implements Instrument {
    private static final long NEVER = Long.MAX_VALUE;
    private static final long MAX_TIME_NS = Long.MAX_VALUE / 4;
    private static final int STEPS_BETWEEN_CHECKS = 1024;

    // At one instant the network goes first, then arrivals, auxiliary processors and hosts.
    private static final int NETWORK = 0;
    private static final int ARRIVALS = 1;
    private static final int FIRST_AUXILIARY = 2;

    private final Timing timing;
    private final int pairs;
    private final int firstHost;
    private final MinTree calendar;
    private final DelayNetwork hostNetwork;
    private final Meter meter;
    private final Machine machine;
    private final @Nullable ClockedNetwork network;
    private final @Nullable OutputFilter filter;
    private final long[] hostFreeNs;
    private final long[] heldSinceNs;
    private final boolean[] done;

    /** By pair, the GVT for which its host waits; and the least of that and the GVT being timed there. */
    private final long[] hostAwaits;

    private final MinTree awaited;
    private final IntConsumer wakeAuxiliary = this::wakeAuxiliary;
    private StateVector output;
    private StateVector previousOutput;
    private long nowNs;
    private long heldNs;
    private long sharedGvt;
    private int hostsLeft;
    private long fruitlessSteps;

    private CycleEngine(Workload workload, Settings settings, Commons commons) {
        timing = settings.timing;
        pairs = settings.pairs;
        hostsLeft = pairs;
        firstHost = FIRST_AUXILIARY + pairs;
        calendar = new MinTree(firstHost + pairs);
        awaited = new MinTree(pairs);
        hostFreeNs = new long[pairs];
        done = new boolean[pairs];
        heldSinceNs = new long[pairs];
        hostAwaits = new long[pairs];
        Arrays.fill(heldSinceNs, NEVER);
        Arrays.fill(hostAwaits, Model.NEVER);
        hostNetwork = new DelayNetwork(pairs, timing);
        meter = new Meter(settings.warmUpTime, false);
        machine = new Machine(
                workload,
                settings,
                new Machine.Surroundings(hostNetwork, () -> nowNs, 1, List.of(meter, this), commons));
        network = (ClockedNetwork) machine.network();
        filter = machine.algorithm() instanceof OutputFilter selective ? selective : null;
        output = new StateVector(machine.algorithm().operators().size());
        previousOutput = new StateVector(output.elements());
        meter.onAwaited(this::updateAwaited);
        // Hosts that all began at 0 would finish every event in the same nanosecond, as no real ones do.
        SplittableRandom random = new SplittableRandom(workload.seed());
        for (int pair = 0; pair < pairs; pair++) {
            hostFreeNs[pair] = random.nextLong(timing.eventNs());
            wakeHost(pair);
        }
    }

    static EngineResult run(Workload workload, Settings settings, Commons commons, RunControl control) {
        CycleEngine engine = new CycleEngine(workload, settings, commons);
        try (Machine machine = engine.machine) {
            control.reportFrom(machine::progress);
            while (engine.hostsLeft > 0 && !control.shouldStop()) {
                for (int step = 0; step < STEPS_BETWEEN_CHECKS && engine.hostsLeft > 0; step++) {
                    engine.stepNext();
                }
            }
            Outcome outcome = machine.settle();
            return new EngineResult(
                    outcome, 1, engine.meter.finish(), engine.figures(outcome.counters()), machine.networkStatistics());
        } catch (RuntimeException e) {
            // Whatever goes wrong after a GVT that was too high may only follow from it.
            EarlyGvt first = engine.meter.finish().firstViolation();
            if (first == null || e instanceof UncheckedIOException) {
                throw e;
            }
            throw new IllegalStateException(first.describe(workload) + " (Criterion 1); later, " + e.getMessage(), e);
        }
    }

    private Emulated figures(HostCounters counters) {
        long hostGvtNs = heldNs + timing.messageNs() * (counters.controlMessages + counters.controlReceived);
        if (network == null) {
            return new Emulated(nowNs, hostGvtNs, null, 0);
        }
        long cycles = ReductionTimer.minorCycles(new StructuralNetwork(network.shape()));
        return new Emulated(nowNs, hostGvtNs, network.shape(), cycles * timing.minorCycleNs());
    }

    private void stepNext() {
        if (calendar.least() == NEVER || ++fruitlessSteps > 20_000_000 + 20_000L * pairs) {
            throw new GvtFailure("GVT has stalled at " + machine.progress().gvt() + " ticks, while true GVT is "
                    + (meter.trueGvt() == Model.NEVER ? "infinite" : meter.trueGvt()) + " (Criterion 2)");
        }
        nowNs = calendar.least();
        if (nowNs > MAX_TIME_NS) {
            throw new IllegalArgumentException("emulated time overflows 64 bits; use shorter times");
        }
        int part = calendar.leastIndex();
        if (part >= firstHost) {
            stepHost(part - firstHost);
        } else if (part >= FIRST_AUXILIARY) {
            stepAuxiliary(part - FIRST_AUXILIARY);
        } else if (part == ARRIVALS) {
            wakeHost(hostNetwork.deliverNext());
            calendar.set(ARRIVALS, hostNetwork.nextArrivalNs());
        } else {
            stepNetwork(Objects.requireNonNull(network));
        }
    }

    private void stepHost(int pair) {
        Host host = machine.host(pair);
        Auxiliary auxiliary = machine.auxiliary(pair);
        if (filter != null && auxiliary != null && calendar.get(FIRST_AUXILIARY + pair) == NEVER) {
            // It has slept through outputs that were only a new GVT to it.
            auxiliary.step(0);
        }
        HostCounters counters = host.counters();
        long processed = counters.processed;
        long coasted = counters.coasted;
        long undone = counters.undone;
        long gvt = host.gvt();
        hostNetwork.beginHostStep(nowNs);
        boolean worked = host.step();
        long executed = counters.processed - processed + counters.coasted - coasted;
        hostFreeNs[pair] = Math.max(nowNs + 1, hostNetwork.hostNs())
                + executed * timing.eventNs()
                + (counters.undone - undone) * timing.undoNs();
        calendar.set(firstHost + pair, worked ? hostFreeNs[pair] : Math.max(hostFreeNs[pair], host.wakeAtNs()));
        calendar.set(ARRIVALS, hostNetwork.nextArrivalNs());
        hostAwaits[pair] = worked ? Model.NEVER : host.awaitedGvt();
        updateAwaited(pair);
        if (worked && auxiliary != null) {
            long entryNs = meter.oldestEntryNs(pair);
            long readyNs = entryNs == NEVER ? nowNs : Math.max(nowNs, entryNs + timing.fifoLatencyNs());
            calendar.lower(FIRST_AUXILIARY + pair, readyNs + timing.apStepNs());
        }
        accountHeldTime(pair, host.agent());
        if (network == null && machine.host((pair + 1) % pairs).agent().gvt() > sharedGvt) {
            publishSharedGvt(pair);
        }
        if (executed > 0 || host.gvt() > gvt) {
            fruitlessSteps = 0;
        }
        if (!done[pair] && host.isDone()) {
            done[pair] = true;
            hostsLeft--;
        }
    }

    /** In shared memory, one host's step can make a GVT readable to the others, though they are busy. */
    private void publishSharedGvt(int stepped) {
        sharedGvt = machine.host((stepped + 1) % pairs).agent().gvt();
        IntStream.range(0, pairs)
                .forEach(pair -> meter.readable(pair, machine.host(pair).agent().gvt()));
    }

    /** Adds up the time for which a GVT algorithm keeps a host from executing, other than while it handles messages. */
    private void accountHeldTime(int pair, GvtAgent agent) {
        heldNs += Math.max(0, nowNs - Math.min(nowNs, heldSinceNs[pair]));
        heldSinceNs[pair] = agent.ready() && agent.mayExecute() ? NEVER : hostFreeNs[pair];
    }

    private void stepAuxiliary(int pair) {
        long entryNs = meter.oldestEntryNs(pair);
        boolean entryReady = entryNs == NEVER || entryNs + timing.fifoLatencyNs() + timing.apStepNs() <= nowNs;
        boolean worked = Objects.requireNonNull(machine.auxiliary(pair)).step(entryReady ? 1 : 0);
        long nextEntryNs = meter.oldestEntryNs(pair);
        long nextNs = nextEntryNs == NEVER ? NEVER : Math.max(nowNs, nextEntryNs + timing.fifoLatencyNs());
        if (worked && filter == null) {
            nextNs = nowNs;
        }
        calendar.set(FIRST_AUXILIARY + pair, nextNs == NEVER ? NEVER : nextNs + timing.apStepNs());
        if (worked) {
            meter.readable(pair, machine.host(pair).agent().gvt());
            wakeHost(pair);
        }
        updateAwaited(pair);
    }

    private void stepNetwork(ClockedNetwork clocked) {
        clocked.advance(nowNs / timing.minorCycleNs() - clocked.cycle());
        scheduleNetwork(clocked);
        if (!clocked.readOutput(previousOutput)) {
            return;
        }
        StateVector before = output;
        output = previousOutput;
        previousOutput = before;
        if (filter == null) {
            for (int pair = 0; pair < pairs; pair++) {
                wakeAuxiliary(pair);
            }
            return;
        }
        filter.forEachConcerned(before, output, pairs, wakeAuxiliary);
        long gvt = filter.gvtOf(output);
        if (gvt == Model.NEVER) {
            IntStream.range(0, pairs).forEach(wakeAuxiliary);
        }
        while (awaited.least() <= gvt && awaited.least() != Model.NEVER) {
            wakeAuxiliary(awaited.leastIndex());
            awaited.set(awaited.leastIndex(), Model.NEVER);
        }
    }

    private void scheduleNetwork(ClockedNetwork clocked) {
        long cycle = clocked.quietUntil();
        calendar.set(NETWORK, cycle == ClockedNetwork.FOR_EVER ? NEVER : cycle * timing.minorCycleNs());
    }

    private void updateAwaited(int pair) {
        if (filter != null) {
            awaited.set(pair, Math.min(hostAwaits[pair], meter.awaitedGvt(pair)));
        }
    }

    /** Wakes whoever reads a pair's port. */
    private void wakeAuxiliary(int pair) {
        if (machine.auxiliary(pair) == null) {
            wakeHost(pair);
        } else {
            calendar.lower(FIRST_AUXILIARY + pair, nowNs + timing.apStepNs());
        }
    }

    private void wakeHost(int pair) {
        calendar.lower(firstHost + pair, Math.max(nowNs, hostFreeNs[pair]));
    }

    /** Brings the network up to the present before a write, which the input cycle of that minor cycle still takes. */
    @Override
    public Port watchPort(int pair, Port port) {
        return new Port() {
            @Override
            public void write(StateVector vector) {
                ClockedNetwork clocked = Objects.requireNonNull(network);
                clocked.advance(Math.max(0, nowNs / timing.minorCycleNs() - clocked.cycle()));
                port.write(vector);
                if (machine.auxiliary(pair) == null) {
                    // A host that works the port itself needs as long for it as an auxiliary processor.
                    hostNetwork.occupyHost(timing.apStepNs());
                    heldNs += timing.apStepNs();
                }
                Shape shape = clocked.shape();
                long done =
                        clocked.cycle() + Math.floorMod(-clocked.cycle(), shape.elements()) + shape.reductionCycles();
                meter.record(Distribution.REDUCTION_LATENCY, done * timing.minorCycleNs() - nowNs);
                scheduleNetwork(clocked);
            }

            @Override
            public boolean read(StateVector into) {
                return port.read(into);
            }
        };
    }
}
