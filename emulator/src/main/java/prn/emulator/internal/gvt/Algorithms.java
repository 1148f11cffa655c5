package prn.emulator.internal.gvt;

import static prn.emulator.internal.gvt.Rounds.DRIFT;
import static prn.emulator.internal.gvt.Rounds.FAN_OUT;
import static prn.emulator.internal.gvt.Rounds.MAX_SEND_DELTA;
import static prn.emulator.internal.gvt.Rounds.NGVT;
import static prn.emulator.internal.gvt.Rounds.PERIOD;
import static prn.emulator.internal.gvt.Rounds.SKEW;
import static prn.emulator.internal.gvt.Rounds.clocks;
import static prn.emulator.internal.gvt.Rounds.fanOut;
import static prn.emulator.internal.gvt.Rounds.periodNs;
import static prn.emulator.internal.gvt.Rounds.tree;
import static prn.engine.internal.machine.Algorithm.Trait.ACKS_IN_TURN;
import static prn.engine.internal.machine.Algorithm.Trait.ENDS_WINDOWS;
import static prn.engine.internal.machine.Algorithm.Trait.IN_SHARED_MEMORY;
import static prn.engine.internal.machine.Algorithm.Trait.IN_SWITCHES;
import static prn.engine.internal.machine.Algorithm.Trait.NEEDS_PAUSES;
import static prn.engine.internal.machine.Algorithm.Trait.ON_DEMAND;
import static prn.engine.internal.machine.Algorithm.Trait.ON_PRN;
import static prn.engine.internal.machine.Algorithm.Trait.TIMES_APART;
import static prn.engine.internal.machine.Algorithm.withoutNetwork;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.internal.AllReduce;
import prn.gvt.internal.Fujimoto;
import prn.gvt.internal.Mattern;
import prn.gvt.internal.MatternTree;
import prn.gvt.internal.Samadi;
import prn.gvt.internal.SevenOClock;
import prn.gvt.internal.Speedes;
import prn.reduction.internal.Afa;
import prn.reduction.internal.PrnCount;
import prn.reduction.internal.RoundsOnNetwork;

/** The built-in GVT algorithms. An entry here gives one its flags, its help, and a place in comparisons and tests. */
public final class Algorithms {
    /** The algorithm that Breathing Time Warp uses unless another is named. */
    public static final Algorithm SPEEDES = new Algorithm(
            "speedes",
            Set.of(),
            List.of(PERIOD, FAN_OUT, NGVT),
            (run, options) -> withoutNetwork(host -> new Speedes(host, periodNs(run), run.get(NGVT), tree(run, host))));

    /** The algorithm that YAWNS uses unless another is named. */
    public static final Algorithm MATTERN_TREE = new Algorithm(
            "mattern-tree",
            Set.of(ON_DEMAND, ENDS_WINDOWS),
            List.of(PERIOD, FAN_OUT),
            (run, options) -> withoutNetwork(host -> new MatternTree(host, periodNs(run), tree(run, host))));

    public static final List<Algorithm> ALL = List.of(
            Algorithm.AFA2P,
            new Algorithm(
                    "afa",
                    Set.of(ON_PRN, TIMES_APART, ENDS_WINDOWS, ACKS_IN_TURN),
                    List.of(),
                    (run, options) -> new Afa(options)),
            new Algorithm(
                    "prn-count",
                    Set.of(ON_PRN, TIMES_APART, ENDS_WINDOWS, Algorithm.Trait.WRITES_FIFOS),
                    List.of(),
                    (run, options) -> new PrnCount(options)),
            new Algorithm(
                    "speedes-prn",
                    Set.of(ON_PRN),
                    List.of(PERIOD, NGVT),
                    (run, options) -> new RoundsOnNetwork(
                            false, (host, reducer) -> new Speedes(host, periodNs(run), run.get(NGVT), reducer))),
            SPEEDES,
            new Algorithm(
                    "samadi",
                    Set.of(),
                    List.of(PERIOD, FAN_OUT),
                    (run, options) -> withoutNetwork(host -> new Samadi(host, periodNs(run), fanOut(run)))),
            new Algorithm(
                    "mattern",
                    Set.of(),
                    List.of(PERIOD, FAN_OUT),
                    (run, options) -> withoutNetwork(host -> new Mattern(host, periodNs(run), fanOut(run)))),
            MATTERN_TREE,
            new Algorithm(
                    "sharp",
                    Set.of(IN_SWITCHES, ON_DEMAND, ENDS_WINDOWS),
                    List.of(PERIOD),
                    (run, options) -> new RoundsOnNetwork(
                            true, (host, reducer) -> new MatternTree(host, periodNs(run), reducer))),
            // Without pauses the hosts would have no time to speculate.
            new Algorithm(
                    "allreduce",
                    Set.of(NEEDS_PAUSES, ON_DEMAND, ENDS_WINDOWS),
                    List.of(PERIOD, FAN_OUT),
                    (run, options) -> withoutNetwork(host -> new AllReduce(host, periodNs(run), tree(run, host)))),
            new Algorithm(
                    "seven-oclock",
                    Set.of(NEEDS_PAUSES),
                    List.of(PERIOD, FAN_OUT, MAX_SEND_DELTA, SKEW, DRIFT),
                    (run, options) ->
                            withoutNetwork(host -> new SevenOClock(host, periodNs(run), fanOut(run), clocks(run))),
                    Rounds::maxDelayNs),
            new Algorithm(
                    "fujimoto",
                    Set.of(IN_SHARED_MEMORY),
                    List.of(PERIOD),
                    (run, options) -> withoutNetwork(new Fujimoto(periodNs(run)))));

    private Algorithms() {}

    public static Optional<Algorithm> named(String name) {
        return named(name, note -> {});
    }

    /** Finds an algorithm by its name, including the GVT unit, which is left out of {@link #ALL} because it needs Verilator. */
    static Optional<Algorithm> named(String name, Consumer<String> notes) {
        return name.equals(GvtUnit.NAME)
                ? Optional.of(GvtUnit.algorithm(null, notes))
                : ALL.stream()
                        .filter(algorithm -> algorithm.name().equals(name))
                        .findFirst();
    }

    /** Returns all that {@code --gvt} takes. */
    public static List<String> choices() {
        return Stream.concat(names().stream(), Stream.of(GvtUnit.NAME)).toList();
    }

    /** Returns the names of the algorithms that have all of some traits. */
    public static List<String> names(Algorithm.Trait... traits) {
        return ALL.stream()
                .filter(algorithm -> algorithm.traits().containsAll(List.of(traits)))
                .map(Algorithm::name)
                .toList();
    }
}
