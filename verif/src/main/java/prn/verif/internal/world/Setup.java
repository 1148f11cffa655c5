package prn.verif.internal.world;

import static prn.engine.internal.describe.Flags.ACK_LANES;
import static prn.engine.internal.describe.Flags.BRAKES;
import static prn.engine.internal.describe.Flags.CANCELLATION;
import static prn.engine.internal.describe.Flags.FIFO_SIZE;
import static prn.engine.internal.describe.Flags.FIRST_SEQUENCE;
import static prn.engine.internal.describe.Flags.HISTORY;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.STATE_PERIOD;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.sync.Policies;
import prn.emulator.internal.sync.Predecessors;
import prn.emulator.internal.sync.WindowTuning;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.Policy;
import prn.host.internal.Nodes;
import prn.host.internal.Partition;
import prn.sim.Model;

/**
 * A machine and its workload. LP k lives on host k modulo the pairs.
 *
 * @param flags those of {@link #FLAGS} that the user gave
 */
public record Setup(
        int pairs,
        int lanes,
        int fifoSize,
        int history,
        int batch,
        boolean lazy,
        long firstSequence,
        Script script,
        RunDescription flags) {
    public static final int MAX_PAIRS = 1024;

    /** The flags of a run that change what hosts do, beside the algorithm's own. */
    public static final List<Setting<?>> FLAGS = Catalog.inScope(Scope.PROTOCOL);

    public static boolean isFlag(String name) {
        return FLAGS.stream().anyMatch(flag -> flag.name().equals(name));
    }

    /** Makes a setup under plain Time Warp. */
    public Setup(
            int pairs,
            int lanes,
            int fifoSize,
            int history,
            int batch,
            boolean lazy,
            long firstSequence,
            Script script) {
        this(pairs, lanes, fifoSize, history, batch, lazy, firstSequence, script, RunDescription.DEFAULT);
    }

    /** Returns this setup under other flags, which have the last word on cancellation. */
    public Setup under(RunDescription given) {
        boolean lazily = given.find(CANCELLATION)
                .map(Flags.Cancellation.LAZY::equals)
                .orElse(lazy && Policies.of(given).rollsBack());
        return new Setup(pairs, lanes, fifoSize, history, batch, lazily, firstSequence, script, given);
    }

    /** Returns how its hosts are grouped. A machine with too few has a node for each. */
    public Nodes nodes() {
        return Placement.nodes(flags.with(PAIRS, pairs));
    }

    public Policy policy() {
        return Policies.of(flags);
    }

    /**
     * Returns whether no event may ever be undone. A profile can miss a predecessor that only a failure hid from it.
     */
    public boolean isConservative() {
        return !policy().rollsBack()
                && !flags.find(Predecessors.SOURCE).equals(Optional.of(Predecessors.Source.PROFILE));
    }

    public Setup with(Script other) {
        return with(pairs, other);
    }

    public Setup with(int otherPairs, Script other) {
        return new Setup(otherPairs, lanes, fifoSize, history, batch, lazy, firstSequence, other, flags);
    }

    /** Plans a run of the script. No engine steps it, so the description is not checked as a user's is. */
    Plan plan(Model model) {
        // Windows of the usual length would leave too little room for rollbacks.
        RunDescription run = flags.with(WindowTuning.UNIT, 8)
                .with(PAIRS, pairs)
                .with(ACK_LANES, lanes)
                .with(FIFO_SIZE, fifoSize)
                .with(HISTORY, history)
                .with(CANCELLATION, lazy ? Flags.Cancellation.LAZY : flags.get(CANCELLATION))
                .with(STATE_PERIOD, 2)
                .with(BRAKES, false)
                .with(FIRST_SEQUENCE, firstSequence);
        return Plan.plain(model, run)
                .partitionedBy((workload, hosts) -> new Partition(
                        IntStream.range(0, script.lps()).map(lp -> lp % hosts).toArray(), hosts));
    }
}
