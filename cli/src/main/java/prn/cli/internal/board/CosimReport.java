package prn.cli.internal.board;

import static prn.cli.internal.board.Descriptions.hex;
import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.time;
import static prn.text.internal.Formats.word;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.cosim.Comparison;
import prn.fpga.internal.cosim.Coverage;
import prn.fpga.internal.cosim.Latency;
import prn.fpga.internal.cosim.Mismatch;
import prn.fpga.internal.cosim.Rtl;
import prn.fpga.internal.cosim.SeenLatency;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Texts;
import prn.verif.internal.rtl.Stimulus;

/** What a co-simulation found, for people and for programs. */
final class CosimReport {
    private static final int MISSES_SHOWN = 5;

    private final Rtl rtl;
    private final Latency allowed;
    private final Path vcd;
    private final Table table = new Table();
    private final Map<String, @Nullable Object> json;
    private final List<Object> stimuli = new ArrayList<>();
    private final List<SeenLatency> latencies = new ArrayList<>();
    private long cycles;
    private @Nullable Mismatch mismatch;
    private @Nullable Coverage coverage;
    private boolean incomplete;
    private String lastStimulus = "";

    CosimReport(String subject, Rtl rtl, long seed, boolean outputOnly, Latency allowed, Path vcd) {
        this.allowed = allowed;
        this.rtl = rtl;
        this.vcd = vcd;
        json = Json.object("rtl", subject);
        json.putAll(Descriptions.json(rtl.size()));
        json.putAll(Json.object("seed", seed, "outputOnly", outputOnly));
        table.row("RTL", subject + ", " + rtl.size());
        table.row(
                "Compared",
                (outputOnly ? "" : count(rtl.size().nodes(), "node") + " and ") + "the output, seed " + seed);
    }

    void add(Stimulus stimulus, Comparison comparison, long wallNs) {
        lastStimulus = word(stimulus);
        cycles += comparison.cycles();
        mismatch = comparison.mismatch();
        latencies.add(comparison.latency());
        incomplete |= comparison.isIncomplete();
        if (comparison.coverage() != null) {
            coverage = comparison.coverage();
        }
        Map<String, @Nullable Object> entry = Json.object("name", lastStimulus, "cycles", comparison.cycles());
        String work = count(comparison.cycles(), "minor cycle");
        if (rtl.overlaps()) {
            entry.put("edges", comparison.edges());
            work += ", " + count(comparison.edges(), "clock edge") + ",";
        }
        entry.put("wallSeconds", wallNs / 1e9);
        stimuli.add(entry);
        table.row(lastStimulus, work + " in " + time((double) wallNs) + " wall-clock");
    }

    boolean hasMismatch() {
        return mismatch != null;
    }

    boolean hasFailed() {
        return hasMismatch() || incomplete;
    }

    void print(Terminal terminal, boolean isUsers) {
        json.putAll(
                Json.object("cycles", cycles, "stimuli", stimuli, "coverage", null, "latency", null, "mismatch", null));
        List<String> missed = describeCoverage();
        if (allowed.isAny()) {
            describeAnyLatency();
        } else if (!allowed.equals(Latency.OURS) && mismatch == null) {
            describeDepth();
        }
        if (!rtl.statistics().isEmpty()) {
            json.put("board", rtl.statistics());
            table.row("Link", Descriptions.text(rtl.statistics()));
        }
        if (mismatch != null) {
            describe(mismatch, writeWaveform(mismatch, terminal));
            if (isUsers && !allowed.isAny()) {
                table.row("Hint", "if its timing is meant to differ, --latency any checks the rest");
            }
        } else if (incomplete) {
            table.row("Result", "FAILED: the RTL matched, but the stimulus missed combinations; try another --seed");
            missed.stream().limit(MISSES_SHOWN).forEach(name -> table.row("  never", name));
        } else if (Interruption.happened()) {
            table.row("Result", "interrupted, with no mismatch so far");
        } else if (missed.isEmpty()) {
            table.row("Result", "no mismatch");
        } else {
            table.row(
                    "Result",
                    "no mismatch, in a run too short to reach every combination; give --cycles "
                            + Coverage.ENOUGH_CYCLES + " or more");
        }
        terminal.result(json, () -> table);
    }

