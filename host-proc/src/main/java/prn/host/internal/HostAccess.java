package prn.host.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import prn.host.internal.statistics.Statistics;
import prn.sim.State;

/** Reaches into a running host, between two of its steps and on its thread. */
public final class HostAccess {
    private final TimeWarp kernel;
    private final HostTables tables;

    public HostAccess(Host host) {
        kernel = host.kernel();
        tables = kernel.tables();
    }

    /** Has the host send an input to its LP, wherever that is. It must not be before the clock that the host last reported. */
    public void inject(Input input) {
        int event = input.allocateIn(tables.pool());
        if (tables.lps().has(input.lp())) {
            tables.pending().add(event);
        } else {
            kernel.outbox().add(event);
            kernel.outbox().forget(event);
        }
    }

    /** Commits all below a GVT that any host has read. The rest of these methods then tell of that time. */
    public void commitBelow(long gvt) {
        kernel.commitAllBelow(gvt);
    }

    public long[] words(int lp) {
        long[] snapshot = CutTaker.committedSnapshot(tables, tables.lps().slotOf(lp));
        return Arrays.copyOfRange(
                snapshot, LpTable.FIELDS, LpTable.FIELDS + tables.lps().stateWords());
    }

    /** Returns what may be the LP's own object, which must not be kept. */
    public @Nullable State state(int lp) {
        return kernel.copies().committedState(tables.lps().slotOf(lp), lp);
    }

    public Statistics statistics() {
        return tables.sideEffects().statistics();
    }

    /** Returns the least time of an event that has run and not committed, if that is below another time. */
    public long earliestUncommitted(long otherwise) {
        History history = tables.history();
        long earliest = otherwise;
        for (long record = history.oldest(); record != History.NONE; record = history.after(record)) {
            earliest = Math.min(earliest, history.time(record));
        }
        return earliest;
    }
}
