package prn.verif.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/** The model that plays a {@link Script}, for one run. An event's kind is the index of its line. */
public final class ScriptModel implements Model {
    private static final int NONE = -1;

    /** A cap on the lookahead, since windows are multiples of it. */
    private static final long LONGEST_LOOKAHEAD = 1L << 40;

    private final Script script;
    private final List<Long> output = new ArrayList<>();

    /** Linked lists of the lines that each line sends, followed by lists of the lines that each LP starts with. */
    private final int[] firstChild;

    private final int[] nextSibling;
    private final BitSet thrown = new BitSet();
    private final long lookahead;
    private final int[][] targets;
    private boolean rerunAfterThrowing;

    private static final class Memory implements State {
        long hash;

        @Override
        public State copy() {
            Memory copy = new Memory();
            copy.hash = hash;
            return copy;
        }

        @Override
        public long fingerprint() {
            return hash;
        }
    }

    public ScriptModel(Script script) {
        this(script, false);
    }

    /**
     * Creates the model. With {@code promises}, it declares the longest lookahead, and the fewest targets, that its
     * script allows.
     */
    ScriptModel(Script script, boolean promises) {
        List<Script.Line> crossing = !promises
                ? List.of()
                : script.lines().stream()
                        .filter(line -> script.senderOf(line) != line.lp())
                        .toList();
        lookahead = Math.min(
                LONGEST_LOOKAHEAD,
                crossing.stream().mapToLong(Script.Line::delay).min().orElse(0));
        targets = new int[promises ? script.lps() : 0][];
        Map<Integer, List<Script.Line>> bySender = crossing.stream().collect(Collectors.groupingBy(script::senderOf));
        Arrays.setAll(
                targets,
                lp -> bySender.getOrDefault(lp, List.of()).stream()
                        .mapToInt(Script.Line::lp)
                        .toArray());
        this.script = script;
        nextSibling = new int[script.lines().size()];
        firstChild = new int[nextSibling.length + script.lps()];
        Arrays.fill(firstChild, NONE);
        for (int index = nextSibling.length - 1; index >= 0; index--) {
            Script.Line line = script.lines().get(index);
            int parent = line.parent() == Script.START ? nextSibling.length + line.lp() : line.parent();
            nextSibling[index] = firstChild[parent];
            firstChild[parent] = index;
        }
    }

    /** Returns what the commit actions have put out. */
    public List<Long> output() {
        return output;
    }

    /** Returns whether an event has thrown, been undone, and run again. */
    public boolean hasRerunAFailure() {
        return rerunAfterThrowing;
    }

    @Override
    public int lps() {
        return script.lps();
    }

    @Override
    public long lookahead() {
        return lookahead;
    }

    @Override
    public int @Nullable [] sendsTo(int lp) {
        return targets.length == 0 ? null : targets[lp];
    }

    @Override
    public int stateWords() {
        return 2;
    }

    @Override
    public @Nullable State newState(int lp) {
        return script.objects() ? new Memory() : null;
    }

    @Override
    public void start(Lp lp) {
        sendChildren(lp, nextSibling.length + lp.id(), true);
    }

    @Override
    public void handle(Lp lp, Event event) {
        rerunAfterThrowing |= thrown.get(event.kind());
        boolean odd = lp.add(0, 1) % 2 == 1;
        lp.set(1, 31 * lp.get(1) + event.kind());
        if (script.objects()) {
            Memory memory = lp.state(Memory.class);
            long hash = 31 * memory.hash + event.kind() + 1;
            memory.hash = hash;
            lp.onCommit(() -> output.add(hash));
        }
        sendChildren(lp, event.kind(), odd);
        Script.Fails fails = script.lines().get(event.kind()).fails();
        if (fails == Script.Fails.ALWAYS || (fails == Script.Fails.IF_ODD && odd)) {
            thrown.set(event.kind());
            throw new IllegalStateException("event " + event.kind() + " of the script");
        }
    }

    private void sendChildren(Lp lp, int parent, boolean odd) {
        for (int index = firstChild[parent]; index != NONE; index = nextSibling[index]) {
            Script.Line child = script.lines().get(index);
            if (odd || !child.fickle()) {
                lp.send(child.lp(), child.delay(), index);
            }
        }
    }
}
