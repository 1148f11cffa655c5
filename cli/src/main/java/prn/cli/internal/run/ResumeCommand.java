package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import prn.cli.internal.console.Terminal;
import prn.emulator.Emulator;

/** {@code prn resume}. */
@Command(
        description = {
            "Go on from a checkpoint.",
            "Takes the machine's flags of prn run (see prn help run). Those that are not given stay as they were."
        },
        customSynopsis = "prn resume DIR [OPTIONS]",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  prn run pcs --end 1e5 --checkpoint saved",
            "  prn resume saved",
            "  prn resume saved --engine cycle --pairs 32"
        })
public final class ResumeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    /** Has picocli leave these to {@code SortedWords}. */
    @Unmatched
    List<String> words = new ArrayList<>();

    @Mixin
    private RunFiles files;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        SortedWords sorted = SortedWords.of(spec);
        if (sorted.plain().size() != 1) {
            throw new IllegalArgumentException("name one folder, that of --checkpoint (see prn resume --help)");
        }
        Path folder = Path.of(sorted.plain().get(0));
        Emulator emulator = Emulator.resume(folder);
        sorted.flags()
                .forEach(given -> emulator.set(
                        given.forced() && !given.name().contains(".") ? "gvt." + given.name() : given.name(),
                        given.value()));
        files.checkpointEvery().ifPresent(every -> emulator.checkpoint(folder, every));
        return files.carryOut(emulator, Emulator::run, folder, terminal);
    }
}
