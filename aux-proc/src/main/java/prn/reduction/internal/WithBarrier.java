package prn.reduction.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.network.internal.TripleBuffer;
import prn.reduction.ReductionAlgorithm;

/**
 * Adds a barrier for the hosts to a GVT algorithm, by appending a {@link PrnReducer}'s elements to its state vector.
 * The algorithm still owns the port. Whenever it reads the port, the barrier's elements are passed between the network
 * and the host's {@link Link}.
 */
public final class WithBarrier implements ReductionAlgorithm, OutputFilter {
    private static final int BARRIER_ELEMENTS = PrnReducer.OPERATORS.size();

    private final ReductionAlgorithm algorithm;
    private final OutputFilter filter;
    private final int algorithmElements;
    private final IntFunction<Link> links;

    /**
     * Wraps an algorithm, which must also be an {@link OutputFilter}. {@code links} gives each pair's link by its
     * number.
     */
    public WithBarrier(ReductionAlgorithm algorithm, IntFunction<Link> links) {
        this.algorithm = algorithm;
        this.links = links;
        filter = (OutputFilter) algorithm;
        algorithmElements = algorithm.operators().size();
    }

    /** The port through which a host uses the barrier. Its vectors have the barrier's elements alone. */
    public static final class Link implements Port {
        private final TripleBuffer toNetwork = new TripleBuffer(BARRIER_ELEMENTS);
        private final TripleBuffer toHost = new TripleBuffer(BARRIER_ELEMENTS);

        @Override
        public void write(StateVector vector) {
            toNetwork.write(vector);
        }

        @Override
        public boolean read(StateVector into) {
            boolean news = toHost.take();
            if (news) {
                toHost.copyTo(into);
            }
            return news;
        }
    }

    @Override
    public List<Operator> operators() {
        return Stream.concat(algorithm.operators().stream(), PrnReducer.OPERATORS.stream())
                .toList();
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        return algorithm.newPair(host, new SharedPort(port, links.apply(host.id())));
    }

    @Override
    public long gvtOf(StateVector output) {
        return filter.gvtOf(output);
    }

    @Override
    public void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned) {
        filter.forEachConcerned(before, after, ports, concerned);
        if (before.value(algorithmElements + PrnReducer.ARRIVED)
                != after.value(algorithmElements + PrnReducer.ARRIVED)) {
            IntStream.range(0, ports).forEach(concerned);
        }
    }

    private static void copy(StateVector from, int fromElement, StateVector to, int toElement, int count) {
        for (int index = 0; index < count; index++) {
            to.set(toElement + index, from.value(fromElement + index), from.tag(fromElement + index));
        }
    }

    /** The port that the algorithm is given. It shows only the algorithm's elements, and relays the barrier's. */
    private final class SharedPort implements Port {
        private final Port port;
        private final Link link;
        private final StateVector local = new StateVector(algorithmElements + BARRIER_ELEMENTS);
        private final StateVector global = new StateVector(algorithmElements + BARRIER_ELEMENTS);
        private final StateVector barrier = new StateVector(BARRIER_ELEMENTS);

        SharedPort(Port port, Link link) {
            this.port = port;
            this.link = link;
        }

        @Override
        public void write(StateVector vector) {
            copy(vector, 0, local, 0, algorithmElements);
            port.write(local);
        }

        @Override
        public boolean read(StateVector into) {
            if (link.toNetwork.take()) {
                link.toNetwork.copyTo(barrier);
                copy(barrier, 0, local, algorithmElements, BARRIER_ELEMENTS);
                port.write(local);
            }
            if (!port.read(global)) {
                return false;
            }
            copy(global, algorithmElements, barrier, 0, BARRIER_ELEMENTS);
            link.toHost.write(barrier);
            copy(global, 0, into, 0, algorithmElements);
            return true;
        }
    }
}
