package prn.cli.internal.board;

import static prn.text.internal.Formats.count;

import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.wire.CoreSize;
import prn.text.internal.Json;

/** What {@code prn board test} and {@code prn cosim} both say of the hardware. */
final class Descriptions {
    private Descriptions() {}

    /** Describes a pipeline that is {@code extraCycles} minor cycles deeper than ours. */
    static String depth(int extraCycles) {
        return extraCycles == 0 ? "the same as ours" : count(extraCycles, "minor cycle") + " more than ours";
    }

    /** Formats a word as a hexadecimal string, since JSON readers round a 64-bit number. */
    static String hex(long word) {
        return "0x" + Long.toHexString(word);
    }

    static Map<String, @Nullable Object> json(CoreSize size) {
        return Json.object(
                "ports", size.ports(),
                "elements", size.elements(),
                "valueBits", size.valueBits(),
                "tagBits", size.tagBits());
    }

    static String text(Map<String, Long> link) {
        return link.entrySet().stream()
                .map(entry -> entry.getKey() + " " + count(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
