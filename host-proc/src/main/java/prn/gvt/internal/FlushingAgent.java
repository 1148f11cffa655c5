package prn.gvt.internal;

import prn.gvt.Envelope;
import prn.gvt.GvtHost;
import prn.sim.Model;

/**
 * Computes GVT by first emptying the host network. Hosts keep their messages back, add up messages sent less received
 * until that is zero, and then take the least of their clocks. What is kept back counts in those clocks.
 */
abstract class FlushingAgent extends PeriodicAgent {
    enum Phase {
        RUNNING,
        /**
         * The host has asked for GVT by entering a fuzzy barrier. It goes on executing and sending until all have
         * asked.
         */
        REQUESTED,

        /** The hosts are adding up messages sent less received. */
        COUNTING,

        /** The network is empty, and the hosts are taking the least of their clocks. */
        MINIMUM
    }

    Phase phase = Phase.RUNNING;

    private final Reducer reducer;
    private long balance;

    FlushingAgent(GvtHost host, long periodNs, Reducer reducer) {
        super(host, periodNs);
        this.reducer = reducer;
    }

    /** Returns the phase in which a running host should start a round now, or {@code RUNNING} if no round is due. */
    abstract Phase phaseAfterRunning();

    @Override
    public final long sent(Envelope message) {
        balance++;
        return 0;
    }

    @Override
    public final void received(Envelope message) {
        balance--;
    }

    @Override
    public final void control(int from, int kind, long a, long b, long c) {
        reducer.control(kind, a, b, c);
    }

    @Override
    public final boolean step() {
        if (phase == Phase.RUNNING) {
            phase = phaseAfterRunning();
        } else if (!reducer.poll()) {
            return false;
        } else if (phase == Phase.MINIMUM) {
            learnFrom(reducer);
            phase = Phase.RUNNING;
            resume();
            return true;
        } else {
            phase = phase == Phase.COUNTING && reducer.sum() == 0 ? Phase.MINIMUM : Phase.COUNTING;
        }
        if (phase != Phase.RUNNING) {
            contribute(reducer, balance, phase == Phase.MINIMUM ? localMinimum : Model.NEVER);
        }
        return phase != Phase.RUNNING;
    }

    /** Prepares for the next round, once this one has given GVT. */
    void resume() {
        restartTimer();
    }

    @Override
    public final boolean maySend() {
        return phase == Phase.RUNNING || phase == Phase.REQUESTED;
    }

    @Override
    public final long wakeAtNs() {
        return phase == Phase.RUNNING ? dueNs() : Long.MAX_VALUE;
    }
}
