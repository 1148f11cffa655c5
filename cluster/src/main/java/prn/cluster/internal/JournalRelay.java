package prn.cluster.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.storage.internal.journal.Journal;
import prn.storage.internal.journal.Turns;

/**
 * Merges the journal records of all processes into node 0's journal. The counter that orders a process's turns becomes
 * a Lamport clock: its value is sent ahead of every frame, and raises the receiver's counter. So every cause comes
 * before its effect, as it does within one process.
 */
final class JournalRelay implements Journal.Relay, Turns {
    private static final int FULL_BYTES = 1 << 16;

    @SuppressWarnings("ArrayRecordComponent")
    private record Turn(long number, int source, long ns, byte[] records) {}

    private final Mesh mesh;
    private final Interleaver<Turn> turns;
    private final long[] told;
    private ByteBuffer batch = ByteBuffer.allocate(0);
    private @Nullable Turns file;
    private Runnable drain = () -> {};
    private @Nullable AtomicLong counter;
    private boolean telling;
    private long drainedBelow;
    private volatile boolean allHostsDone;

    JournalRelay(Mesh mesh) {
        this.mesh = mesh;
        turns = new Interleaver<>(mesh.nodes(), Turn::number, Comparator.comparingLong(Turn::number));
        told = new long[mesh.nodes()];
        // Listen from the start: another process may connect its journal, and drain it, before this process has
        // connected.
        mesh.on(Frame.TURNS, this::take);
        mesh.on(Frame.DRAINED, (from, body) -> turns.reach(from, body.getLong()));
    }

    @Override
    public Turns connect(@Nullable Turns into, AtomicLong counter, Runnable drainer) {
        file = into;
        drain = drainer;
        batch = ByteBuffer.allocate(4 * FULL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        mesh.on(
                Frame.COUNTER,
                (from, body) -> counter.accumulateAndGet(body.getLong(), (own, other) -> Math.max(own, other) + 1));

        this.counter = counter;
        return this;
    }

    /** Starts sending the counter with frames. Call it once every process is connected, and before any host steps. */
    void begin() {
        AtomicLong own = counter;
        if (own != null) {
            mesh.beforeEachFrame(to -> {
                long value = own.get();
                if (value != told[to] && !telling) {
                    told[to] = value;
                    telling = true;
                    mesh.frame(to, Frame.COUNTER, Long.BYTES).putLong(value);
                    telling = false;
                }
            });
        }
    }

    /** Hands over this process's last records. */
    void finish(boolean allDone) {
        allHostsDone = allDone;
        drain.run();
        if (counter != null && mesh.node() != 0) {
            mesh.locked(() -> mesh.frame(0, Frame.DRAINED, Long.BYTES).putLong(Long.MAX_VALUE));
        }
    }

    @Override
    public boolean areAllHostsDone() {
        return allHostsDone;
    }

    /**
     * Adds a turn to the batch. A turn that missed a drain is numbered as if it came where that drain ended, which is
     * still before everything that it caused.
     */
    @Override
    public void beginTurn(long number, int source, long ns, int length) {
        if (batch.position() >= FULL_BYTES) {
            sendBatch();
        }
        batch.putLong(Math.max(number, drainedBelow)).putInt(source).putLong(ns).putInt(length);
    }

    @Override
    public void add(byte[] bytes, int offset, int length) {
        batch.put(bytes, offset, length);
    }

    @Override
    public void drained(long below) {
        sendBatch();
        drainedBelow = below;
        if (file == null) {
            mesh.locked(() -> mesh.frame(0, Frame.DRAINED, Long.BYTES).putLong(below));
            return;
        }
        turns.reach(0, below);
        for (Turn turn = turns.poll(false); turn != null; turn = turns.poll(false)) {
            file.beginTurn(turn.number(), turn.source(), turn.ns(), turn.records().length);
            file.add(turn.records(), 0, turn.records().length);
        }
        file.drained(below);
    }

    private void sendBatch() {
        batch.flip();
        if (file != null) {
            take(0, batch);
        } else if (batch.hasRemaining()) {
            mesh.locked(() -> mesh.frame(0, Frame.TURNS, batch.remaining()).put(batch));
        }
        batch.clear();
    }

    private void take(int from, ByteBuffer body) {
        while (body.hasRemaining()) {
            long number = body.getLong();
            int source = body.getInt();
            long ns = body.getLong();
            int length = body.getInt();
            Mesh.require(length >= 0 && length <= body.remaining());
            Turn turn = new Turn(number, source, ns, new byte[length]);
            body.get(turn.records());
            turns.add(from, turn);
        }
    }
}
