package prn.cluster.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.Aborts;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.CommitStream;
import prn.host.internal.Cut;
import prn.host.internal.ModelCalls;
import prn.host.internal.Row;
import prn.host.internal.RunState;
import prn.host.internal.Workload;
import prn.sim.ModelException;
import prn.storage.internal.checkpoint.CutFormat;

/**
 * Joins the processes' commit streams. Each sends node 0 its rows and its failure in order, and how far it has got. Node 0
 * merges them, so the output and the failure are those of a sequential run. Its threads do the writing, so a slow disk holds
 * GVT back, and rows do not pile up.
 */
final class CommitMerger implements CommitStream.Relay {
    private static final long REPORT_EVERY_NS = 5_000_000;
    /** With more rows than this in hand, the other threads wait for the one that writes. */
    private static final int MOST_WAITING = 1 << 14;

    private static final int CONTENT_WORDS = Cut.EVENT_WORDS - 1;
    private static final int CONTENT_BYTES = CONTENT_WORDS * Long.BYTES;

    @SuppressWarnings("ArrayRecordComponent")
    private record Item(long[] content, Runnable effect) {}

    private final Mesh mesh;
    private final Workload workload;
    private final @Nullable Consumer<Row> output;
    private final RunState runState;
    private final RecordClasses classes;
    private final Interleaver<Item> items;
    private final ReentrantLock writing = new ReentrantLock();
    private final AtomicLongArray committed;
    private boolean broken;
    private long reported;
    private long reportAtNs = System.nanoTime();

    /** Also creates the {@link RunState} of this process, whose commit stream this relays. */
    CommitMerger(
            Mesh mesh,
            Workload workload,
            CutFormat format,
            boolean withRows,
            @Nullable Consumer<Row> output,
            @Nullable Cut from) {
        this.mesh = mesh;
        this.workload = workload;
        this.output = output;
        items = new Interleaver<>(
                mesh.nodes(),
                item -> item.content()[0],
                (one, other) -> Arrays.compare(one.content(), other.content()));
        committed = new AtomicLongArray(mesh.nodes());
        runState = new RunState(workload, this, withRows, from, mesh.node() == 0);
        classes = new RecordClasses(mesh, runState.payloads, format::findRecord);
        mesh.on(
                Frame.ROW,
                (node, body) -> addRow(node, Words.get(body, new long[CONTENT_WORDS]), body.getInt(), Mesh.rest(body)));
        mesh.on(
                Frame.FAILURE,
                (node, body) -> addFailure(node, Words.get(body, new long[CONTENT_WORDS]), Aborts.decode(body)));
        mesh.on(Frame.PROGRESS, (node, body) -> {
            items.reach(node, body.getLong());
            committed.set(node, body.getLong());
        });
    }

    RunState runState() {
        return runState;
    }

    RecordClasses classes() {
        return classes;
    }

    @Override
    public void emitted(long[] content, int lp, byte[] row) {
        if (mesh.node() == 0) {
            addRow(0, content, lp, row);
            return;
        }
        mesh.locked(() -> {
            classes.tell(0);
            Words.put(mesh.frame(0, Frame.ROW, CONTENT_BYTES + Integer.BYTES + row.length), content)
                    .putInt(lp)
                    .put(row);
        });
    }

    @Override
    public void failed(long[] content, ModelException failure) {
        if (mesh.node() == 0) {
            addFailure(0, content, failure);
            return;
        }
        byte[] coded = Aborts.encode(failure, "");
        mesh.locked(() -> Words.put(mesh.frame(0, Frame.FAILURE, CONTENT_BYTES + coded.length), content)
                .put(coded));
    }

    private void addRow(int node, long[] content, int lp, byte[] row) {
        items.add(node, new Item(content, () -> {
            try {
                Objects.requireNonNull(output).accept(new Row(content[0], lp, row, runState.payloads));
            } catch (RuntimeException e) {
                throw ModelCalls.failure(workload.place(lp, content[0]), e);
            }
        }));
    }

    private void addFailure(int node, long[] content, RuntimeException failure) {
        items.add(node, new Item(content, () -> {
            throw failure;
        }));
    }

    /** Begins to tell node 0 how far this process has got. */
    void reportFrom(Supplier<RunProgress> progress, LongSupplier gvt, boolean isLive) {
        mesh.add(nowNs -> {
            // Clients wait for this, so a live run tells of every new GVT.
            if (nowNs - reportAtNs >= 0 || (isLive && gvt.getAsLong() > reported)) {
                reportAtNs = nowNs + REPORT_EVERY_NS;
                report(runState.stream.releasedBelow(gvt.getAsLong()), progress);
            }
            return false;
        });
    }

    private void report(long below, Supplier<RunProgress> progress) {
        if (mesh.node() == 0) {
            items.reach(0, below);
        } else if (mesh.backlog(0) == 0 || below > reported) {
            mesh.frame(0, Frame.PROGRESS, 2 * Long.BYTES)
                    .putLong(below)
                    .putLong(progress.get().committed());
        }
        reported = Math.max(reported, below);
    }

    /** Returns the events that the other processes are known to have committed. */
    long committedElsewhere() {
        return IntStream.range(0, committed.length()).mapToLong(committed::get).sum();
    }

    /** Writes the rows that are due, unless another thread is at it. Throws a failure when its turn comes. */
    boolean writeDue() {
        if (!items.mayHaveDue()) {
            return false;
        }
        if (!writing.tryLock()) {
            if (items.size() <= MOST_WAITING) {
                return false;
            }
            writing.lock();
        }
        try {
            return !broken && write(false);
        } catch (RuntimeException | Error e) {
            // No row is written after a failure.
            broken = true;
            throw e;
        } finally {
            writing.unlock();
        }
    }

    /** Returns a time below which every row is written. Never waits, and says 0 instead. */
    long writtenBelow() {
        if (!writing.tryLock()) {
            return 0;
        }
        try {
            return broken ? 0 : items.takenBelow();
        } finally {
            writing.unlock();
        }
    }

    /** Writes all that has come. For a pause, at which every process has sent what is below one time. */
    void writeAll() {
        write(true);
    }

    private boolean write(boolean complete) {
        boolean any = false;
        for (Item item = items.poll(complete); item != null; item = items.poll(complete)) {
            item.effect().run();
            any = true;
        }
        return any;
    }
}
