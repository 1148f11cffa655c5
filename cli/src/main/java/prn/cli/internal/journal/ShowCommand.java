package prn.cli.internal.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Terminal;
import prn.storage.internal.audit.JournalListing;
import prn.storage.internal.audit.RecordFilter;
import prn.storage.internal.audit.RecordFormat;

/** {@code prn journal show}.  */
@Command(
        name = "show",
        description = "Print the records of a journal, or export them.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Exits with 1, after the good records, if the journal is incomplete.",
            "",
            "Examples:",
            "  prn journal show run1 --from 500 --to 540",
            "  prn journal show run1 --kind gvt-read --pair 0 --format csv > gvt.csv",
            "  prn journal show run1 --kind sent,received --format jsonl",
            "  prn journal show run1 --limit 0 --json"
        })
final class ShowCommand implements Callable<Integer> {

    @Parameters(paramLabel = "DIR", description = "The folder that prn run --journal made.")
    private Path folder = Path.of("");

    @Option(
            names = "--kind",
            split = ",",
            paramLabel = "KIND",
            description = "Only these kinds: holding, sent, received, enqueued, dequeued, vector, gvt, ack, or a full"
                    + " name such as gvt-read.")
    private List<String> kindNames = new ArrayList<>();

    @Option(names = "--pair", split = ",", paramLabel = "N", description = "Only these pairs, from 0.")
    private List<Integer> pairs = new ArrayList<>();

    @Option(names = "--from", paramLabel = "N", description = "Begin at this record, from 1.")
    private long from = 1;

    @Option(names = "--to", paramLabel = "N", description = "End with this record.")
    private long to = Long.MAX_VALUE;

    @Option(names = "--min-time", paramLabel = "TICKS", description = "Only records with at least this virtual time.")
    private @Nullable Long minTime;

    @Option(names = "--max-time", paramLabel = "TICKS", description = "Only records with at most this virtual time.")
    private @Nullable Long maxTime;

    @Option(names = "--limit", paramLabel = "N", description = "Print at most this many records.")
    private long limit = Long.MAX_VALUE;

    @Option(names = "--format", paramLabel = "NAME", description = "text (the default), csv or jsonl.")
    private @Nullable RecordFormat chosenFormat;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        try {
            return show();
        } catch (OutputClosed e) {
            // Main reports closed output, for every command.
            return ExitCode.DEVICE;
        }
    }

    private int show() {
        RecordFilter filter = new RecordFilter(kindNames, pairs, from, to, minTime, maxTime);
        Optional<String> shortfall =
                new JournalListing(format(), terminal.isJson(), this::print).list(folder, filter, limit);
        shortfall.ifPresent(where -> terminal.note("the journal is incomplete " + where));
        return shortfall.isEmpty() ? ExitCode.OK : ExitCode.FAILED;
    }

    private RecordFormat format() {
        if (chosenFormat == null) {
            return terminal.isJson() ? RecordFormat.JSONL : RecordFormat.TEXT;
        }
        if (terminal.isJson()) {
            throw new IllegalArgumentException("--json prints one object; leave out either it or --format");
        }
        return chosenFormat;
    }

    private void print(CharSequence text) {
        terminal.out().append(text);
        if (terminal.out().checkError()) {
            throw new OutputClosed();
        }
    }

    /** Stops the reading once the output is closed, as by {@code head}. */
    private static final class OutputClosed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
