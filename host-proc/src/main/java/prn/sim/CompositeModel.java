package prn.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model of several kinds of LP. Each kind is a {@link Behaviour}, and its LPs are a {@link Group}.
 *
 * <pre>{@code
 * protected void compose(RunContext context) {
 *     doors = add(2, new Door());
 *     tills = add(10, new Till());   // a door sends to tills.lp(index)
 * }
 * }</pre>
 */
public abstract class CompositeModel implements Model {
    private final List<Group> groups = new ArrayList<>();
    private int lps;
    private boolean composing;

    /** LPs of one kind, with consecutive numbers. */
    public static final class Group {
        private final int first;
        private final int size;
        private final Behaviour behaviour;

        private Group(int first, int size, Behaviour behaviour) {
            this.first = first;
            this.size = size;
            this.behaviour = behaviour;
        }

        public int size() {
            return size;
        }

        /** Returns the number of one of its LPs, to send to it or to read its final state. */
        public int lp(int index) {
            return first + Objects.checkIndex(index, size);
        }

        public boolean contains(int lp) {
            return lp >= first && lp - first < size;
        }

        /** Returns the index of an LP that it contains. */
        public int indexOf(int lp) {
            return Objects.checkIndex(lp - first, size);
        }
    }

    protected CompositeModel() {}

    /** Takes the place of {@link #prepare}, and calls {@link #add} for each kind. */
    protected abstract void compose(RunContext context);

    /** Adds so many LPs of one kind, after those added so far. */
    protected final Group add(int count, Behaviour behaviour) {
        if (!composing) {
            throw new IllegalStateException("LPs can be added only in compose()");
        }
        if (count < 0 || count > RunContext.MAX_LPS - lps) {
            throw new IllegalArgumentException(
                    "a model has at most " + RunContext.MAX_LPS + " LPs, so " + count + " cannot be added to " + lps);
        }
        Group group = new Group(lps, count, behaviour);
        groups.add(group);
        lps += count;
        return group;
    }

    @Override
    public final void prepare(RunContext context) {
        groups.clear();
        lps = 0;
        composing = true;
        try {
            compose(context);
        } finally {
            composing = false;
        }
    }

    @Override
    public final int lps() {
        return lps;
    }

    @Override
    public final int stateWords() {
        return groups.stream()
                .mapToInt(group -> group.behaviour.stateWords())
                .max()
                .orElse(0);
    }

    @Override
    public final @Nullable State newState(int lp) {
        Group group = groupOf(lp);
        return group.behaviour.newState(group.indexOf(lp));
    }

    @Override
    public final void start(Lp lp) {
        groupOf(lp.id()).behaviour.start(lp);
    }

    @Override
    public final void handle(Lp lp, Event event) {
        groupOf(lp.id()).behaviour.handle(lp, event);
    }

    /** Returns the last group that begins at or before an LP, which passes over the empty ones. */
    private Group groupOf(int lp) {
        int low = 0;
        for (int high = groups.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (groups.get(middle).first <= lp) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return groups.get(low);
    }
}
