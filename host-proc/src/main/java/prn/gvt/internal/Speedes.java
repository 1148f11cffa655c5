package prn.gvt.internal;

import prn.gvt.GvtHost;

/**
 * The GVT algorithm of SPEEDES. A host asks for an update by entering a fuzzy barrier, and works on. When all have
 * asked, they flush the network while they go on executing, risk-free: what the events send is kept back.
 */
public final class Speedes extends FlushingAgent {
    private final long eventsPerCycle;

    // These are transient to keep them out of the state that the explorer hashes: they only ever grow, and its runs are
    // too short to reach eventsPerCycle.
    private transient long processedBefore;
    private transient long receivedBefore;

    /**
     * Creates an agent that asks for GVT after {@code periodNs} (the paper's Tgvt), or after {@code eventsPerCycle}
     * events or received messages (Ngvt).
     */
    public Speedes(GvtHost host, long periodNs, long eventsPerCycle, Reducer reducer) {
        super(host, periodNs, reducer);
        this.eventsPerCycle = eventsPerCycle;
    }

    @Override
    Phase phaseAfterRunning() {
        // The event horizon is the earliest message kept back. It is compared with the reported clock, not with the
        // next event: a manager thread steps the agent during an event, when all that the event sends would seem kept
        // back.
        boolean crossedHorizon = host.earliestUnsent() <= localMinimum;
        boolean asks = isDue()
                || host.counters().processed - processedBefore >= eventsPerCycle
                || host.counters().received - receivedBefore >= eventsPerCycle
                || crossedHorizon;
        return asks ? Phase.REQUESTED : Phase.RUNNING;
    }

    @Override
    void resume() {
        super.resume();
        processedBefore = host.counters().processed;
        receivedBefore = host.counters().received;
    }
}
