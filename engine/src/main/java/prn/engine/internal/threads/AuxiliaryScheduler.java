package prn.engine.internal.threads;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Doorbell;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.ReductionNetwork;
import prn.reduction.Auxiliary;
import prn.reduction.internal.OutputFilter;

/**
 * Steps the auxiliary processors and the network of a worker pool. Any worker that finds the scheduler free runs it, so
 * an acknowledgment does not wait for its two hosts to have their turns. Under an {@link OutputFilter}, an output wakes
 * only the processors that it concerns.
 */
public final class AuxiliaryScheduler {
    /** The most reductions before a worker goes back to its hosts. */
    private static final int ROUNDS = 32;

    private final AtomicBoolean taken = new AtomicBoolean();
    private final Doorbell hostsStepped;
    private final @Nullable Auxiliary[] auxiliaries;
    private final @Nullable ReductionNetwork network;
    private final @Nullable OutputFilter filter;
    private final BitSet due = new BitSet();
    private final IntConsumer wake = due::set;
    private final StateVector before;
    private final StateVector after;

    /**
     * Creates a scheduler. {@code auxiliaries} has an entry for each pair, which is null if the pair has no auxiliary
     * processor.
     */
    public AuxiliaryScheduler(
            @Nullable Auxiliary[] auxiliaries, @Nullable ReductionNetwork network, @Nullable OutputFilter filter) {
        this.auxiliaries = auxiliaries;
        this.network = network;
        this.filter = filter;
        hostsStepped = new Doorbell(auxiliaries.length);
        before = new StateVector(network == null ? 1 : network.shape().elements());
        after = new StateVector(before.elements());
    }

    /** Schedules a step of a pair's auxiliary processor for a later call of {@link #serve}. */
    public void hostStepped(int pair) {
        hostsStepped.ring(pair);
    }

    /** Does the work that is due, unless another thread is doing so, and returns whether there was any. */
    public boolean serve() {
        if (taken.get() || !taken.compareAndSet(false, true)) {
            return false;
        }
        for (int pair = hostsStepped.next(); pair != Doorbell.NONE; pair = hostsStepped.next()) {
            due.set(pair);
        }
        boolean worked = false;
        for (int round = 0; round < ROUNDS && (round == 0 || !due.isEmpty()); round++) {
            worked |= stepAuxiliaries();
            worked |= stepNetwork();
        }
        taken.setRelease(false);
        return worked;
    }

    private boolean stepAuxiliaries() {
        boolean worked = false;
        for (int pair = due.nextSetBit(0); pair >= 0; pair = due.nextSetBit(pair + 1)) {
            Auxiliary auxiliary = auxiliaries[pair];
            worked |= auxiliary != null && auxiliary.step(Integer.MAX_VALUE);
        }
        due.clear();
        return worked;
    }

    private boolean stepNetwork() {
        if (network == null || !network.step()) {
            return false;
        }
        if (filter == null || !(network instanceof ClockedNetwork clocked)) {
            due.set(0, auxiliaries.length);
        } else if (clocked.readOutput(after)) {
            filter.forEachConcerned(before, after, auxiliaries.length, wake);
            before.copyFrom(after);
        }
        return true;
    }
}
