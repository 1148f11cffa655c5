package prn.reduction.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.gvt.internal.Reducer;
import prn.network.Operator;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.ReductionAlgorithm;

/** An algorithm that works in rounds, with its reductions on a reduction network that the hosts use directly. */
public record RoundsOnNetwork(boolean withMaximum, BiFunction<GvtHost, Reducer, GvtAgent> agents)
        implements ReductionAlgorithm, OutputFilter {
    @Override
    public List<Operator> operators() {
        return withMaximum ? PrnReducer.WITH_MAXIMUM : PrnReducer.OPERATORS;
    }

    @Override
    public Pair newPair(GvtHost host, Port port) {
        return new Pair(agents.apply(host, new PrnReducer(port, operators())), null);
    }

    /**
     * Returns 0, since an output alone gives no GVT here. Hosts learn it at the end of a round, which wakes them all.
     */
    @Override
    public long gvtOf(StateVector output) {
        return 0;
    }

    @Override
    public void forEachConcerned(StateVector before, StateVector after, int ports, IntConsumer concerned) {
        if (before.value(PrnReducer.ARRIVED) != after.value(PrnReducer.ARRIVED)) {
            IntStream.range(0, ports).forEach(concerned);
        }
    }
}
