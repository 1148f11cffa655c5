package prn.engine.internal.cycle;

import prn.network.internal.MinTree;

/** When each part of the machine next needs a step, in emulated time. Time jumps from one such moment to the next. */
final class Calendar {
    static final long NEVER = Long.MAX_VALUE;

    private static final long MAX_TIME_NS = Long.MAX_VALUE / 4;

    /** The parts, as the calendar calls on them. */
    interface Parts {
        void stepNetwork();

        void deliverMessage();

        void stepCoprocessor(int pair);

        void stepHost(int pair);
    }

    private final MinTree coprocessors;
    private final MinTree hosts;
    private final long[] hostFreeNs;
    private long networkNs = NEVER;
    private long arrivalNs = NEVER;
    private long nowNs;

    Calendar(int pairs) {
        coprocessors = new MinTree(pairs);
        hosts = new MinTree(pairs);
        hostFreeNs = new long[pairs];
    }

    long nowNs() {
        return nowNs;
    }

    boolean isEmpty() {
        return nextNs() == NEVER;
    }

    /** Moves on to the next moment, and steps one part that is due then, in this order if there are several. */
    void stepNext(Parts parts) {
        nowNs = nextNs();
        if (nowNs > MAX_TIME_NS) {
            throw new IllegalArgumentException("emulated time overflows 64 bits; use shorter times");
        }
        if (networkNs == nowNs) {
            parts.stepNetwork();
        } else if (arrivalNs == nowNs) {
            parts.deliverMessage();
        } else if (coprocessors.least() == nowNs) {
            parts.stepCoprocessor(coprocessors.leastIndex());
        } else {
            parts.stepHost(hosts.leastIndex());
        }
    }

    private long nextNs() {
        return Math.min(Math.min(networkNs, arrivalNs), Math.min(coprocessors.least(), hosts.least()));
    }

    void setNetwork(long atNs) {
        networkNs = atNs;
    }

    void setArrival(long atNs) {
        arrivalNs = atNs;
    }

    void setCoprocessor(int pair, long atNs) {
        coprocessors.set(pair, atNs);
    }

    /** Has a coprocessor step by this time at the latest. */
    void wakeCoprocessor(int pair, long byNs) {
        coprocessors.lower(pair, byNs);
    }

    boolean isCoprocessorAsleep(int pair) {
        return coprocessors.get(pair) == NEVER;
    }

    /** Has a host be busy until one time, and then step, though not before another. */
    void setHost(int pair, long freeNs, long wantedNs) {
        hostFreeNs[pair] = freeNs;
        hosts.set(pair, Math.max(freeNs, wantedNs));
    }

    long hostFreeNs(int pair) {
        return hostFreeNs[pair];
    }

    /** Has a host step as soon as it is free. */
    void wakeHost(int pair) {
        hosts.lower(pair, Math.max(nowNs, hostFreeNs[pair]));
    }
}
