package prn.emulator.internal.cycle;

import prn.emulator.internal.describe.Timing;
import prn.emulator.internal.machine.Machine;
import prn.emulator.internal.meter.Meter;

/** What the steps of all parts share. */
record Emulation(
        Machine machine, Timing timing, Calendar calendar, DelayNetwork hostNetwork, Meter meter, HeldTime held) {}
