package prn.storage.internal.journal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.network.internal.MinTree;

/**
 * Puts the records of all threads into one order, and hands them to the file in that order.
 *
 * <p>The order comes from one shared counter, never from a clock. Before each record, a thread reads the counter. If
 * the counter no longer has the value that this thread last gave it, the thread increments it, which begins a
 * <i>turn</i>. So a record that was finished before another began comes first, and a burst of records costs one
 * increment. Probes record before they publish something and after they observe it, which puts every cause before its
 * effect.
 *
 * <p>A <i>drain</i> takes a turn of its own, and writes out the earlier turns. If a record of an earlier turn is still
 * being written, it comes first in the next drain. None of its effects can have gone ahead of it, since they are
 * recorded later still, in a turn after the drain's. The file is therefore a consistent cut of the run, wherever it
 * ends.
 */
final class Merger {
    private final AtomicLong turn;
    private final @Nullable FrameWriter frames;
    private final Turns out;
    private final int firstSource;
    private final LongSupplier clockNs;
    private final boolean emulated;
    private final Track[] tracks;
    private final MinTree nextTurns;

    /** Creates a track for each source. An emulated machine runs on one thread, so all its sources share one track. */
    Merger(
            @Nullable FrameWriter frames,
            Turns out,
            AtomicLong turn,
            int firstSource,
            int sources,
            LongSupplier clockNs,
            boolean emulated) {
        this.out = out;
        this.turn = turn;
        this.firstSource = firstSource;
        this.frames = frames;
        this.clockNs = clockNs;
        this.emulated = emulated;
        tracks = new Track[emulated ? 1 : sources];
        nextTurns = new MinTree(tracks.length);
        for (int index = 0; index < tracks.length; index++) {
            tracks[index] = new Track(this);
        }
    }

    Track trackOf(int source) {
        return tracks[emulated ? 0 : source - firstSource];
    }

    long turn() {
        return turn.get();
    }

    long takeTurn() {
        return turn.incrementAndGet();
    }

    long nowNs() {
        return clockNs.getAsLong();
    }

    /**
     * Returns whether a record needs a new turn because time has moved on. Emulated time is exact for every record. The
     * wall clock costs too much to read, and is read only once a turn.
     */
    boolean hasMovedOnFrom(long turnNs) {
        return emulated && nowNs() != turnNs;
    }

    /**
     * Writes out every record that was finished before this call. Any thread may call it.
     *
     * @throws java.io.UncheckedIOException if the journal cannot be written, now or since an earlier call
     */
    synchronized void drain() {
        if (frames == null) {
            merge();
            return;
        }
        frames.requireWritable();
        try {
            merge();
        } catch (InternalError e) {
            // A fault in the mapped file surfaces at some later instruction, and leaves the merge half done.
            throw frames.fail(e);
        }
    }

    private void merge() {
        long limit = takeTurn();
        for (int index = 0; index < tracks.length; index++) {
            tracks[index].look();
            nextTurns.set(index, tracks[index].nextTurn());
        }
        while (nextTurns.least() < limit) {
            int index = nextTurns.leastIndex();
            tracks[index].moveTurn(out);
            nextTurns.set(index, tracks[index].nextTurn());
        }
        for (Track track : tracks) {
            track.release();
        }
        out.drained(limit);
    }
}
