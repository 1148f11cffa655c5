package prn.engine.internal.cycle;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import prn.network.StateVector;
import prn.network.internal.MinTree;
import prn.reduction.internal.OutputFilter;
import prn.sim.Model;

/**
 * Decides who must wake to read a new output of the reduction network. Under an {@link OutputFilter}, a port's reader sleeps
 * through an output that is only a new GVT, unless its host or a meter waits for that GVT.
 */
final class PortReaders {
    private final Emulation emulation;
    private final Calendar calendar;
    private final int pairs;
    private final @Nullable OutputFilter filter;
    private final IntConsumer wake = this::wake;

    /** For each pair, the GVT that its host waits for. */
    private final long[] hostAwaits;

    /** For each pair, the lesser of {@link #hostAwaits} and the GVT that a meter is timing there. */
    private final MinTree awaited;

    PortReaders(Emulation emulation) {
        this.emulation = emulation;
        calendar = emulation.calendar();
        pairs = emulation.machine().pairs();
        filter = emulation.machine().algorithm() instanceof OutputFilter selective ? selective : null;
        hostAwaits = new long[pairs];
        Arrays.fill(hostAwaits, Model.NEVER);
        awaited = new MinTree(pairs);
        emulation.meter().onAwaited(this::updateAwaited);
    }

    /** Returns whether readers sleep through some outputs. */
    boolean areFiltered() {
        return filter != null;
    }

    void hostStepped(int pair, boolean worked) {
        hostAwaits[pair] = worked ? Model.NEVER : emulation.machine().host(pair).awaitedGvt();
        updateAwaited(pair);
    }

    void updateAwaited(int pair) {
        if (filter != null) {
            awaited.set(pair, Math.min(hostAwaits[pair], emulation.meter().awaitedGvt(pair)));
        }
    }

    void outputChanged(StateVector before, StateVector after) {
        if (filter == null) {
            wakeAll();
            return;
        }
        filter.forEachConcerned(before, after, pairs, wake);
        long gvt = filter.gvtOf(after);
        if (gvt == Model.NEVER) {
            wakeAll();
        }
        while (awaited.least() <= gvt && awaited.least() != Model.NEVER) {
            wake(awaited.leastIndex());
            awaited.set(awaited.leastIndex(), Model.NEVER);
        }
    }

    private void wakeAll() {
        for (int pair = 0; pair < pairs; pair++) {
            wake(pair);
        }
    }

    private void wake(int pair) {
        if (emulation.hasCoprocessor(pair)) {
            calendar.wakeCoprocessor(pair, calendar.nowNs() + emulation.timing().apStepNs());
        } else {
            calendar.wakeHost(pair);
        }
    }
}
