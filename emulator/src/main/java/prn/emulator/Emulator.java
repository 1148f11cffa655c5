package prn.emulator;

import static prn.engine.internal.describe.Flags.END;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.GVT;
import static prn.engine.internal.describe.Flags.METERED;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.PARTITION;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.SYNC;
import static prn.engine.internal.describe.Flags.THREADING;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.gvt.LoadedAlgorithm;
import prn.emulator.internal.launch.Launch;
import prn.emulator.internal.launch.LaunchOptions;
import prn.emulator.internal.network.Waveform;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.IdleFlag;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.emulator.internal.plan.SavedRun;
import prn.emulator.internal.summary.RunSummary;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.RunControl;
import prn.gvt.GvtAlgorithm;
import prn.reduction.ReductionAlgorithm;
import prn.sim.Model;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.storage.internal.journal.Journal;
import prn.storage.internal.output.Output;
import prn.text.internal.Printable;
import prn.text.internal.Warnings;

/**
 * Sets up and runs a simulation. It takes the flags of {@code prn run}, and has the same defaults.
 *
 * <pre>{@code
 * Result result = Emulator.of(new MyModel()).pairs(4).seed(7).gvt("prn-count").set("fifo-size", 16).run();
 * }</pre>
 *
 * <p>Values are checked when the run begins. One thread sets it up and runs it, as often as it likes; any thread may
 * {@link #stop} it.
 */
public final class Emulator {
    private final CompiledSources sources = new CompiledSources();
    private RunDescription description;
    private Journal.@Nullable Destination journal;
    private @Nullable Waveform waveform;
    private Checkpoints.@Nullable Options checkpoints;
    private @Nullable SavedRun resumed;
    private Consumer<String> warnings = warning -> System.err.println("prn: " + Printable.line(warning));
    private Consumer<Progress> follower = progress -> {};

    /** The runs in progress. Its lock guards the next field too. */
    private final Set<RunControl> running = new HashSet<>();

    private boolean stopsNext;

    private Emulator(Choice model) {
        description = RunDescription.of(model);
    }

    /**
     * Takes a model. A run sets the {@link prn.sim.Parameter}s that are given, prepares it, and in the end resets them.
     */
    public static Emulator of(Model model) {
        return new Emulator(new Choice(Choice.nameOf(model), model));
    }

    /**
     * Takes the name of a built-in model, of a source file, or of a class in the {@code jar} that is {@link #set}.
     * A source file is compiled once, for all runs.
     */
    public static Emulator load(String model) {
        return new Emulator(new Choice(model));
    }

    /**
     * Goes on from a folder's checkpoint, and saves further ones there. The machine is as it was, but for a board and
     * for what is set here. The checkpoint names the code to load, so it must be one that you trust.
     */
    public static Emulator resume(Path folder) {
        SavedRun saved = SavedRun.in(folder);
        return new Emulator(
                        saved.model()
                                .orElseThrow(
                                        () -> new IllegalArgumentException(
                                                "a Java program gave that run its model; resume it with Emulator.resume(folder, model)")))
                .resuming(saved, folder);
    }

    /** Goes on from a folder's checkpoint with a new instance of the model, for a run that was given its model as an object. */
    public static Emulator resume(Path folder, Model model) {
        return of(model).resuming(SavedRun.in(folder), folder);
    }

    private Emulator resuming(SavedRun saved, Path folder) {
        resumed = saved;
        checkpoints = new Checkpoints.Options(folder, saved.every(), true);
        return this;
    }

    /** Returns the flags that {@link #set} takes for any model. */
    public static List<Flag> flags() {
        return Catalog.SECTIONS.stream()
                .flatMap(section ->
                        section.flags().stream().map(flag -> new Flag(section.heading(), Catalog.forHelp(flag), false)))
                .toList();
    }

    /** Returns the parameters of the model, and of the algorithm that has been chosen. */
    public List<Flag> parameters() {
        List<Flag> flags = new ArrayList<>();
        new LoadedParts(whole(), sources, false, warning -> {})
                .parameters()
                .forEach((owner, declared) -> declared.settings()
                        .forEach(each -> flags.add(new Flag(
                                owner,
                                each,
                                declared.positional().filter(each::equals).isPresent()))));
        return flags;
    }

    /**
     * Sets one of the {@link #flags} or {@link #parameters}, by its name without the dashes. Where a name is taken
     * twice, {@code model.NAME} and {@code gvt.NAME} reach the parameters.
     *
     * @param value a number, a {@link java.time.Duration} or the like; or its text, as on the command line
     */
    public Emulator set(String name, Object value) {
        description = Catalog.set(description, name, Objects.requireNonNull(value, name));
        return this;
    }

    /** Names the model's input file, as in {@code prn run trace FILE}. */
    public Emulator input(Path file) {
        description = description.withInput(file);
        return this;
    }

    public Emulator engine(Engine engine) {
        return with(ENGINE, engine);
    }

    public Emulator threading(Threading threading) {
        return with(THREADING, threading);
    }

    /** Sets the number of pairs of a host and an auxiliary processor. */
    public Emulator pairs(int pairs) {
        return with(PAIRS, pairs);
    }

    public Emulator seed(long seed) {
        return with(SEED, seed);
    }

