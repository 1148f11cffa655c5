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
 * Buffers the committed output for clients that read at their own speeds. All clients share one log of the latest rows,
 * so the run never waits for a client, and more clients take no more memory. A client that falls behind the log gets a
 * {@link Refusal}. Thread-safe.
 */
public final class Feed implements Consumer<Row> {
    private static final int MOST_ROWS = 1 << 17;
    private static final long MOST_BYTES = 16 << 20;
    private static final int BATCH_ROWS = 512;

    /** Some rows, and the time below which the reader now has every row. The last batch also says how the run ended. */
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

    /** Records that every row before a time has been added. */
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

    /** Returns the latest rows, up to the given number. */
    public synchronized List<Row> latest(int rows) {
        return LongStream.range(Math.max(first, next - rows), next)
                .mapToObj(this::at)
                .toList();
    }

    /** Opens a reader of all rows from a time on, or from the present if no time is given. */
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

    /** One client's position in the log. */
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

        /**
         * Waits for rows or the end of the run, or with {@code orTime} also for the time to advance. Returns what there
         * is by then, or when the time-out expires.
         */
        public Batch next(Duration timeout, boolean orTime) throws InterruptedException {
            synchronized (Feed.this) {
                await(System.nanoTime() + timeout.toNanos(), orTime);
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
