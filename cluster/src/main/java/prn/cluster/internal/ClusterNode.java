package prn.cluster.internal;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.launch.Node;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.ModelCall;
import prn.engine.internal.watch.RunControl;
import prn.fpga.internal.tools.AtExit;
import prn.host.internal.Cut;
import prn.host.internal.Row;
import prn.sim.ModelException;
import prn.storage.internal.checkpoint.CutFormat;
import prn.storage.internal.journal.Journal;

/** This process as a node of a run, once it is connected to the other nodes and has agreed on the run with them. */
record ClusterNode(
        Mesh mesh,
        ControlChannel channel,
        JournalRelay journal,
        CutFormat format,
        Node.Request request,
        Node.Wants wants,
        RunControl control,
        ChildProcesses children)
        implements Node {
    /** After a fault, the model's code is not waited for beyond this. */
    private static final long PATIENCE_MS = 2000;

    @Override
    public Journal.@Nullable Relay journalRelay() {
        return wants.journal() ? journal : null;
    }

    /** The work has a thread of its own, so that a death elsewhere ends the run even while the model's code does not return. */
    @Override
    public RunResult run(Plan plan, @Nullable Consumer<Row> output, @Nullable Cut from) {
        NodeRun run = new NodeRun(this, output, from);
        CompletableFuture<RunResult> result = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        result.complete(run.run(plan));
                    } catch (RuntimeException | Error e) {
                        result.completeExceptionally(e);
                    }
                },
                "prn-node");
        thread.setDaemon(true);
        thread.start();
        CompletableFuture<?> unused = mesh.fault()
                .thenAcceptAsync(
                        result::completeExceptionally,
                        CompletableFuture.delayedExecutor(PATIENCE_MS, TimeUnit.MILLISECONDS, Runnable::run));
        boolean interrupted = false;
        try (AtExit ignored = watchForExit()) {
            while (true) {
                try {
                    return result.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                    control.stop();
                } catch (ExecutionException e) {
                    throw Mesh.unchecked(mesh.fault().getNow(Objects.requireNonNull(e.getCause())));
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns null if a signal has begun the exit already. The run must then still go to its last pause. */
    private @Nullable AtExit watchForExit() {
        try {
            return new AtExit(this::tellOfExit);
        } catch (IllegalStateException exiting) {
            return null;
        }
    }

    /** A call of {@code System.exit} is the model's failure at every node, and no death. */
    private void tellOfExit() {
        ModelCall.exitCall().ifPresent(complaint -> {
            abort(new ModelException(complaint, null));
            close();
        });
    }

    @Override
    public void abort(Throwable failure) {
        mesh.abort(failure);
    }

    @Override
    public void close() {
        mesh.close();
        children.close();
    }
}
