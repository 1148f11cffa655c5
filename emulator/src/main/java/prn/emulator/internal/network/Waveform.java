package prn.emulator.internal.network;

import static prn.engine.internal.describe.Flags.ENGINE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Plan;
import prn.network.internal.WaveformNetwork;
import prn.text.internal.Texts;
import prn.text.internal.Values;

/** A file for the PRN's registers, over the first so many minor cycles of a run. */
public record Waveform(Path file, long cycles) {
    private static final long MAX_CYCLES = 100_000_000;

    public Waveform {
        Texts.requireOpenable(file);
        Values.requireRange("--vcd-cycles", cycles, 1, MAX_CYCLES);
    }

    /** Returns the plan with a network that writes it. */
    public Plan attach(Plan plan, Consumer<String> warnings) {
        if (!plan.get(ENGINE).isParallel() || plan.description().has(Flags.BOARD)) {
            throw new IllegalArgumentException("--vcd records the software PRN, which this run does not use");
        }
        if (!plan.algorithm().has(Algorithm.Trait.ON_PRN) && !plan.algorithm().has(Algorithm.Trait.IN_SWITCHES)) {
            warnings.accept(
                    "--vcd has no effect with --gvt " + plan.algorithm() + ", which does not use the software PRN");
        }
        long minorCycleNs = Timing.of(plan.description()).minorCycleNs();
        return plan.servedBy(shape -> {
            try {
                return new WaveformNetwork(shape, Files.newBufferedWriter(file), minorCycleNs, cycles);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot write " + file + ": " + Texts.reason(e), e);
            }
        });
    }
}
