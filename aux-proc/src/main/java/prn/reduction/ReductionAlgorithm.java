package prn.reduction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.network.Operator;
import prn.network.Port;

/**
 * A way to compute GVT on the reduction network. An instance serves one run, and its fields may be {@link
 * prn.sim.Parameter}s. A pair's halves talk through a {@link Fifo} and a {@link Cell}.
 */
public interface ReductionAlgorithm {
    /** Returns the operator of each element of the state vector. */
    List<Operator> operators();

    /** Creates one pair's two halves. Called for each host in order, on one thread, before the run. */
    Pair newPair(GvtHost host, Port port);

    /**
     * What runs on a host, and what runs on its auxiliary processor, perhaps on another thread. The port belongs to
     * the auxiliary processor, or to the agent if there is none.
     */
    record Pair(GvtAgent agent, @Nullable Auxiliary auxiliary) {}
}
