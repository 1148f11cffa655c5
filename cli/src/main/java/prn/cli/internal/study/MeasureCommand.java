package prn.cli.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import prn.cli.internal.console.Terminal;
import prn.study.internal.sweep.Sweep;
import prn.study.internal.sweep.SweepFindings;

/** {@code prn measure}. */
@Command(
        description = {
            "Sweep run options, and report latencies.",
            "Takes the model and options of prn run (see prn help run). Give any option several values, with commas,"
                    + " and every combination is run. The engine is cycle, unless you give --engine, --threading or"
                    + " --board. Finished runs are saved, so the same command resumes.",
            ""
        },
        customSynopsis = {
            "prn measure MODEL [FILE] [--RUN-OPTION VALUE[,VALUE...]]... [OPTIONS]",
            "       prn measure paper [OPTIONS]"
        },
        sortOptions = false,
        subcommands = PaperCommand.class,
        footer = {
            "",
            "Examples:",
            "  prn measure phold --end 50 --pairs 2,8,32 --event-time 10us,100us,1ms --ack-lanes 1,2,4",
            "  prn measure phold --end 20 --lps-per-pair 64 --pairs 8,16,32,64 --seeds 5 --out scaling",
            "  prn measure phold --threading dedicated,shared,inline",
            "  prn measure trace capture.csv --pairs 2,4,8 --warm-up 0"
        })
public final class MeasureCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    /** Has picocli leave these to {@code SortedWords}. */
    @Unmatched
    List<String> words = new ArrayList<>();

    @Mixin
    private StudyOptions options;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Sweep sweep = SweepArguments.parse(spec);
        return options.conduct(terminal, study -> SweepFindings.of(study, sweep));
    }
}
