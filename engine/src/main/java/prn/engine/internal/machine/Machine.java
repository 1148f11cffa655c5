package prn.engine.internal.machine;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.BRAKES;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.FIRST_SEQUENCE;
import static prn.engine.internal.describe.Flags.STATE_PERIOD;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.aggregate.AggregatingEndpoint;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.host.internal.Cut;
import prn.host.internal.CutTaker;
import prn.host.internal.Host;
import prn.host.internal.HostNetwork;
import prn.host.internal.HostProbe;
import prn.host.internal.HostSetup;
import prn.host.internal.HostView;
import prn.host.internal.KernelOptions;
import prn.host.internal.Outcome;
import prn.host.internal.Partition;
import prn.host.internal.RunState;
import prn.host.internal.Workload;
import prn.network.Operator;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.ReductionOptions;

/** Hosts, auxiliary processors and the reduction network, wired together and ready for something to step them. */
public final class Machine implements AutoCloseable {
    private static final Port UNCONNECTED = new Port() {
        @Override
        public void write(StateVector vector) {
            throw new IllegalStateException("an algorithm with no operators has no port to write to");
        }

        @Override
        public boolean read(StateVector into) {
            return false;
        }
    };

    private final Workload workload;
    private final int first;
    private final RunState runState;
    private final Partition partition;
    private final SyncScheme sync;
    private final ReductionAlgorithm algorithm;
    private final @Nullable ReductionNetwork network;
    private final List<Host> hosts = new ArrayList<>();
    private final @Nullable Auxiliary[] auxiliaries;

    /** What the driver provides. {@code batch} is the events in a step, and {@code stopping} cuts the set-up short. */
    public record Surroundings(
            HostNetwork hostNetwork,
            LongSupplier clockNs,
            int batch,
            List<Instrument> instruments,
            RunState runState,
            BooleanSupplier stopping) {}

    /** Builds the machine and starts the model's LPs. */
    public Machine(Plan plan, Surroundings surroundings) {
        this(plan, surroundings, 0, plan.pairs());
    }

    /** Builds one process's part of the machine: so many pairs, from the first on. This class then numbers them from 0. */
    public Machine(Plan plan, Surroundings surroundings, int first, int pairs) {
        this.first = first;
        workload = plan.workload();
        runState = surroundings.runState();
        List<Instrument> instruments = new ArrayList<>(surroundings.instruments());
        instruments.addAll(plan.instruments());
        instruments.forEach(instrument -> instrument.attach(plan.pairs(), surroundings.clockNs()));
        partition = plan.partition();
        IntFunction<AuxProbe> auxProbes =
                pair -> instruments.stream().map(each -> each.auxProbe(pair)).reduce(AuxProbe.NONE, AuxProbe::and);
        sync = plan.policy().scheme(plan, surroundings.stopping());
        algorithm = sync.extend(
                options -> plan.algorithm().factory().create(plan.description(), options),
                new ReductionOptions(plan.get(ACK_LANES), plan.get(FIFO_SIZE), auxProbes));
        List<Operator> operators = algorithm.operators();
        network = operators.isEmpty() ? null : plan.network().apply(new Shape(plan.pairs(), operators));
        auxiliaries = new Auxiliary[pairs];
        KernelOptions options = new KernelOptions(
                surroundings.batch(),
                plan.history(),
                plan.cancelsLazily(),
                plan.get(CANCELLATION) == Flags.Cancellation.BROADCAST,
                plan.get(STATE_PERIOD),
                plan.get(FIRST_SEQUENCE),
                plan.get(BRAKES),
                Placement.nodes(plan.description()).count());
        try {
            for (int pair = first; pair < first + pairs; pair++) {
                hosts.add(newHost(pair, plan, options, surroundings, instruments));
            }
            surroundings.runState().started();
            instruments.forEach(instrument -> instrument.built(this));
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    private Host newHost(
            int pair, Plan plan, KernelOptions options, Surroundings surroundings, List<Instrument> instruments) {
        // The driver's instruments hear last, so that a journal has the step at which one of them ends the run.
        HostProbe probe = instruments.stream()
                .map(each -> each.hostProbe(pair))
                .reduce(HostProbe.NONE, (later, earlier) -> earlier.and(later));
        HostSetup setup = new HostSetup(
                pair,
                workload,
                partition,
                surroundings.runState(),
                options,
                AggregatingEndpoint.wrap(
                        plan.description(), surroundings.hostNetwork().endpoint(pair), surroundings.clockNs()),
                surroundings.clockNs(),
                sync.policy(pair, probe),
                probe);
        return new Host(setup, host -> {
            Port port = network == null ? UNCONNECTED : network.port(pair);
            for (Instrument instrument : instruments) {
                port = instrument.watchPort(pair, port);
            }
            ReductionAlgorithm.Pair halves = algorithm.newPair(host, port);
            auxiliaries[pair - first] = halves.auxiliary();
            return sync.wrap(halves.agent(), (HostView) host);
        });
    }

    public RunState runState() {
        return runState;
    }

    public Partition partition() {
        return partition;
    }

    public int pairs() {
        return hosts.size();
    }

    public Host host(int pair) {
        return hosts.get(pair);
    }

    /** Returns a pair's auxiliary processor, if the algorithm has them. */
    public @Nullable Auxiliary auxiliary(int pair) {
        return auxiliaries[pair];
    }

    public @Nullable ReductionNetwork network() {
        return network;
    }

    public ReductionAlgorithm algorithm() {
        return algorithm;
    }

    public List<Host> hosts() {
        return Collections.unmodifiableList(hosts);
    }

    public long highestGvt() {
        return hosts.stream().mapToLong(Host::gvt).max().orElseThrow();
    }

    /** Returns how far the run has got. From another thread this is approximate. */
    public RunProgress progress() {
        return new RunProgress(
                highestGvt(),
                hosts.stream().mapToLong(host -> host.counters().committed).sum());
    }

    public Map<String, Long> networkStatistics() {
        return network == null ? Map.of() : network.statistics();
    }

    /** Gathers what is committed, once nothing steps the machine any more. */
    public Outcome settle() {
        return settle(highestGvt());
    }

    /** Gathers what is committed below a GVT that a host of another process may have read. */
    public Outcome settle(long gvt) {
        return Outcome.settle(workload, hosts, runState, gvt);
    }

    /** Returns the committed cut, while nothing steps the machine. It can go on afterwards. */
    public Optional<Cut> cut() {
        long time = CutTaker.commit(runState, hosts, highestGvt());
        return CutTaker.isWithinRun(time, runState)
                ? Optional.of(CutTaker.take(
                        runState, hosts, time, hosts.stream().map(Host::network).toList(), cancelled -> {}))
                : Optional.empty();
    }

    @Override
    public void close() {
        if (network != null) {
            network.close();
        }
    }
}