    /** Runs only the events before this tick, instead of those before the model's own end time. */
    public Emulator endTime(long ticks) {
        description = description.keeping(setting -> !setting.equals(END));
        return with(END_TICKS, ticks);
    }

    /** Chooses the GVT algorithm as {@code --gvt} does. */
    public Emulator gvt(String name) {
        return with(GVT, name);
    }

    /** Chooses your own GVT algorithm. The supplier makes a new one each time. */
    public Emulator gvt(Supplier<? extends GvtAlgorithm> algorithm) {
        return with(GVT, LoadedAlgorithm.supplied(algorithm));
    }

    /** Chooses your own GVT algorithm on the reduction network. The supplier makes a new one each time. */
    public Emulator reduction(Supplier<? extends ReductionAlgorithm> algorithm) {
        return with(GVT, LoadedAlgorithm.supplied(algorithm));
    }

    /** Chooses the limit on optimism as {@code --sync} does. */
    public Emulator sync(String name) {
        return with(SYNC, name);
    }

    /** Chooses a partition as {@code --partition} does. */
    public Emulator partition(String name) {
        return with(PARTITION, name);
    }

    /** Puts each LP on a host of your choice. */
    public Emulator partition(int[] hostOfLp) {
        return with(PARTITION, new Choice("the partition", hostOfLp.clone()));
    }

    /** Has a board serve the run: the one on a serial port, or {@code "virtual"}. */
    public Emulator board(String port) {
        return with(Flags.BOARD, port);
    }

    /** Has the threads engine measure latencies, which slows it. The cycle engine always does. */
    public Emulator metered(boolean metered) {
        return with(METERED, metered);
    }

    /** Records the run in a new folder, for {@code prn journal}. Its header also keeps a command line, if given. */
    public Emulator journal(Path folder, String... commandLine) {
        journal = new Journal.Destination(folder, List.of(commandLine));
        return this;
    }

    /** Writes the records that the model emits, as CSV, JSON Lines or pcap by the file's ending. */
    public Emulator output(Path file) {
        return with(Output.FILE, file);
    }

    /** Saves the committed cut so often, in wall-clock time, and when the run is stopped. */
    public Emulator checkpoint(Path folder, Duration every) {
        if (resumed != null && !Objects.requireNonNull(checkpoints).folder().equals(folder)) {
            throw new IllegalArgumentException("a run that resumes saves its checkpoints where it found one");
        }
        checkpoints = new Checkpoints.Options(folder, every, resumed != null);
        return this;
    }

    /** Writes the network's registers to a VCD file, for so many minor cycles. */
    public Emulator waveform(Path file, long cycles) {
        waveform = new Waveform(file, cycles);
        return this;
    }

    /** Sends warnings here, from any thread, instead of to standard error. */
    public Emulator onWarning(Consumer<String> listener) {
        warnings = listener;
        return this;
    }

    /**
     * Tells a listener how far the run has got: once as it begins, and then four times a second from another thread. If
     * the listener throws, so does the run.
     */
    public Emulator onProgress(Consumer<Progress> listener) {
        follower = listener;
        return this;
    }

    /** Ends the run in progress, or else the next one, which then returns what is committed. Does not wait. */
    public void stop() {
        synchronized (running) {
            running.forEach(RunControl::stop);
            stopsNext = running.isEmpty();
        }
    }

    /**
     * Runs to the end, or until it is stopped or the calling thread is interrupted.
     *
     * @throws IllegalArgumentException if a value is out of range, or does not go with the others
     * @throws prn.sim.ModelException if the model fails
     * @throws IllegalStateException if the GVT algorithm fails so that the run cannot go on
     * @throws java.io.UncheckedIOException if a file or a board does
     */
    public Result run() {
        return execute(false);
    }

    /** Runs as {@link #run} does, once the model has proved fit for Time Warp, as {@code --check} does. */
    public Result check() {
        return execute(true);
    }

    private Emulator with(Setting<?> setting, Object value) {
        description = description.with(setting, value);
        return this;
    }

    private Result execute(boolean check) {
        RunControl control = new RunControl();
        synchronized (running) {
            running.add(control);
            if (stopsNext) {
                control.stop();
            }
            stopsNext = false;
        }
        try {
            Warnings ofRun = new Warnings(warnings);
            return execute(new LoadedParts(whole(), sources, check, ofRun), check, control, ofRun);
        } finally {
            synchronized (running) {
                running.remove(control);
            }
        }
    }

    private RunDescription whole() {
        return resumed == null ? description : resumed.completing(description);
    }

    private Result execute(LoadedParts parts, boolean check, RunControl control, Warnings ofRun) {
        try {
            Plan plan = Planner.plan(parts, ofRun);
            // What a run that resumes has taken over from its checkpoint is not the user's mistake.
            IdleFlag.in(parts).stream()
                    .filter(idle -> description.values().containsKey(idle.name()))
                    .forEach(idle -> ofRun.accept(idle.warning()));
            LaunchOptions options = new LaunchOptions(
                    journal,
                    waveform,
                    checkpoints,
                    check,
                    (progress, workload) -> follower.accept(new Progress(progress, workload)));
            RunResult result = new Launch(description, parts, options, control, ofRun).execute(plan);
            return new FinishedRun(new RunSummary(plan, result, check, ofRun.kept()));
        } finally {
            parts.resetModel();
        }
    }
}
