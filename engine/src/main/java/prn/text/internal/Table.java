package prn.text.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of text in aligned columns. A cell stays one cell, whatever is in it. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    public Table row(Object... cells) {
        return row(Arrays.asList(cells));
    }

    public Table row(List<?> cells) {
        rows.add(cells.stream().map(String::valueOf).map(Printable::line).toList());
        return this;
    }

    public List<List<String>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns the table in Markdown, with its first row as the head, and no cell's text taken for markup. */
    public String markdown() {
        List<String> lines = new ArrayList<>(rows.stream()
                .map(row -> row.stream()
                        .map(cell -> cell.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0"))
                        .collect(Collectors.joining(" | ", "| ", " |")))
                .toList());
        lines.add(1, "|" + " --- |".repeat(rows.get(0).size()));
        return String.join("\n", lines) + "\n";
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size() - 1; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                line.append(row.get(column))
                        .append(" "
                                .repeat(Math.max(
                                                0,
                                                widths[column] - row.get(column).length())
                                        + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
