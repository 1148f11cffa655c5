package prn.host.internal;

/** Makes the events of tests that work on the kernel's tables directly. */
final class Events {
    private Events() {}

    /** Returns a new event for LP 0. Of two with one time, that with the lower source comes first. */
    static int at(EventPool pool, long time, int source) {
        int event = pool.allocate(0);
        pool.setOrder(event, time, 0, 0, source);
        pool.setWords(event, 0, 0, 0, 0);
        return event;
    }

    static int at(EventPool pool, long time) {
        return at(pool, time, 0);
    }

    static LpTable oneLp() {
        return new LpTable(Partition.block(1, 1), 0, 0);
    }
}
