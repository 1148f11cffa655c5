package prn.emulator.internal.machine;

/** How far a run has got: GVT in ticks, and the events committed. */
public record Headway(long gvt, long committed) {}
