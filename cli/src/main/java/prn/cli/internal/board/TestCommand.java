package prn.cli.internal.board;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.number;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.ProgressBar;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.cosim.Latency;
import prn.fpga.internal.cosim.SelfTest;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.link.KnownAnswers;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Frames;
import prn.fpga.internal.wire.Identity;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Values;

/** {@code prn board test}. */
@Command(
        name = "test",
        description = "Ask a board what it is, check its answers, have it test itself, and time its round trips.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  prn board test /dev/ttyUSB1",
            "  prn board test /dev/ttyUSB1 --cycles 100000000",
            "  prn board test virtual --rtl my-prn/",
            "  prn board test virtual --board-damage 0.001 --round-trips 2000"
        })
final class TestCommand implements Callable<Integer> {
    private static final int WRONG_ANSWERS_SHOWN = 5;
    private static final double BITS_PER_BYTE = 10;

    @Parameters(paramLabel = "PORT|virtual", description = "A serial port, or a virtual board of 4 ports (Linux only).")
    private String port = "";

    @Option(names = "--round-trips", paramLabel = "N", description = "Exchanges to time (default 200).")
    private int count = 200;

    @Option(names = "--cycles", paramLabel = "N", description = "Minor cycles of the self-test (default 1000000).")
    private long cycles = 1_000_000;

    @Option(names = "--seed", paramLabel = "S", description = "Seed of the self-test (default 1).")
    private long seed = 1;

    @Option(
            names = "--latency",
            paramLabel = "N|any",
            description = "Allow a pipeline up to N minor cycles deeper than ours (default 64), or any timing at all.")
    private String latency = "64";

    @Mixin
    private CoreOption rtl;

    @Mixin
    private LineOptions line;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Values.requireRange("--round-trips", count, 1, 1_000_000);
        Values.requireRange("--cycles", cycles, 1, CosimCommand.MAX_CYCLES);
        Latency allowed = Latency.parse(latency);
        Connection connection = line.connection(port, 1);
        connection.requireVirtualFor(rtl.folder);
        try (Board board = connection.connect(() -> rtl.core(new CoreSize(4, 4), terminal::note), terminal::note)) {
            return Interruption.during(() -> {}, () -> test(board, allowed));
        }
    }

    private int test(Board board, Latency allowed) {
        KnownAnswers.Answers answers = KnownAnswers.ask(board);
        SelfTestReport selfTest = selfTest(board, allowed);
        LongSupplier roundTripNs = KnownAnswers.roundTripNs(board);
        RoundTrips trips = new RoundTrips();
        long bytesBefore = bytes(board);
        int done = 0;
        do {
            trips.add(roundTripNs.getAsLong());
        } while (++done < count && !Interruption.happened());
        double lineNs = (bytes(board) - bytesBefore) * BITS_PER_BYTE * 1e9 / line.baud / done;
        report(board, answers, selfTest, trips, trips.hint(System.getProperty("os.name"), port, lineNs));
        return answers.wrong().isEmpty() && !selfTest.hasFailed() ? ExitCode.OK : ExitCode.FAILED;
    }

    private SelfTestReport selfTest(Board board, Latency allowed) {
        if (!board.identity().hasSelfTest()) {
            return new SelfTestReport(null, seed, 0);
        }
        SelfTest test = new SelfTest(board, seed, Interruption::happened);
        long startNs = System.nanoTime();
        try (ProgressBar unused = terminal.progress(() -> new ProgressBar.State(
                (double) test.cycles() / cycles, "self-test, " + count(test.cycles(), "cycle")))) {
            return new SelfTestReport(test.run(cycles, allowed), seed, System.nanoTime() - startNs);
        }
    }

    private static long bytes(Board board) {
        Map<String, Long> link = board.statistics();
        return link.getOrDefault("bytesSent", 0L) + link.getOrDefault("bytesReceived", 0L);
    }

    private void report(
            Board board,
            KnownAnswers.Answers answers,
            SelfTestReport selfTest,
            RoundTrips trips,
            @Nullable String hint) {
        Identity identity = board.identity();
        List<String> shown = answers.wrong().stream().limit(WRONG_ANSWERS_SHOWN).toList();
        Map<String, @Nullable Object> json = Json.object("port", port, "baud", line.baud, "protocol", Frames.VERSION);
        json.putAll(Descriptions.json(identity.size()));
        json.putAll(Json.object(
                "clockHz",
                identity.clockHz(),
                "answers",
                answers.asked(),
                "wrongAnswers",
                answers.wrong().size(),
                "firstWrongAnswers",
                shown,
                "selfTest",
                selfTest.json(),
                "roundTripNs",
                trips.json(),
                "hint",
                hint,
                "board",
                board.statistics()));

        Table table = new Table()
                .row("Port", port + ", " + line.baud + " baud, protocol " + Frames.VERSION)
                .row("Network", identity.size() + ", " + number(identity.clockHz() / 1e6) + " MHz")
                .row(
                        "Answers",
                        shown.isEmpty()
                                ? "all " + count(answers.asked()) + " right"
                                : "FAILED: " + count(answers.wrong().size()) + " of " + count(answers.asked())
                                        + " wrong");
        shown.forEach(wrong -> table.row("", wrong));
        selfTest.addTo(table);
        trips.addTo(table);
        table.row("Link", Descriptions.text(board.statistics()));
        if (hint != null) {
            table.row("Hint", hint);
        }
        terminal.result(json, () -> table);
    }
}
