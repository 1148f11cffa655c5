package prn.emulator.internal.launch;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.plan.LoadedParts;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.storage.internal.journal.Journal;

/**
 * This process's place in a run. It is {@linkplain OnlyNode the only one}, or one of several that have met, which the module
 * {@code cluster} provides.
 */
public interface Node extends AutoCloseable {
    /** What node 0 has been asked to write, and whether it steers a live run. The other nodes do as it says. */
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

    /** Brings several processes together. A {@link java.util.ServiceLoader} finds it. */
    interface Provider {
        /** Starts or awaits the other processes, and checks that they have the same run. */
        Node join(Request request, RunControl control);
    }

    /** Returns what joins the processes' records, if there are several and node 0 keeps a journal. */
    Journal.@Nullable Relay journalRelay();

    /** Runs this process's part. Only node 0 has an output, and only its result has the model's results. */
    RunResult run(Plan plan, @Nullable Consumer<Row> output, @Nullable Cut from);

    /** Tells the others why this process gives up. */
    default void abort(Throwable failure) {}

    @Override
    default void close() {}
}
