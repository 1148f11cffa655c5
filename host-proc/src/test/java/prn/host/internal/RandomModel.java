package prn.host.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/**
 * A model that uses all that an LP can do. Tokens wander among the LPs, and each event folds all that it sees into its
 * LP's state, so that any event that is lost, repeated or misplaced changes the digest.
 */
final class RandomModel implements Model {
    static final int LPS = 7;

    private static final int HASH = 0;
    private static final int HANDLE = 1;
    private static final int TOKEN = 0;
    private static final int LEAF = 1;
    private static final int ALARM = 2;

    /** How a run ends. */
    enum Ending {
        END_TIME,
        STOP,
        FAILURE
    }

    record Parcel(long value, String label) {}

    /** What the commit actions have written. */
    final List<String> actions = new ArrayList<>();

    private final boolean hasObjects;
    private final Ending ending;
    private final Set<Long> trueHashes = new HashSet<>();
    private boolean knowsTrueRun;

    RandomModel(boolean hasObjects, Ending ending) {
        this.hasObjects = hasObjects;
        this.ending = ending;
    }

    /** From now on, some of the events that the run so far did not have throw or stop, which a rollback must undo. */
    void punishWrongEvents() {
        knowsTrueRun = true;
    }

    @Override
    public int lps() {
        return LPS;
    }

    @Override
    public int stateWords() {
        return 2;
    }

    @Override
    public State newState(int lp) {
        return hasObjects && lp % 3 != 1 ? new ScriptedModel.Counter(lp) : null;
    }

    @Override
    public void start(Lp lp) {
        lp.set(HASH, lp.nextLong());
        lp.send(lp.nextInt(LPS), lp.nextInt(4), TOKEN, lp.nextLong());
        lp.level("depth", lp.id());
    }

    @Override
    public void handle(Lp lp, Event event) {
        long value = event.message() instanceof Parcel parcel ? parcel.value() : event.value();
        long hash = Randomness.fold(lp.get(HASH), value + 31 * event.extra() + event.source() + event.sendTime());
        if (hasObjects && lp.id() % 3 != 1) {
            ScriptedModel.Counter counter = lp.state(ScriptedModel.Counter.class);
            counter.count = Randomness.fold(counter.count, hash);
            hash = counter.count;
        }
        lp.set(HASH, hash);
        if (event.kind() != LEAF) {
            passOn(lp, event.kind() == TOKEN ? TOKEN : LEAF, Randomness.mix(value + 1));
            doSomething(lp, hash);
            doSomething(lp, hash);
        }
        perhapsEnd(lp, hash);
    }

    /** This send does not depend on the LP's state, so lazy cancellation can often keep it. */
    private static void passOn(Lp lp, int kind, long value) {
        int target = Math.floorMod(value, LPS);
        long delay = Math.floorMod(value >> 8, 8);
        if (kind == TOKEN && (value >> 16 & 3) == 0) {
            lp.send(target, delay, new Parcel(value, "from " + lp.id()));
        } else {
            lp.send(target, delay, kind, value, lp.id());
        }
    }

    private void doSomething(Lp lp, long hash) {
        switch (lp.nextInt(12)) {
            case 0, 1 -> lp.set(HANDLE, lp.schedule(lp.nextInt(16), ALARM, hash));
            case 2, 3 -> lp.cancel(lp.get(HANDLE));
            case 4, 5 -> lp.send(lp.nextInt(LPS), lp.exponential(3), LEAF, hash);
            case 6 -> lp.observe("size", lp.nextDouble());
            case 7 -> lp.level("depth", lp.nextInt(5));
            case 8 -> lp.emit(new Parcel(hash, "row"));
            case 9 -> lp.onCommit(() -> actions.add(Long.toString(hash)));
            default -> {}
        }
    }

    private void perhapsEnd(Lp lp, long hash) {
        if (!knowsTrueRun) {
            trueHashes.add(hash);
        }
        boolean punished = !trueHashes.contains(hash) && hash % 8 == 0;
        boolean ends = lp.now() > 30 && hash % 16 == 0;
        if ((punished && hash > 0) || (ends && ending == Ending.FAILURE)) {
            throw new IllegalStateException("hash " + hash);
        }
        if (punished || (ends && ending == Ending.STOP)) {
            lp.stop();
        }
    }
}
