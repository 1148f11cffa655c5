package prn.engine.internal.describe;

import prn.network.Shape;

/** The engines, and what each offers. */
public enum EngineKind {
    THREADS(256),
    CYCLE(Shape.MAX_PORTS),
    SEQUENTIAL(Shape.MAX_PORTS);

    private final int maxPairs;

    EngineKind(int maxPairs) {
        this.maxPairs = maxPairs;
    }

    public int maxPairs() {
        return maxPairs;
    }

    /** Returns whether it has hosts, and so messages and GVT. */
    public boolean isParallel() {
        return this != SEQUENTIAL;
    }

    public boolean isEmulated() {
        return this == CYCLE;
    }
}
