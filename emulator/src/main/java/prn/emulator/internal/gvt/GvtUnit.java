package prn.emulator.internal.gvt;

import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.machine.Algorithm;
import prn.fpga.internal.tools.VerilatedGvtUnit;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.PrnCountHost;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/**
 * {@code prn-count} with its auxiliary processors and its network in logic: the hosts' FIFOs feed prn_gvt in Verilator,
 * and their GVT and epochs come from its pins. A {@link GvtUnitModel} gets the same entries, and the first edge after
 * which the two differ ends the run.
 */
public final class GvtUnit implements ReductionAlgorithm {
    public static final String NAME = "prn-count-rtl";
    public static final int MAX_PAIRS = 64;

    /** Each takes a build. The middle one leaves the tree spare inputs. */
    private static final List<Integer> SIZES = List.of(4, 12, MAX_PAIRS);

    private static final int MOST_WAITING = 256;
    private static final Cleaner CLEANER = Cleaner.create();

    private final ReductionOptions options;
    private final Bench bench;
    private final VerilatedGvtUnit rtl;
    private final GvtUnitModel model;
    private final int hosts;
    private final List<ArrayDeque<GvtUnitModel.Entry>> waiting;

    /** Of the ports that no host has: each stands for an idle one, which follows the epochs. */
    private final int[] spareEpochs;

    private final SplittableRandom random = new SplittableRandom(1);
    private VerilatedGvtUnit.Outputs pins;

    /** The simulators of one algorithm. Its runs, thousands in a verification, have them in turn. */
    private static final class Bench {
        final Map<Integer, VerilatedGvtUnit> units = new ConcurrentHashMap<>();

        @Nullable
        GvtUnit user;
    }

    /** Returns the algorithm for the RTL in a folder, or for ours. Its simulators end when it is no longer used. */
    public static Algorithm algorithm(@Nullable Path folder, Consumer<String> notes) {
        Bench bench = new Bench();
        Map<Integer, VerilatedGvtUnit> units = bench.units;
        CLEANER.register(bench, () -> units.values().forEach(VerilatedGvtUnit::close));
        return new Algorithm(
                NAME, Set.of(Algorithm.Trait.IN_VERILATOR, Algorithm.Trait.WRITES_FIFOS), List.of(), (run, options) -> {
                    int hosts = run.get(Flags.PAIRS);
                    requireFits(hosts);
                    int ports = SIZES.stream()
                            .filter(size -> size >= hosts)
                            .findFirst()
                            .orElseThrow();
                    VerilatedGvtUnit rtl =
                            units.computeIfAbsent(ports, size -> new VerilatedGvtUnit(folder, size, notes));
                    return new GvtUnit(options, bench, rtl, ports, hosts);
                });
    }

    public static void requireFits(int pairs) {
        if (pairs > MAX_PAIRS) {
            throw new IllegalArgumentException(
                    NAME + " is simulated for at most " + MAX_PAIRS + " pairs, not " + pairs);
        }
    }

    private GvtUnit(ReductionOptions options, Bench bench, VerilatedGvtUnit rtl, int ports, int hosts) {
        this.options = options;
        this.bench = bench;
        this.rtl = rtl;
        this.hosts = hosts;
        model = new GvtUnitModel(ports);
        waiting = Stream.generate(ArrayDeque<GvtUnitModel.Entry>::new)
                .limit(ports)
                .toList();
        spareEpochs = new int[ports];
        Arrays.fill(spareEpochs, -1);
        bench.user = this;
        rtl.edge(true);
        pins = rtl.observe().get(0);
        if (!pins.equals(new VerilatedGvtUnit.Outputs(0, 0, 0, 0))) {
            throw new IllegalStateException("in a reset, prn_gvt's gvt, in_ready and next_epoch are not all 0");
        }
        followEpochs();
    }

    @Override
    public List<Operator> operators() {
        return List.of();
    }

    @Override
    public Pair newPair(GvtHost host, Port unused) {
        int port = host.id();
        AuxProbe probe = options.probes().apply(port);
        EntryFifo fifo = new EntryFifo(options.fifoSize(), probe);
        LatestValue gvt = new LatestValue(probe);
        LatestValue nextEpoch = new LatestValue(AuxProbe.NONE);
        return new Pair(new PrnCountHost(fifo, gvt, nextEpoch), entries -> step(port, fifo, entries, gvt, nextEpoch));
    }

    private synchronized boolean step(int port, EntryFifo fifo, int entries, LatestValue gvt, LatestValue nextEpoch) {
        if (bench.user != this) {
            throw new IllegalStateException("a later run has taken over the simulator of " + NAME);
        }
        ArrayDeque<GvtUnitModel.Entry> queue = waiting.get(port);
        fifo.take(
                Math.min(entries, MOST_WAITING - queue.size()),
                (type, time, peer, epoch) -> queue.add(new GvtUnitModel.Entry(type, time, epoch)));
        boolean worked = isBusy();
        if (worked) {
            // Stopping short lets entries meet on one edge, and come at every point of a reduction.
            run(random.nextBoolean() ? MOST_WAITING : random.nextInt(2) * random.nextInt(8));
        }
        worked |= gvt.read() != pins.gvt() || nextEpoch.read() != pins.nextEpoch(port);
        gvt.write(pins.gvt());
        nextEpoch.write(pins.nextEpoch(port));
        return worked;
    }

    private boolean isBusy() {
        return !model.isQuiet() || waiting.stream().anyMatch(queue -> !queue.isEmpty());
    }

    private void run(int mostEdges) {
        long edge = model.edges();
        List<VerilatedGvtUnit.Outputs> expected = new ArrayList<>();
        while (expected.size() < mostEdges && isBusy()) {
            offerEntries();
            rtl.edge(false);
            model.edge();
            expected.add(model.outputs());
            followEpochs();
        }
        List<VerilatedGvtUnit.Outputs> actual = expected.isEmpty() ? List.of() : rtl.observe();
        for (int index = 0; index < actual.size(); index++) {
            pins = actual.get(index);
            if (!pins.equals(expected.get(index))) {
                throw new IllegalStateException("prn_gvt differs from Java's prn-count after edge " + (edge + index + 1)
                        + ": " + difference(expected.get(index)));
            }
        }
    }

    private void offerEntries() {
        for (int port = 0; port < waiting.size(); port++) {
            GvtUnitModel.Entry entry = waiting.get(port).poll();
            if (entry != null) {
                int kind = switch (entry.type()) {
                    case NEW_CLOCK -> 0;
                    case SENT_MSG -> 1;
                    case RCVD_MSG, RCVD_EPOCH -> 2;
                };
                rtl.offer(port, kind, entry.time(), (int) (entry.epoch() & 3));
                model.offer(port, entry);
            }
        }
    }

    private void followEpochs() {
        for (int port = hosts; port < waiting.size(); port++) {
            if (spareEpochs[port] != model.nextEpoch(port)) {
                spareEpochs[port] = model.nextEpoch(port);
                waiting.get(port).add(new GvtUnitModel.Entry(EntryType.NEW_CLOCK, Model.NEVER, spareEpochs[port]));
            }
        }
    }

    private String difference(VerilatedGvtUnit.Outputs expected) {
        for (int port = 0; port < waiting.size(); port++) {
            if (pins.nextEpoch(port) != expected.nextEpoch(port)) {
                return "port " + port + "'s next_epoch is " + pins.nextEpoch(port) + ", not "
                        + expected.nextEpoch(port);
            }
        }
        return pins.gvt() == expected.gvt()
                ? "a port is not ready"
                : "gvt is " + pins.gvt() + ", not " + expected.gvt();
    }
}
