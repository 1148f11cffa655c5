package prn.engine.internal.cycle;

import prn.network.internal.MinTree;

/** When each part of the machine next needs a step, in emulated time. Time jumps from one such moment to the next. */
final class Calendar {
    static final long NEVER = Long.MAX_VALUE;

    private static final long MAX_TIME_NS = Long.MAX_VALUE / 4;

    /** The callbacks that step each part of the machine. */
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

    /**
     * Advances to the next moment, and steps one part that is due then. If several are due, the order is: network,
     * message delivery, coprocessor, host.
     */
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

    /** Schedules a coprocessor's next step for this time at the latest. */
    void wakeCoprocessor(int pair, long byNs) {
        coprocessors.lower(pair, byNs);
    }

    boolean isCoprocessorAsleep(int pair) {
        return coprocessors.get(pair) == NEVER;
    }

    /**
     * Marks a host busy until {@code freeNs}, and schedules its next step for then, or for {@code wantedNs} if that is
     * later.
     */
    void setHost(int pair, long freeNs, long wantedNs) {
        hostFreeNs[pair] = freeNs;
        hosts.set(pair, Math.max(freeNs, wantedNs));
    }

    long hostFreeNs(int pair) {
        return hostFreeNs[pair];
    }

    /** Schedules a host's next step for as soon as it is free. */
    void wakeHost(int pair) {
        hosts.lower(pair, Math.max(nowNs, hostFreeNs[pair]));
    }
}