    /** Returns the combinations that were missed. */
    private List<String> describeCoverage() {
        if (coverage == null) {
            table.row("Overlaps", "not checked: only the random stimulus drives them, and not on a board");
            return List.of();
        }
        Map<String, Long> counts = coverage.counts();
        List<String> missed = coverage.missed();
        int reached = counts.size() - missed.size();
        json.put(
                "coverage",
                Json.object("possible", counts.size(), "reached", reached, "missed", missed, "counts", counts));
        table.row(
                "Overlaps",
                reached + " of " + counts.size() + " combinations"
                        + (missed.isEmpty() ? ", the rarest " + count(Collections.min(counts.values()), "time") : ""));
        return missed;
    }

    /**
     * Reports the depth of the pipeline. A stimulus that has not told some depths apart gives the least of them, so the
     * greatest over all stimuli is taken.
     */
    private void describeDepth() {
        int extra = latenciesOf(SeenLatency.Fixed.class)
                .mapToInt(SeenLatency.Fixed::extraCycles)
                .max()
                .orElse(0);
        json.put("latency", Json.object("allowed", allowed.mostExtraCycles(), "extraCycles", extra));
        table.row("Latency", Descriptions.depth(extra));
    }

    private void describeAnyLatency() {
        List<SeenLatency.Varying> seen = latenciesOf(SeenLatency.Varying.class).toList();
        long worst =
                seen.stream().mapToLong(SeenLatency.Varying::worstCycles).max().orElse(0);
        long outputs = seen.stream().mapToLong(SeenLatency.Varying::outputs).sum();
        long undecided = seen.stream().mapToLong(SeenLatency.Varying::undecided).sum();
        CoreSize size = rtl.size();
        json.put(
                "latency",
                Json.object(
                        "allowed",
                        "any",
                        "worstCycles",
                        worst,
                        "ourWorstCycles",
                        size.settlingCycles(),
                        "boundCycles",
                        size.latencyBound(),
                        "outputs",
                        outputs,
                        "undecided",
                        undecided));
        table.row(
                "Outputs",
                count(outputs) + " read"
                        + (undecided == 0
                                ? ""
                                : ", of which " + count(undecided) + " had too many vectors under way to decide"));
        table.row(
                "Latency",
                "up to " + count(worst, "minor cycle") + " from a commit to the output; ours is "
                        + size.settlingCycles() + ", and the bound " + count(size.latencyBound()));
    }

    private <T> Stream<T> latenciesOf(Class<T> kind) {
        return latencies.stream().map(kind::cast);
    }

    private void describe(Mismatch found, @Nullable String file) {
        String operator = found.operators().get(found.element()).name();
        json.put(
                "mismatch",
                Json.object(
                        "stimulus",
                        lastStimulus,
                        "cycle",
                        found.cycle(),
                        "edge",
                        found.edge(),
                        "signal",
                        found.signal(),
                        "element",
                        found.element(),
                        "operator",
                        operator,
                        "model",
                        hex(found.model()),
                        "rtl",
                        hex(found.rtl()),
                        "reason",
                        found.reason(),
                        "vcd",
                        file));
        table.row(
                "Result",
                "FAILED: " + found.signal() + " differs after cycle " + count(found.cycle()) + " of " + lastStimulus);
        if (found.reason() != null) {
            table.row("  because", found.reason());
        }
        table.row("  edge", count(found.edge()));
        table.row("  element", found.element() + ", under " + operator);
        table.row(allowed.isAny() ? "  newest" : "  model", hex(found.model()));
        table.row("  RTL", hex(found.rtl()));
        if (file != null) {
            table.row("  waveform", file);
        }
    }

    /**
     * Writes the waveform, and returns the file's name, or null if it cannot be written. That failure must not hide the
     * mismatch from the user.
     */
    private @Nullable String writeWaveform(Mismatch found, Terminal terminal) {
        try {
            found.waveform().accept(Files.newBufferedWriter(vcd));
            return vcd.toString();
        } catch (IOException e) {
            terminal.note("cannot write " + vcd + ": " + Texts.reason(e));
        } catch (UncheckedIOException e) {
            terminal.note(String.valueOf(e.getMessage()));
        }
        return null;
    }
}
