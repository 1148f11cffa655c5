package prn.engine.internal.machine;

/** How far a run has got: GVT in ticks, and the events committed. */
public record RunProgress(long gvt, long committed) {}
