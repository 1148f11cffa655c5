package prn.cli.internal.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** One line that redraws itself while work goes on, and is wiped when it ends. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final long REDRAW_NS = 200_000_000;
    private static final String WIPE = "\r\033[K";

    /** What to show. The fraction is NaN if the end is unknown. */
    public record State(double fraction, String text) {}

    private final PrintWriter err;
    private boolean closed;
    private boolean drawn;

    ProgressBar(PrintWriter err, Supplier<State> source, boolean visible) {
        this.err = err;
        if (visible) {
            Thread thread = new Thread(
                    () -> {
                        do {
                            LockSupport.parkNanos(REDRAW_NS);
                        } while (draw(source.get()));
                    },
                    "prn-progress");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private synchronized boolean draw(State state) {
        if (closed) {
            return false;
        }
        double fraction = Math.min(1, state.fraction());
        int filled = (int) (fraction * WIDTH);
        String bar = Double.isNaN(fraction)
                ? ""
                : String.format(
                        Locale.ROOT,
                        "[%s%s] %3.0f%%  ",
                        "#".repeat(filled),
                        " ".repeat(WIDTH - filled),
                        100 * fraction);
        err.print(WIPE + bar + state.text());
        err.flush();
        drawn = true;
        return true;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (drawn) {
            err.print(WIPE);
            err.flush();
        }
    }
}
