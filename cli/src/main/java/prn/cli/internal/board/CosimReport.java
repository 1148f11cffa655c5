package prn.cli.internal.board;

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
import org.jspecify.annotations.Nullable;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.Terminal;
import prn.text.internal.Json;
import prn.text.internal.Table;
import prn.text.internal.Texts;
import prn.verif.internal.cosim.Comparison;
import prn.verif.internal.cosim.Coverage;
import prn.verif.internal.cosim.Mismatch;
import prn.verif.internal.cosim.Rtl;
import prn.verif.internal.cosim.Stimulus;

/** What a co-simulation found, for people and for programs. */
final class CosimReport {
    private static final int MISSES_SHOWN = 5;

    private final Rtl rtl;
    private final Path vcd;
    private final Table table = new Table();
    private final Map<String, @Nullable Object> json;
    private final List<Object> stimuli = new ArrayList<>();
    private long cycles;
    private @Nullable Mismatch mismatch;
    private @Nullable Coverage coverage;
    private boolean incomplete;
    private String lastStimulus = "";

    CosimReport(String subject, Rtl rtl, long seed, boolean outputOnly, Path vcd) {
        this.rtl = rtl;
        this.vcd = vcd;
        json = Json.object("rtl", subject);
        json.putAll(Descriptions.json(rtl.size()));
        json.putAll(Json.object("seed", seed, "outputOnly", outputOnly));
        table.row("RTL", subject + ", " + Descriptions.text(rtl.size()));
        table.row(
                "Compared",
                (outputOnly ? "" : count(rtl.size().nodes(), "node") + " and ") + "the output, seed " + seed);
    }

    void add(Stimulus stimulus, Comparison comparison, long wallNs) {
        lastStimulus = word(stimulus);
        cycles += comparison.cycles();
        mismatch = comparison.mismatch();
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

    void print(Terminal terminal) {
        json.putAll(Json.object("cycles", cycles, "stimuli", stimuli, "coverage", null, "mismatch", null));
        List<String> missed = describeCoverage();
        if (!rtl.statistics().isEmpty()) {
            json.put("board", rtl.statistics());
            table.row("Link", Descriptions.text(rtl.statistics()));
        }
        if (mismatch != null) {
            describe(mismatch, writeWaveform(mismatch, terminal));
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

    private void describe(Mismatch found, @Nullable String file) {
        String operator = found.operators().get(found.element()).name();
        json.put(
                "mismatch",
                Json.object(
                        "stimulus", lastStimulus,
                        "cycle", found.cycle(),
                        "edge", found.edge(),
                        "signal", found.signal(),
                        "element", found.element(),
                        "operator", operator,
                        "model", hex(found.model()),
                        "rtl", hex(found.rtl()),
                        "vcd", file));
        table.row(
                "Result",
                "FAILED: " + found.signal() + " differs after cycle " + count(found.cycle()) + " of " + lastStimulus);
        table.row("  edge", count(found.edge()));
        table.row("  element", found.element() + ", under " + operator);
        table.row("  model", hex(found.model()));
        table.row("  RTL", hex(found.rtl()));
        if (file != null) {
            table.row("  waveform", file);
        }
    }

    /** Returns the file's name. One that cannot be written must not cost the user the finding. */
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

    /** A string, since JSON's readers round a 64-bit number. */
    private static String hex(long word) {
        return "0x" + Long.toHexString(word);
    }
}
