package prn.emulator.internal.launch;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.journal.Journal;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.result.RunResult;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;

/** This process as one of several that carry out a run, once they have met. The module {@code cluster} provides it. */
public interface Node extends AutoCloseable {
    /** What node 0 has been asked to write, and whether it steers a live run. The others take its word. */
    record Wants(boolean rows, boolean journal, boolean checkpoints, boolean live) {}

    /**
     * What a process brings to the others.
     *
     * @param resumedFrom the folder of the checkpoint, if the run resumes
     */
    record Request(
            LoadedParts parts,
            Plan plan,
            Wants wants,
            @Nullable Path resumedFrom,
            Consumer<String> warnings) {}

    /** Found by a {@link java.util.ServiceLoader}. */
    interface Provider {
        /** Starts or awaits the other processes, and checks that they have the same run. */
        Node join(Request request, RunControl control);
    }

    Wants wants();

    Journal.Relay journalRelay();

    /** Runs this process's part. Only node 0 has an output, and only its result has the model's results. */
    RunResult run(Plan plan, @Nullable Consumer<Row> output, @Nullable Cut from);

    /** Tells the others why this process gives up. */
    void abort(Throwable failure);

    @Override
    void close();
}
