package prn.cli.internal.board;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.word;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.cosim.Comparison;
import prn.fpga.internal.cosim.DirectRtl;
import prn.fpga.internal.cosim.Latency;
import prn.fpga.internal.cosim.Rtl;
import prn.fpga.internal.cosim.SerialRtl;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Formats;
import prn.text.internal.Texts;
import prn.text.internal.Values;
import prn.verif.internal.rtl.Stimulus;

/** {@code prn cosim}. */
@Command(
        description = "Compare the Java model with the RTL, on every clock edge.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  prn cosim",
            "  prn cosim --ports 64 --elements 6 --cycles 1000000",
            "  prn cosim --rtl my-prn/ --vcd bug.vcd",
            "  prn cosim --rtl my-prn/ --latency any",
            "  prn cosim --board /dev/ttyUSB1"
        })
public final class CosimCommand implements Callable<Integer> {
    private static final long DIRECT_CYCLES = 200_000;
    private static final long SERIAL_CYCLES = 2000;
    static final long MAX_CYCLES = 1_000_000_000_000L;
    private static final long WORTH_A_FORECAST_NS = 10_000_000_000L;

    @Spec
    private CommandSpec spec;

    @Option(names = "--ports", paramLabel = "N", description = "Default 4, up to 64.")
    private int ports = 4;

    @Option(names = "--elements", paramLabel = "N", description = "Default 4, up to 64.")
    private int elements = 4;

    @Option(names = "--value-bits", paramLabel = "N", description = "Default 64.")
    private int valueBits = Long.SIZE;

    @Option(names = "--tag-bits", paramLabel = "N", description = "Default 64.")
    private int tagBits = Long.SIZE;

    @Option(
            names = "--stimulus",
            paramLabel = "NAME",
            description = "random inputs, or a live afa2p run (default: one after the other).")
    private @Nullable Stimulus only;

    @Option(
            names = "--cycles",
            paramLabel = "N",
            description = "Minor cycles for each stimulus (default 200000, or 2000 with --board).")
    private @Nullable Long cycles;

    @Option(names = "--seed", paramLabel = "S", description = "Default 1.")
    private long seed = 1;

    @Mixin
    private CoreOption design;

    @Option(
            names = "--latency",
            paramLabel = "N|any",
            description = "Allow a pipeline up to N minor cycles deeper than ours, or any timing at all.")
    private String latency = "0";

    @Option(names = "--output-only", description = "Compare the OUT register and not the tree's nodes.")
    private boolean outputOnly;

    @Option(names = "--vcd", paramLabel = "FILE", description = "A mismatch's waveform (default mismatch.vcd).")
    private Path vcd = Path.of("mismatch.vcd");

    @Option(names = "--board", paramLabel = "PORT|virtual", description = "Step a board over its serial line.")
    private @Nullable String board;

    @Mixin
    private LineOptions line;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        long wanted = cycles != null ? cycles : board == null ? DIRECT_CYCLES : SERIAL_CYCLES;
        Values.requireRange("--cycles", wanted, 1, MAX_CYCLES);
        Latency allowed = Latency.parse(latency);
        outputOnly |= !allowed.equals(Latency.OURS);
        // Check only a file that the user named, since a clean run must not need a folder that it can write to.
        if (spec.commandLine().getParseResult().hasMatchedOption("--vcd")) {
            Texts.requireOpenable(vcd);
        }
        try (Rtl rtl = openRtl(wanted)) {
            CosimReport report = new CosimReport(subject(), rtl, seed, outputOnly, allowed, vcd);
            for (Stimulus stimulus : stimuli(rtl.size())) {
                if (!report.hasMismatch() && !Interruption.happened()) {
                    long startNs = System.nanoTime();
                    report.add(stimulus, compare(rtl, stimulus, wanted, allowed), System.nanoTime() - startNs);
                }
            }
            report.print(terminal, design.folder != null);
            return report.hasFailed() ? ExitCode.FAILED : ExitCode.OK;
        }
    }

    private Rtl openRtl(long wanted) {
        CoreSize size = new CoreSize(ports, elements, valueBits, tagBits);
        if (board == null) {
            line.requireUnused();
            return new DirectRtl(core(size), terminal::note);
        }
        Connection connection = line.connection(board, seed);
        connection.requireVirtualFor(design.folder);
        if (!connection.isVirtual()
                && Stream.of("--ports", "--elements", "--value-bits", "--tag-bits")
                        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new IllegalArgumentException("a board on a serial port tells its own ports, elements and widths");
        }
        Board connected = connection.connect(() -> core(size), terminal::note);
        try {
            forecast(connected, wanted);
        } catch (RuntimeException e) {
            connected.close();
            throw e;
        }
        return new SerialRtl(connected);
    }

    private Core core(CoreSize size) {
        Core core = design.core(size, terminal::note);
        outputOnly |= !core.showsNodes();
        return core;
    }

    private void forecast(Board connected, long wanted) {
        long trips = wanted
                * Stream.of(Stimulus.values())
                        .filter(each -> (only == null || each == only)
                                && each.obstacle(connected.identity().size()).isEmpty())
                        .count();
        double waitNs = (double) trips * connected.roundTripNs();
        if (waitNs >= WORTH_A_FORECAST_NS) {
            terminal.note("each minor cycle is a round trip, and " + count(trips) + " will take "
                    + Formats.roughly(waitNs) + " or more"
                    + (connected.identity().hasSelfTest() ? "; prn board test checks a board at its full clock" : ""));
        }
    }

    private String subject() {
        String core = design.folder == null ? "built-in RTL" : design.folder.toString();
        return board == null ? core : design.folder == null ? "board " + board : core + " on board " + board;
    }

    private List<Stimulus> stimuli(CoreSize size) {
        List<Stimulus> possible = new ArrayList<>();
        for (Stimulus stimulus : only == null ? List.of(Stimulus.values()) : List.of(only)) {
            Optional<String> obstacle = stimulus.obstacle(size);
            if (obstacle.isEmpty()) {
                possible.add(stimulus);
            } else if (only == null) {
                terminal.note("leaving out a stimulus: " + obstacle.get());
            } else {
                throw new IllegalArgumentException(obstacle.get());
            }
        }
        return possible;
    }

    private Comparison compare(Rtl rtl, Stimulus stimulus, long wanted, Latency allowed) {
        Comparison comparison = new Comparison(wanted, !outputOnly, allowed);
        try (ProgressBar unused = terminal.progress(() -> new ProgressBar.State(
                (double) comparison.cycles() / wanted, word(stimulus) + ", " + count(comparison.cycles(), "cycle")))) {
            return Interruption.during(comparison::stop, () -> {
                stimulus.drive(rtl, comparison, seed);
                return comparison;
            });
        }
    }
}
