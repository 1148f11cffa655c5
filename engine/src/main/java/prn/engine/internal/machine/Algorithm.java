package prn.engine.internal.machine;

import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.gvt.GvtAlgorithm;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.OutputFilter;
import prn.reduction.internal.channel.ReductionOptions;

/**
 * A GVT algorithm: what it offers, the flags that tune it, and how to make the instance that serves one run.
 *
 * @param maxDelayNs how soon it assumes that a message is received
 */
public record Algorithm(
        String name,
        Set<Trait> traits,
        List<Setting<?>> flags,
        Factory factory,
        ToLongFunction<RunDescription> maxDelayNs) {
    public static final long ANY_DELAY = Long.MAX_VALUE;

    /** The algorithm of TR-93-07, which a run uses unless it asks for another. */
    public static final Algorithm AFA2P = new Algorithm(
            "afa2p",
            Set.of(
                    Trait.ON_PRN,
                    Trait.TIMES_APART,
                    Trait.ENDS_WINDOWS,
                    Trait.ACKS_IN_TURN,
                    Trait.TWO_PHASE_ACKS,
                    Trait.WRITES_FIFOS),
            List.of(),
            (run, options) -> new Afa2p(options));

    /** What an algorithm offers to policies and checkers, or needs of the machine. */
    public enum Trait {
        /** It uses the reduction network, so a board can serve it. */
        ON_PRN,
        /** Its hosts write to FIFOs, which auxiliary processors read. */
        WRITES_FIFOS,

        /** Its vector begins with the clock and the unreceived time, each by itself. */
        TIMES_APART,
        /** Every message waits for its turn to be acknowledged, so GVT can fall ever further behind. */
        ACKS_IN_TURN,
        /** It is AFA2P's code, so that the paper's claims and faults apply to it. */
        TWO_PHASE_ACKS,
        /** Its reduction network is the switches of the host network. */
        IN_SWITCHES,
        /** Its hosts must share memory, which the nodes of a cluster do not. */
        IN_SHARED_MEMORY,
        /**
         * A policy can have its rounds begin when the hosts can do no more. One ends once all that was sent before it
         * is in.
         */
        ON_DEMAND,
        /**
         * No window's end need wait for a period: it is {@link #ON_DEMAND}, or has no rounds and an {@link
         * OutputFilter}.
         */
        ENDS_WINDOWS,
        /** Its rounds cannot follow each other without a pause. */
        NEEDS_PAUSES,
        /** Its state is in a simulator of RTL, which neither keeps emulated time nor can be copied. */
        IN_VERILATOR
    }

    /** Makes an algorithm. One with no operators gets no reduction network. */
    @FunctionalInterface
    public interface Factory {
        ReductionAlgorithm create(RunDescription run, ReductionOptions options);
    }

    public Algorithm(String name, Set<Trait> traits, List<Setting<?>> flags, Factory factory) {
        this(name, traits, flags, factory, run -> ANY_DELAY);
    }

    /** Makes an algorithm with no traits and no flags. */
    public Algorithm(String name, Factory factory) {
        this(name, Set.of(), List.of(), factory);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Returns whether it works by messages, which a manager thread could handle while its host runs an event. */
    public boolean takesManager() {
        return !has(Trait.ON_PRN) && !has(Trait.IN_SHARED_MEMORY) && !has(Trait.IN_VERILATOR);
    }

    public Algorithm madeBy(Factory other) {
        return new Algorithm(name, traits, flags, other, maxDelayNs);
    }

    /** Presents an algorithm that needs no reduction network as one with an empty state vector. */
    public static ReductionAlgorithm withoutNetwork(GvtAlgorithm algorithm) {
        return new ReductionAlgorithm() {
            @Override
            public List<Operator> operators() {
                return List.of();
            }

            @Override
            public Pair newPair(GvtHost host, Port port) {
                return new Pair(algorithm.newAgent(host), null);
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }
}
