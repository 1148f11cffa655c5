package prn.host.internal;

import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Fingerprint;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.sim.State;

/**
 * Detects changes to object states that the kernel could not restore: one whose {@code copy()} returns itself, or one
 * that several LPs were given. Such a state is sound only as long as it never changes. A change cannot be undone, so it
 * ends the run at once.
 */
final class SharedStates {
    /**
     * How many words of a watched state each event pays to have compared. A larger state is compared less often, in
     * proportion, and once more at the end.
     */
    private static final int WORDS_PER_EVENT = 64;

    private static final String OWN_COPY =
            "is its own copy; copy() must return a new object unless the state never changes";

    /**
     * Records, over all hosts, which LP was the first to be given each state. Hosts are started on one thread, so it
     * needs no lock.
     */
    static final class Owners {
        private IdentityHashMap<State, Owner> byState = new IdentityHashMap<>();

        void forget() {
            byState = new IdentityHashMap<>();
        }
    }

    private record Owner(SharedStates states, int slot, int lp) {}

    private record Watch(State state, long fingerprint, Fingerprint imprint, String sharing) {}

    private final Workload workload;
    private final Owners owners;
    private final int slots;
    private @Nullable Watch[] watches = {};
    private long credit;

    SharedStates(Workload workload, Owners owners, int slots) {
        this.workload = workload;
        this.owners = owners;
        this.slots = slots;
    }

    /** Records the state that {@link Model#newState} gave an LP, and watches it if another LP has it too. */
    void given(int slot, int lp, State state) {
        Owner first = owners.byState.putIfAbsent(state, new Owner(this, slot, lp));
        if (first != null) {
            String sharing = "LPs " + first.lp + " and " + lp
                    + " share; newState() must return a new object for each LP unless the state never changes";
            put(slot, first.states.watch(first.slot, state, sharing));
        }
    }

    /**
     * Copies an LP's state once it has started, so that an engine that makes no copies refuses the same models as one
     * that does.
     */
    void started(int slot, State state) {
        State copy;
        try {
            copy = state.copy();
        } catch (RuntimeException neverNeededSequentially) {
            return;
        }
        copied(slot, state, copy);
    }

    @SuppressWarnings("ReferenceEquality")
    void copied(int slot, State state, State copy) {
        if (copy == state) {
            watch(slot, state, OWN_COPY);
        }
    }

    /** Fails the run if an LP's state is watched, is due to be compared, and has changed. */
    void afterEvent(int slot, int lp, long time) {
        Watch watch = watches.length == 0 ? null : watches[slot];
        if (watch == null || !watch.imprint.canChange()) {
            return;
        }
        credit += WORDS_PER_EVENT;
        if (credit >= watch.imprint.size()) {
            credit = 0;
            requireUnchanged(watch, workload.place(lp, time) + " left a change in");
        }
    }

    /** Fails the run if any watched state has changed since it was last compared. */
    void atEnd() {
        Set<Watch> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Watch watch : watches) {
            if (watch != null && seen.add(watch)) {
                requireUnchanged(watch, "the model changed");
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private Watch watch(int slot, State state, String sharing) {
        Watch known = watches.length == 0 ? null : watches[slot];
        if (known != null && known.state == state) {
            return known;
        }
        // The fingerprint goes first, since an immutable object may keep its hash once it has worked it out.
        long fingerprint = fingerprint(state);
        return put(slot, new Watch(state, fingerprint, imprint(state), sharing));
    }

    private Watch put(int slot, Watch watch) {
        if (watches.length == 0) {
            watches = new Watch[slots];
        }
        watches[slot] = watch;
        return watch;
    }

    private void requireUnchanged(Watch watch, String who) {
        String field;
        try {
            field = imprint(watch.state).changedSince(watch.imprint).orElse(null);
            if (field == null && fingerprint(watch.state) == watch.fingerprint) {
                return;
            }
        } catch (ConcurrentModificationException byAnotherHost) {
            field = null;
        }
        throw new ModelException(
                who + (field == null ? "" : " the field " + field + " of") + " a state ("
                        + watch.state.getClass().getName() + ") that " + watch.sharing,
                null);
    }

    private static long fingerprint(State state) {
        return ModelCalls.guard("fingerprint()", state::fingerprint);
    }

    private static Fingerprint imprint(State state) {
        return new Fingerprint(state, List.of(), object -> object instanceof Model || object instanceof RunningEvent);
    }
}
