package prn.host.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.host.internal.statistics.Statistics;
import prn.sim.State;

/**
 * Lets a live run inspect a host and inject events into it. Use it on the host's thread, between two steps or from
 * {@link HostController#attend}.
 */
public final class HostAccess {
    private final TimeWarp kernel;
    private final HostTables tables;

    public HostAccess(Host host) {
        kernel = host.kernel();
        tables = kernel.tables();
    }

    /**
     * Has the host send an input to its LP, on whichever host that is. The input's time must not be before the clock
     * that the host last reported.
     */
    public void inject(Input input) {
        int event = input.allocateIn(tables.pool());
        if (tables.lps().has(input.lp())) {
            tables.pending().add(event);
        } else {
            kernel.outbox().add(event);
            kernel.outbox().forget(event);
        }
    }

    /** Commits all events below a GVT that any host has read, so that the other methods show the state at that time. */
    public void commitBelow(long gvt) {
        kernel.commitAllBelow(gvt);
    }

    /** Returns an LP's state words as its committed events have left them. */
    public long[] words(int lp) {
        long[] snapshot = CutTaker.committedSnapshot(tables, tables.lps().slotOf(lp));
        return Arrays.copyOfRange(
                snapshot, LpTable.FIELDS, LpTable.FIELDS + tables.lps().stateWords());
    }

    /** Returns an LP's object as its committed events have left it. That may be the LP's own, so do not keep it. */
    public @Nullable State state(int lp) {
        return kernel.copies().committedState(tables.lps().slotOf(lp), lp);
    }

    public Statistics statistics() {
        return tables.sideEffects().statistics();
    }

    /** Returns the least time of an event that has run and not committed, or {@code otherwise} if that is less. */
    public long earliestUncommitted(long otherwise) {
        History history = tables.history();
        long earliest = otherwise;
        for (long record = history.oldest(); record != History.NONE; record = history.after(record)) {
            earliest = Math.min(earliest, history.time(record));
        }
        return earliest;
    }
}
