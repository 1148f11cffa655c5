package prn.cli.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import prn.cli.internal.console.OwnHelp;
import prn.cli.internal.console.Terminal;
import prn.emulator.Emulator;
import prn.text.internal.Failure;

/** {@code prn run}. */
@Command(
        description = {"Run a model.", "MODEL is a built-in one (see prn models), a .java file, or a class in --jar."},
        sortOptions = false,
        customSynopsis = "prn run MODEL [FILE] [OPTIONS]",
        footer = {
            "",
            "Examples:",
            "  prn run hotspot --pairs 32 --workers 2 --ltsf-queues 1",
            "  prn run phold --engine cycle --pairs 32 --event-time 100us --report run.html",
            "  prn run phold --engine cycle --pairs 4 --end 5 --vcd prn.vcd",
            "  prn run pcs --nodes alpha:7000,beta:7000 --node 0",
            "  prn run trace capture.csv --link-delay 250us",
            "  prn run docs/examples/QueueNetwork.java --check",
            "  prn run --jar models.jar org.example.MyModel --json"
        })
public final class RunCommand implements Callable<Integer>, OwnHelp {
    private static final Duration USUAL_INTERVAL = Duration.ofMinutes(1);

    @Spec
    private CommandSpec spec;

    /** Has picocli leave these to {@code SortedWords}. */
    @Unmatched
    List<String> words = new ArrayList<>();

    @Option(
            names = "--check",
            description = "Prove the model fit for Time Warp: run each event twice, then compare with this run.")
    private boolean check;

    @Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            description = "Save the run there now and then, and on Ctrl-C, for prn resume.")
    private @Nullable Path checkpoint;

    @Mixin
    private RunFiles files;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Emulator emulator = RunArguments.parse(spec, List::of).emulator();
        if (checkpoint != null) {
            emulator.checkpoint(checkpoint, files.checkpointEvery().orElse(USUAL_INTERVAL));
        } else if (files.checkpointEvery().isPresent()) {
            throw new IllegalArgumentException("--checkpoint-every needs --checkpoint DIR");
        }
        return files.carryOut(emulator, check ? Emulator::check : Emulator::run, checkpoint, terminal);
    }

    @Override
    public String help() {
        if (spec.commandLine().getUnmatchedArguments().stream().allMatch(word -> word.startsWith("-"))) {
            return RunHelp.BRIEF;
        }
        try {
            RunArguments arguments = RunArguments.parse(spec, List::of);
            return RunHelp.BRIEF + "\n"
                    + RunHelp.parameters(arguments.emulator().parameters());
        } catch (IllegalArgumentException e) {
            // Whoever asks for help with a command that is wrong should still get it.
            terminal.note(Failure.of(e).message().lines().findFirst().orElse(""));
            return RunHelp.BRIEF;
        }
    }
}
