package prn.cli.internal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Option;
import prn.emulator.internal.text.Formats;
import prn.models.internal.trace.Trace;
import prn.models.internal.trace.TraceFiles;
import prn.models.internal.trace.TraceModel;
import prn.sim.Model;

/** The flags of {@code trace}. */
final class TraceOptions implements BuiltInModel {
    @Option(names = "--link-delay", paramLabel = "TIME", description = "From a send to its receive (default 1ms).")
    Duration linkDelay = Duration.ofMillis(1);

    @Option(names = "--gaps", description = "Each time in a CSV file counts from the row before, as from tshark -t d.")
    boolean gaps;

    @Override
    public String name() {
        return "trace";
    }

    @Override
    public String summary() {
        return "Replays FILE, a pcap, pcapng or CSV file, gzipped or not, with an LP for each endpoint. Times are seconds.";
    }

    @Override
    public boolean takesFile() {
        return true;
    }

    @Override
    public Model create(Request request) {
        Path file = request.file();
        Consumer<String> warnings = request.warnings();
        Trace trace = TraceFiles.read(Objects.requireNonNull(file), gaps);
        trace.warnings().forEach(warning -> warnings.accept(file + ": " + warning));
        trace.skipped()
                .forEach((reason, count) ->
                        warnings.accept(file + ": skipped " + Formats.count(count, "packet") + ": " + reason));
        return new TraceModel(trace, linkDelay.toNanos());
    }
}
