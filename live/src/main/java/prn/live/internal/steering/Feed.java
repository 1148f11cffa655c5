package prn.live.internal.steering;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Row;

/**
 * The committed output, for clients that read at their own speeds. All share one log of the latest rows, so the run never waits
 * for any, and no number of them takes more memory. One that the log has left behind is told so. Thread-safe.
 */
public final class Feed implements Consumer<Row> {
    private static final int MOST_ROWS = 1 << 17;
    private static final long MOST_BYTES = 16 << 20;
    private static final int BATCH_ROWS = 512;

    /** Rows, and then a time below which the reader now has all. The last batch also says how the run ended. */
    public record Batch(List<Row> rows, long time, @Nullable Map<String, @Nullable Object> ending) {}

    private final @Nullable Row[] log = new Row[MOST_ROWS];
    private long first;
    private long next;
    private long bytes;

    /** The log has all rows from this time on. */
    private long keptFrom;

    private volatile long time;
    private @Nullable Map<String, @Nullable Object> ending;
    private int readersWaiting;
    private int waitingForTime;

    Feed(long startTime) {
        time = startTime;
        keptFrom = startTime;
    }

    @Override
    public synchronized void accept(Row row) {
        bytes += row.bytes().length;
        while (next - first == MOST_ROWS || (bytes > MOST_BYTES && first < next)) {
            Row dropped = at(first);
            log[(int) (first++ % MOST_ROWS)] = null;
            bytes -= dropped.bytes().length;
            keptFrom = dropped.time() + 1;
        }
        log[(int) (next++ % MOST_ROWS)] = row;
        wake(readersWaiting);
    }

    /** Learns that all rows before a time have come. */
    void advance(long below) {
        if (below > time) {
            synchronized (this) {
                time = below;
                wake(waitingForTime);
            }
        }
    }

    synchronized void end(long below, Map<String, @Nullable Object> how) {
        time = Math.max(time, below);
        ending = how;
        notifyAll();
    }

    public long time() {
        return time;
    }

    /** Returns at most so many of the latest rows. */
    public synchronized List<Row> latest(int rows) {
        return LongStream.range(Math.max(first, next - rows), next)
                .mapToObj(this::at)
                .toList();
    }

    /** Begins to read all rows from a time on; or, with none, from the present. */
    public synchronized Reader open(OptionalLong from) {
        long start = from.orElse(Math.max(time, keptFrom));
        if (start < keptFrom) {
            throw new Refusal(Refusal.Cause.GONE, "the output before time " + keptFrom + " is no longer kept");
        }
        long position = next;
        while (position > first && at(position - 1).time() >= start) {
            position--;
        }
        return new Reader(start, position);
    }

    private Row at(long position) {
        return Objects.requireNonNull(log[(int) (position % MOST_ROWS)]);
    }

    private void wake(int waiting) {
        if (waiting > 0) {
            notifyAll();
        }
    }

    /** One client's place. */
    public final class Reader {
        private final long from;
        private long position;
        private long reached;

        private Reader(long from, long position) {
            this.from = from;
            this.position = position;
            reached = Math.min(from, time);
        }

        public long from() {
            return from;
        }

        /** Waits at most so long for rows or the end, or also for a later time; and returns what there is then. */
        public Batch next(Duration patience, boolean orTime) throws InterruptedException {
            synchronized (Feed.this) {
                await(System.nanoTime() + patience.toNanos(), orTime);
                if (position < first) {
                    throw new Refusal(
                            Refusal.Cause.GONE,
                            "this client fell too far behind the output; a barrier or --pace makes the run wait");
                }
                long end = Math.min(next, position + BATCH_ROWS);
                List<Row> rows = LongStream.range(position, end)
                        .mapToObj(Feed.this::at)
                        .filter(row -> row.time() >= from)
                        .toList();
                position = end;
                reached = end == next ? time : Math.min(time, at(end).time());
                return new Batch(rows, reached, end == next ? ending : null);
            }
        }

        private void await(long deadlineNs, boolean orTime) throws InterruptedException {
            readersWaiting++;
            waitingForTime += orTime ? 1 : 0;
            try {
                while (position == next
                        && ending == null
                        && !(orTime && time > reached)
                        && deadlineNs - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(Feed.this, deadlineNs - System.nanoTime());
                }
            } finally {
                readersWaiting--;
                waitingForTime -= orTime ? 1 : 0;
            }
        }
    }
}
