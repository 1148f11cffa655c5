package prn.fpga.internal.tools;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** A physical board. Its top module and pin file are in {@code boards/}, under its name. */
public enum Target {
    /** Six IN registers of 4 block RAMs each and an OUT register of 8 use all of its block RAMs. */
    HX8K(67_500_000, 18_000_000, 6, "--hx8k", "ct256"),
    /** A fifth port takes another row of ALUs, and four already use 70% of its logic cells. */
    ICEBREAKER(12_000_000, 12_000_000, 4, "--up5k", "sg48");

    /** The HX8K's PLL makes multiples of this frequency. */
    private static final int CLOCK_STEP_HZ = 1_500_000;

    private final int clockHz;
    private final int slowestHz;
    private final int maxPorts;
    private final String device;
    private final String chipPackage;

    Target(int clockHz, int slowestHz, int maxPorts, String device, String chipPackage) {
        this.clockHz = clockHz;
        this.slowestHz = slowestHz;
        this.maxPorts = maxPorts;
        this.device = device;
        this.chipPackage = chipPackage;
    }

    public String top() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the clock that a design gets if it is fast enough. */
    public int clockHz() {
        return clockHz;
    }

    /** Returns the fastest clock that it can make up to a limit, if there is one. */
    OptionalInt clockUpTo(double limitHz) {
        int hz = ((int) (limitHz / CLOCK_STEP_HZ)) * CLOCK_STEP_HZ;
        return hz >= slowestHz ? OptionalInt.of(hz) : OptionalInt.empty();
    }

    public int maxPorts() {
        return maxPorts;
    }

    List<String> chipOptions() {
        return List.of(device, "--package", chipPackage);
    }
}
