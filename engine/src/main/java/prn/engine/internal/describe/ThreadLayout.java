package prn.engine.internal.describe;

/** Who steps the auxiliary processors and the network, on the threads engine. */
public enum ThreadLayout {
    DEDICATED,
    SHARED,
    INLINE,
    AUTO,
    POOL
}
