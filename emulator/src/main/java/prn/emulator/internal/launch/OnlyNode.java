package prn.emulator.internal.launch;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.check.ModelCheck;
import prn.emulator.internal.plan.LoadedParts;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.host.internal.RunState;
import prn.storage.internal.journal.Journal;

/**
 * A process that carries out a whole run by itself.
 *
 * @param check whether the model must first prove fit for Time Warp
 */
record OnlyNode(LoadedParts parts, boolean check, RunControl control) implements Node {
    @Override
    public Journal.@Nullable Relay journalRelay() {
        return null;
    }

    @Override
    public RunResult run(Plan plan, @Nullable Consumer<Row> output, @Nullable Cut from) {
        RunState runState = new RunState(plan.workload(), output, from);
        return check ? ModelCheck.run(plan, parts.classes(), runState, control) : Run.execute(plan, runState, control);
    }
}
