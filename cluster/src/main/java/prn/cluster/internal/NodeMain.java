package prn.cluster.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import prn.cluster.internal.mesh.SharedFolder;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.launch.Launch;
import prn.emulator.internal.launch.LaunchOptions;
import prn.emulator.internal.launch.Node;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.watch.RunControl;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.text.internal.Failure;
import prn.text.internal.Printable;
import prn.text.internal.Warnings;

/** The entry point of a process that node 0 has started. It prints no result and no error, since node 0 does, unless node 0 has died. */
public final class NodeMain {
    private static final int FAILED = 3;

    /** Arguments before the flags and parameters, which are each a name and a value. */
    private static final int FIXED = 7;

    private static final Duration GRACE = Duration.ofSeconds(10);

    private NodeMain() {}

    /** Returns the arguments with which a process does the same run, or says why none can. */
    static List<String> arguments(Node.Request request, Path folder, int node) {
        RunDescription run = request.plan().description();
        if (Stream.concat(Stream.of(run.model()), run.settings().values().stream())
                .anyMatch(value -> value instanceof Choice choice && choice.given() != null)) {
            throw new IllegalArgumentException(
                    "--processes loads the model, the algorithm and the partition in each process, so they must be given by name; or start the processes yourself, with --nodes");
        }
        if (run.input() != null
                && (!Files.isRegularFile(run.input()) || run.input().toString().matches("/dev/(stdin|fd/.*)"))) {
            throw new IllegalArgumentException(
                    "every process reads " + run.input() + ", so with --processes it must be a file");
        }
        List<String> words = new ArrayList<>(List.of(
                folder.toString(),
                "" + node,
                Objects.toString(request.resumedFrom(), ""),
                run.model().name(),
                Objects.toString(run.input(), ""),
                "" + request.plan().workload().endTime(),
                "" + run.find(Flags.MODEL_PAIRS).orElse(request.plan().pairs())));
        run.keeping(setting -> !setting.scope().isForNodeZero() && !setting.equals(Flags.END))
                .values()
                .forEach((name, value) -> words.addAll(List.of(name, value)));
        return words;
    }

    private static RunDescription describe(String[] words) {
        RunDescription run = RunDescription.of(new Choice(words[3]))
                .with(Placement.FOLDER, words[0])
                .with(Placement.NODE, words[1])
                .with(Flags.END_TICKS, words[5])
                .with(Flags.MODEL_PAIRS, words[6]);
        run = words[4].isEmpty() ? run : run.withInput(Path.of(words[4]));
        for (int index = FIXED; index < words.length; index += 2) {
            run = Catalog.set(run, words[index], words[index + 1]);
        }
        return run;
    }

    public static void main(String[] words) {
        Consumer<String> warnings =
                warning -> System.err.println("prn: node " + words[1] + ": " + Printable.line(warning));
        RunControl control = new RunControl();
        CompletableFuture<Integer> ended = new CompletableFuture<>();
        // Ctrl-C reaches every process of the run, and each must stay for the last pause.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            control.stop();
            ended.completeOnTimeout(FAILED, GRACE.toSeconds(), TimeUnit.SECONDS).join();
        }));
        Thread watcher = new Thread(() -> endWithParent(Path.of(words[0]), control, warnings), "prn-parent");
        watcher.setDaemon(true);
        watcher.start();
        ended.complete(run(words, control, warnings));
        System.out.flush();
        Runtime.getRuntime().halt(ended.join());
    }

    private static int run(String[] words, RunControl control, Consumer<String> warnings) {
        Plan plan = null;
        try {
            LoadedParts parts = new LoadedParts(describe(words), new CompiledSources(), false, warning -> {});
            plan = Planner.plan(parts, warning -> {});
            Checkpoints.Options resumed =
                    words[2].isEmpty() ? null : new Checkpoints.Options(Path.of(words[2]), GRACE, true);
            new Launch(RunDescription.DEFAULT, parts, LaunchOptions.resuming(resumed), control, new Warnings(warnings))
                    .execute(plan);
            return 0;
        } catch (RuntimeException | Error e) {
            // Once there is a plan, joining sees to it that a failure is heard of.
            if (plan == null) {
                warnings.accept(Failure.of(e).message());
            }
            if (System.getenv("PRN_STACK_TRACE") != null) {
                e.printStackTrace(System.err);
            }
            return FAILED;
        }
    }

    /** Ends this process if node 0 dies. Node 0 writes one byte when the run is over, so that this thread stops reading: a JVM waits 0.3 s to exit while one reads. */
    private static void endWithParent(Path folder, RunControl control, Consumer<String> warnings) {
        try {
            if (System.in.read() >= 0) {
                return;
            }
        } catch (IOException e) {
            // The pipe is gone either way.
        }
        // Before the run begins, Ctrl-C ends node 0 at once.
        if (!control.shouldStop()) {
            warnings.accept("node 0 has died");
        }
        SharedFolder.delete(folder);
        Runtime.getRuntime().halt(FAILED);
    }
}
