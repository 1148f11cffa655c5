package prn.verif.internal;

import static prn.verif.internal.world.World.show;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import prn.host.internal.Message;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.reduction.internal.AckTag;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.channel.EntryType;
import prn.text.internal.Formats;
import prn.text.internal.Table;
import prn.verif.internal.world.HeldNetwork;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Watcher;
import prn.verif.internal.world.World;

/** Writes a run down as a table, one row for each move that did anything. */
final class Narrator implements Watcher {
    /** The most rows that are shown after the last event or new GVT of the fair phase. */
    private static final int MAX_IDLE_ROWS = 60;

    /** A long run is shown by its first and last rows only. */
    private static final int FIRST_ROWS = 30;

    private static final int LAST_ROWS = 120;

    private static final int MAX_NOTES = 10;

    private final World world;
    private final Table first = new Table().row("step", "who", "true GVT", "GVT", "what");
    private final ArrayDeque<List<Object>> last = new ArrayDeque<>();
    private final List<String> notes = new ArrayList<>();
    private String output;
    private long cycle;
    private long nowNs;
    private long highestGvt;
    private long lowestGvt;
    private long leftOut;
    private int steps;
    private int idleRows;
    private boolean fair;
    private boolean toldOfFairness;
    private boolean paused;

    Narrator(World world) {
        this.world = world;
        output = describe(world.output());
    }

    /** Finishes the table, and returns it. */
    Table table() {
        if (leftOut > 0) {
            first.row(remark("-- " + Formats.count(leftOut, "step") + " left out --"));
        }
        last.forEach(first::row);
        return first;
    }

    private void add(List<Object> row) {
        if (first.rows().size() <= FIRST_ROWS) {
            first.row(row);
        } else if (last.add(row) && last.size() > LAST_ROWS) {
            last.remove();
            leftOut++;
        }
    }

    private static List<Object> remark(String text) {
        return List.of("", "", "", "", text);
    }

    @Override
    public void fairPhaseBegins() {
        fair = true;
    }

    @Override
    public void executing(int host, int lp, long time) {
        notes.add("runs LP " + lp + " at " + time);
        idleRows = 0;
    }

    @Override
    public void rolledBack(int host, int lp, long time, int events) {
        notes.add("rolls LP " + lp + " back to " + time);
    }

    @Override
    public void sending(Message message) {
        notes.add("sends " + describe(message) + " to host " + message.to());
    }

    @Override
    public void receiving(Message message) {
        notes.add("receives " + describe(message) + " from host " + message.from());
    }

    @Override
    public void dequeued(int pair, Entry entry) {
        notes.add("takes " + entry.type() + " " + show(entry.time()));
    }

    @Override
    public void enqueued(int pair, Entry entry) {
        if (entry.type() == EntryType.NEW_CLOCK) {
            notes.add("NEW_CLOCK " + show(entry.time()));
        }
    }

    @Override
    public void read(int pair, boolean news) {
        if (news) {
            notes.add("reads");
        }
    }

    @Override
    public void written(int pair) {
        notes.add("writes " + describe(world.presented(pair)));
    }

    @Override
    public void beforeMove(Move move) {
        if (move.kind() == Move.Kind.PAUSE || (move.kind() == Move.Kind.RESUME && paused)) {
            paused = move.kind() == Move.Kind.PAUSE;
            notes.add(paused ? "stop executing events" : "execute again");
        }
        List<HeldNetwork.Parcel> travelling = world.hostNetwork().travelling();
        if (move.kind() == Move.Kind.DELIVER && move.index() < travelling.size()) {
            Message message = travelling.get(move.index()).message();
            notes.add(describe(message) + " reaches host " + message.to());
        }
    }

