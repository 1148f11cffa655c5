package prn.emulator.internal.sync;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.Afa2p;
import prn.sim.Model;

/**
 * The target-specific reductions that TR-93-07 §9 looks forward to, on the one tree that it has. Each set of {@link
 * Predecessors} gets a MIN element, in which its members present a value and all other ports infinity. So every set
 * adds a minor cycle to the input cycle, and to each reduction. The port stays its owner's.
 */
record TargetReductions(ReductionAlgorithm algorithm, Predecessors predecessors, Rule rule)
        implements ReductionAlgorithm {
    static final Map<Algorithm.Trait, String> NEEDS = Map.of(
            Algorithm.Trait.TIMES_APART,
            "needs the next event time and the unreceived time apart, from the PRN, and %s gives only their minimum");

    /** What a policy makes of the vectors. The thread that owns a pair's port calls it. */
    interface Rule {
        /** Returns what a port tells its successors, given its own clock and unreceived time. */
        long offer(int pair, long clock, long unreceived);

        /**
         * Learns the least of all clocks and unreceived times, and of the predecessors' offers: 0 if all hosts count.
         */
        void hear(int pair, long clock, long unreceived, long ofPredecessors);
    }

    @Override
    public List<Operator> operators() {
        return Stream.concat(
                        algorithm.operators().stream(),
                        Collections.nCopies(predecessors.sets().size(), Operator.MIN).stream())
                .toList();
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        return algorithm.newPair(host, new Splice(host.id(), port));
    }

    private final class Splice implements Port {
        private final int pair;
        private final Port port;
        private final int first = algorithm.operators().size();
        private final int[] offeredIn;
        private final StateVector local =
                new StateVector(first + predecessors.sets().size());
        private final StateVector global = new StateVector(local.elements());

        Splice(int pair, Port port) {
            this.pair = pair;
            this.port = port;
            offeredIn = IntStream.range(first, local.elements())
                    .filter(element -> predecessors.sets().get(element - first).get(pair))
                    .toArray();
            IntStream.range(first, local.elements()).forEach(element -> local.set(element, Model.NEVER, 0));
            offer();
        }

        @Override
        public void write(StateVector vector) {
            copyOwn(vector, local);
            offer();
            port.write(local);
        }

        @Override
        public boolean read(StateVector into) {
            if (!port.read(global)) {
                return false;
            }
            int set = predecessors.setOf()[pair];
            rule.hear(
                    pair,
                    global.value(Afa2p.CLOCK),
                    global.value(Afa2p.MIN_UNRECEIVED),
                    set == Predecessors.EVERYONE ? 0 : global.value(first + set));
            if (offer()) {
                port.write(local);
            }
            copyOwn(global, into);
            return true;
        }

        /** Returns whether the offer has changed. */
        private boolean offer() {
            long value = rule.offer(pair, local.value(Afa2p.CLOCK), local.value(Afa2p.MIN_UNRECEIVED));
            boolean changed = false;
            for (int element : offeredIn) {
                changed |= local.set(element, value, 0);
            }
            return changed;
        }

        private void copyOwn(StateVector from, StateVector to) {
            for (int element = 0; element < first; element++) {
                to.set(element, from.value(element), from.tag(element));
            }
        }
    }
}
