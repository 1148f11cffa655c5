package prn.text.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** CSV, as RFC 4180 has it but with plain line feeds. */
public final class Csv {
    /** What a spreadsheet would take for a formula: these first characters, in anything but a number. */
    private static final Pattern FORMULA = Pattern.compile("(?s)(?!-?[\\d.]+$)[=+\\-@\\t\\r].*");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\r\\n]");

    private Csv() {}

    /** Returns a cell that a spreadsheet will not run. */
    public static String asText(String cell) {
        return FORMULA.matcher(cell).matches() ? "'" + cell : cell;
    }

    public static String line(List<String> cells) {
        String line = cells.stream()
                .map(cell -> NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining(","));
        // A reader would skip an empty line.
        return (line.isEmpty() ? "\"\"" : line) + "\n";
    }

    public static String of(List<List<String>> rows) {
        return rows.stream().map(Csv::line).collect(Collectors.joining());
    }
}
