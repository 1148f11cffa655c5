package prn.study.internal.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Json;
import prn.text.internal.Shell;
import prn.text.internal.Table;

/** A part of a report, as the data from which {@code report.js} builds it. Text is only ever shown as text. */
public record Block(Map<String, @Nullable Object> json) {
    public static Block heading(String text) {
        return new Block(Json.object("type", "heading", "text", text));
    }

    public static Block text(String text) {
        return new Block(Json.object("type", "text", "text", text));
    }

    public static Block verdict(String text) {
        return new Block(Json.object("type", "verdict", "text", text));
    }

    public static Block warning(String text) {
        return new Block(Json.object("type", "warning", "text", text));
    }

    public static Block command(List<String> arguments) {
        return new Block(Json.object("type", "command", "text", Shell.command(arguments)));
    }

    /** Shows a table whose first row is its head. */
    public static Block table(Table table) {
        return new Block(Json.object("type", "table", "rows", table.rows()));
    }

    /** Sets charts side by side, leaving out those with nothing to show. */
    public static Block charts(List<Chart> charts) {
        return new Block(Json.object(
                "type",
                "charts",
                "charts",
                charts.stream().filter(Chart::hasData).map(Chart::json).toList()));
    }

    /** Shows one of several named alternatives at a time, the first to begin with. */
    public static Block choice(String label, Map<String, List<Block>> alternatives) {
        return choice(label, alternatives, 0);
    }

    /** Shows one of several named alternatives at a time, beginning with the one at index {@code initial}. */
    public static Block choice(String label, Map<String, List<Block>> alternatives, int initial) {
        return new Block(Json.object(
                "type",
                "choice",
                "label",
                label,
                "initial",
                initial,
                "alternatives",
                alternatives.entrySet().stream()
                        .map(each -> Json.object("name", each.getKey(), "blocks", json(each.getValue())))
                        .toList()));
    }

    static List<Map<String, @Nullable Object>> json(List<Block> blocks) {
        return blocks.stream().map(Block::json).toList();
    }
}
