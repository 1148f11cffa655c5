package prn.cli.internal.generate;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.time;
import static prn.text.internal.Formats.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.Terminal;
import prn.models.internal.trace.PacketSource;
import prn.models.internal.trace.PacketSource.Packet;
import prn.models.internal.trace.SpanningTreeTraffic;
import prn.models.internal.trace.Trace;
import prn.models.internal.trace.WebTraffic;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Values;

/** {@code prn generate}. */
@Command(
        name = "generate",
        description = "Write a synthetic packet trace for prn run trace.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  prn generate spanning-tree --out tree.csv",
            "  prn run trace tree.csv --link-delay 10us --engine cycle --sync adaptive-window",
            "  prn generate web --packets 1e6 --endpoints 256 --seed 7 --out web.csv"
        })
public final class GenerateCommand implements Callable<Integer> {
    private enum Kind {
        SPANNING_TREE,
        WEB
    }

    /** What a file holds. A short trace may end before every endpoint has had a packet. */
    private record Contents(int endpoints, long spanNs) {}

    @Parameters(
            paramLabel = "KIND",
            description = "spanning-tree (bursts of elections among switches) or web (an intranet's TCP sessions).")
    private String kindName = "";

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The CSV file to write.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace FILE if it exists.")
    private boolean force;

    @Option(names = "--packets", paramLabel = "N", description = "Default 20000.")
    private int packets = 20_000;

    @Option(names = "--endpoints", paramLabel = "N", description = "Switches or hosts (default 64).")
    private int endpoints = 64;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same file (default 1).")
    private long seed = 1;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() throws IOException {
        Kind kind = Values.choice("KIND", Kind.class, kindName);
        Values.requireRange("--packets", packets, 1, Trace.MAX_PACKETS);
        Values.requireRange("--endpoints", endpoints, PacketSource.MIN_ENDPOINTS, PacketSource.MAX_ENDPOINTS);
        PacketSource traffic = switch (kind) {
            case SPANNING_TREE -> new SpanningTreeTraffic(endpoints, seed);
            case WEB -> new WebTraffic(endpoints, seed);
        };
        Writer file = open();
        Contents contents;
        try (file) {
            contents = write(traffic, file);
        } catch (IOException e) {
            discard();
            throw new UncheckedIOException("cannot write " + out + ": " + e.getMessage(), e);
        }
        if (Interruption.happened()) {
            discard();
            return ExitCode.INTERRUPTED;
        }
        report(kind, contents, traffic.linkDelayNs());
        return ExitCode.OK;
    }

    private Writer open() throws IOException {
        if (Files.isDirectory(out)) {
            throw new IllegalArgumentException(out + " is a folder; --out names the file to write");
        }
        try {
            return force ? Files.newBufferedWriter(out) : Files.newBufferedWriter(out, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new IllegalArgumentException(out + " exists; add --force to replace it", e);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException("cannot write " + out + ": its folder does not exist", e);
        }
    }

    private Contents write(PacketSource traffic, Writer file) throws IOException {
        Set<String> seen = new HashSet<>();
        long firstNs = Long.MAX_VALUE;
        long lastNs = 0;
        file.write(PacketSource.CSV_HEADER);
        for (int row = 0; row < packets && !Interruption.happened(); row++) {
            Packet packet = traffic.next();
            file.write(packet.csvRow());
            seen.add(packet.source());
            seen.add(packet.destination());
            lastNs = packet.timeNs();
            firstNs = Math.min(firstNs, lastNs);
        }
        return new Contents(seen.size(), lastNs - firstNs);
    }

    /** Deletes an unfinished file, since half a trace would pass for a whole one. */
    private void discard() throws IOException {
        if (Files.isRegularFile(out, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(out);
        }
    }

    private void report(Kind kind, Contents contents, long linkDelayNs) {
        terminal.result(
                Json.object(
                        "file", out.toString(),
                        "kind", word(kind),
                        "seed", seed,
                        "packets", packets,
                        "endpoints", contents.endpoints(),
                        "spanNs", contents.spanNs(),
                        "linkDelayNs", linkDelayNs),
                () -> new Table()
                        .row("File", out.toString())
                        .row(
                                "Trace",
                                count(packets, "packet") + " among " + count(contents.endpoints(), "endpoint")
                                        + " over " + time((double) contents.spanNs()))
                        .row(
                                "Replay with",
                                "--link-delay " + time((double) linkDelayNs).replace(" ", "")));
    }
}
