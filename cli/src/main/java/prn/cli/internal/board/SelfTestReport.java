package prn.cli.internal.board;

import static prn.cli.internal.board.Descriptions.hex;
import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.time;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.cosim.SelfTest;
import prn.text.internal.Json;
import prn.text.internal.Table;

/**
 * What a board's self-test found, for people and for programs.
 *
 * @param result null if the board has no self-test
 */
record SelfTestReport(SelfTest.@Nullable Result result, long seed, long wallNs) {
    boolean hasFailed() {
        return result != null && !result.passed();
    }

    @Nullable
    Map<String, @Nullable Object> json() {
        if (result == null) {
            return null;
        }
        SelfTest.Fault fault = result.fault();
        return Json.object(
                "passed",
                result.passed(),
                "cycles",
                result.cycles(),
                "seed",
                seed,
                "extraCycles",
                result.extraCycles(),
                "wallSeconds",
                wallNs / 1e9,
                "mismatch",
                fault == null
                        ? null
                        : Json.object(
                                "cycle", fault.cycle(),
                                "element", fault.element(),
                                "operator", fault.operator().name(),
                                "value", hex(fault.value()),
                                "tag", hex(fault.tag()),
                                "wrongBits", hex(fault.wrongBits())));
    }

    void addTo(Table table) {
        if (result == null) {
            table.row("Self-test", "this bitstream has none; prn board build makes one that has");
            return;
        }
        SelfTest.Fault fault = result.fault();
        Integer extraCycles = result.extraCycles();
        if (fault != null) {
            table.row(
                    "Self-test",
                    "FAILED: the output is first wrong in cycle " + count(fault.cycle()) + ", seed " + seed);
            table.row("  element", fault.element() + ", under " + fault.operator());
            table.row("  model", hex(fault.value()) + " with tag " + hex(fault.tag()));
            table.row("  wrong bits", hex(fault.wrongBits()) + ", in the value or the tag");
            if (extraCycles != null) {
                table.row("  hint", "if its timing is meant to vary, --latency any checks the rest");
            }
        } else if (!result.passed()) {
            table.row(
                    "Self-test",
                    "FAILED by cycle " + count(result.cycles()) + ", seed " + seed
                            + ", but not alike each time; suspect the clock, the power, or state that a reset leaves");
        } else {
            table.row(
                    "Self-test",
                    count(result.cycles(), "minor cycle") + " at the full clock, no mismatch"
                            + (extraCycles == null ? " in settled outputs, " : ", ") + time((double) wallNs)
                            + " wall-clock");
            if (extraCycles != null && extraCycles > 0) {
                table.row("Latency", Descriptions.depth(extraCycles));
            }
        }
    }
}
