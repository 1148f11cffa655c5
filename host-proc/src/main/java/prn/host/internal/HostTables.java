package prn.host.internal;

/** All that one host holds of its LPs and their events, on any engine. */
record HostTables(
        Partition partition,
        int host,
        EventPool pool,
        PendingSet pending,
        LpTable lps,
        UndoLog undoLog,
        Timers timers,
        Notes notes,
        PendingOutput output) {
    static HostTables of(Workload workload, Partition partition, int host, Commons commons) {
        EventPool pool = new EventPool();
        PendingSet pending = new PendingSet(pool);
        LpTable lps = new LpTable(partition.size(host), workload.model().stateWords());
        Timers timers = new Timers(pool, pending);
        return new HostTables(
                partition,
                host,
                pool,
                pending,
                lps,
                new UndoLog(),
                timers,
                new Notes(timers, lps),
                new PendingOutput(pool, commons.stream));
    }
}
