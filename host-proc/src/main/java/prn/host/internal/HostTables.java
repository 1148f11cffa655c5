package prn.host.internal;

/** The data structures that hold one host's LPs and their events. Time Warp and the sequential kernel both use them. */
record HostTables(
        Partition partition,
        int host,
        EventPool pool,
        PendingSet pending,
        LpTable lps,
        History history,
        Timers timers,
        SideEffects sideEffects,
        PendingOutput output) {
    static HostTables of(Workload workload, Partition partition, int host, RunState runState) {
        EventPool pool = new EventPool();
        LpTable lps = new LpTable(partition, host, workload.model().stateWords());
        PendingSet pending = new PendingSet(pool, lps);
        Timers timers = new Timers(pool, pending);
        return new HostTables(
                partition,
                host,
                pool,
                pending,
                lps,
                new History(pool, lps),
                timers,
                new SideEffects(timers, lps),
                new PendingOutput(pool, runState.stream));
    }
}
