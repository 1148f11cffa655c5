package prn.verif.internal.world;

import static prn.emulator.internal.describe.Flags.ACK_LANES;
import static prn.emulator.internal.describe.Flags.BRAKES;
import static prn.emulator.internal.describe.Flags.CANCELLATION;
import static prn.emulator.internal.describe.Flags.FIFO_SIZE;
import static prn.emulator.internal.describe.Flags.FIRST_SEQUENCE;
import static prn.emulator.internal.describe.Flags.HISTORY;
import static prn.emulator.internal.describe.Flags.PAIRS;
import static prn.emulator.internal.describe.Flags.STATE_PERIOD;

import java.util.stream.IntStream;
import prn.emulator.internal.describe.Flags;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.machine.Plan;
import prn.host.internal.Partition;
import prn.sim.Model;

/** A machine and its workload. LP k lives on host k modulo the pairs. */
public record Setup(
        int pairs, int lanes, int fifoSize, int history, int batch, boolean lazy, long firstSequence, Script script) {
    public static final int MAX_PAIRS = 1024;

    public Setup with(Script other) {
        return with(pairs, other);
    }

    public Setup with(int otherPairs, Script other) {
        return new Setup(otherPairs, lanes, fifoSize, history, batch, lazy, firstSequence, other);
    }

    /** Plans a run of the script. No engine steps it, so the description is not checked as a user's is. */
    Plan plan(Model model) {
        RunDescription run = RunDescription.DEFAULT
                .with(PAIRS, pairs)
                .with(ACK_LANES, lanes)
                .with(FIFO_SIZE, fifoSize)
                .with(HISTORY, history)
                .with(CANCELLATION, lazy ? Flags.Cancellation.LAZY : Flags.Cancellation.AGGRESSIVE)
                .with(STATE_PERIOD, 2)
                .with(BRAKES, false)
                .with(FIRST_SEQUENCE, firstSequence);
        return Plan.plain(model, run)
                .partitionedBy((workload, hosts) -> new Partition(
                        IntStream.range(0, script.lps()).map(lp -> lp % hosts).toArray(), hosts));
    }
}