    @Override
    public void afterMove(Move move) {
        noteChanges(move);
        if (move.kind().isOfSubtree() && world.hasSubtreeMoved() && !fair) {
            String node = "node " + world.setup().nodes().nodeOf(move.index());
            notes.add(
                    move.kind() == Move.Kind.SUBTREE
                            ? "reduces the ports of " + node
                            : move.kind() == Move.Kind.UP
                                    ? "a vector of " + node + " reaches the root"
                                    : "an output reaches " + node);
        }
        if (world.lowestGvt() != lowestGvt) {
            lowestGvt = world.lowestGvt();
            idleRows = 0;
        }
        if (fair && !notes.isEmpty() && !toldOfFairness) {
            toldOfFairness = true;
            add(remark("-- from here on every part steps in turn --"));
        }
        if (!notes.isEmpty()) {
            steps++;
            idleRows += fair ? 1 : 0;
            if (idleRows <= MAX_IDLE_ROWS) {
                add(List.of(steps, who(move), show(world.trueGvt()), show(highestGvt), summarise(notes)));
            } else if (idleRows == MAX_IDLE_ROWS + 1) {
                add(remark("..."));
            }
        }
        notes.clear();
    }

    private static String summarise(List<String> notes) {
        return notes.size() <= MAX_NOTES
                ? String.join("; ", notes)
                : String.join("; ", notes.subList(0, MAX_NOTES - 2)) + "; and " + (notes.size() - MAX_NOTES + 1)
                        + " more; " + notes.get(notes.size() - 1);
    }

    private void noteChanges(Move move) {
        FastNetwork network = world.network();
        if (network != null && network.cycle() != cycle) {
            cycle = network.cycle();
            String now = describe(world.output());
            if (!now.equals(output)) {
                notes.add("puts out " + now);
            } else if (!fair) {
                notes.add("clocks on");
            }
            output = now;
        }
        if (world.nowNs() != nowNs) {
            nowNs = world.nowNs();
            notes.add("it is " + Formats.time((double) nowNs));
        }
        long highest = IntStream.range(0, world.pairs())
                .mapToLong(world::computedGvt)
                .max()
                .orElseThrow();
        if (notes.isEmpty() && move.kind() == Move.Kind.HOST && (highest != highestGvt || !fair)) {
            notes.add("steps");
        }
        highestGvt = highest;
    }

    private static String who(Move move) {
        return switch (move.kind()) {
            case HOST -> "host " + move.index();
            case AUX, AUX_ALL, AUX_NONE -> "aux " + move.index();
            case NETWORK, SUBTREE, UP, DOWN -> "PRN";
            case DELIVER -> "network";
            case TIME, WAIT -> "clock";
            case PAUSE, RESUME, ROUNDS, CONTROL_ROUNDS, ROUND_WITHOUT -> "hosts";
        };
    }

    private static String describe(Message message) {
        if (message.isControl()) {
            return "control message " + message.controlKind()
                    + IntStream.range(0, 3)
                            .mapToObj(word -> show(message.controlWord(word)))
                            .collect(Collectors.joining(", ", " (", ")"));
        }
        return (message.isAntimessage() ? "antimessage " : "message ")
                + message.time()
                + (message.mark() == 0 ? "" : " marked " + show(message.mark()));
    }

    private String describe(StateVector vector) {
        if (!world.runsAfa2p()) {
            return IntStream.range(0, vector.elements())
                    .mapToObj(element -> show(vector.value(element)))
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        StringBuilder text = new StringBuilder("(clock " + show(vector.value(Afa2p.CLOCK)) + ", unreceived "
                + show(vector.value(Afa2p.MIN_UNRECEIVED)));
        for (int element = Afa2p.primaryAck(0); element < vector.elements(); element++) {
            long tag = vector.tag(element);
            if (tag != AckTag.NONE) {
                text.append(element % 2 == 0 ? ", ack " : ", echo ")
                        .append(vector.value(element))
                        .append(" [")
                        .append(AckTag.sender(tag))
                        .append('>')
                        .append(AckTag.receiver(tag))
                        .append(AckTag.size(tag) > 1 ? " x" + AckTag.size(tag) : "")
                        .append(']');
            }
        }
        return text.append(')').toString();
    }
}
