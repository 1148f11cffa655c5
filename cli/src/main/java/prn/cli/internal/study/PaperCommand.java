package prn.cli.internal.study;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.cli.internal.console.Terminal;
import prn.study.internal.paper.PaperFindings;

/** {@code prn measure paper}. */
@Command(
        name = "paper",
        description = "Set section 8 of TR-93-07 beside our values, and find where acknowledgments saturate.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"", "Examples:", "  prn measure paper", "  prn measure paper --pairs 8,4096 --ack-lanes 1,16"})
final class PaperCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--pairs",
            split = ",",
            paramLabel = "N",
            description = "Sizes in the saturation study (default 8,16,...,1024).")
    private List<Integer> pairs = List.of(8, 16, 32, 64, 128, 256, 512, 1024);

    @Option(names = "--ack-lanes", split = ",", paramLabel = "K", description = "Lanes in it (default 1,2,4,8).")
    private List<Integer> lanes = List.of(1, 2, 4, 8);

    @Mixin
    private StudyOptions options;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        if (!spec.root().commandLine().getParseResult().originalArgs().get(1).equals(spec.name())) {
            throw new IllegalArgumentException("paper comes first, as in: prn measure paper --seeds 5");
        }
        return options.conduct(terminal, study -> PaperFindings.of(study, pairs, lanes));
    }
}
