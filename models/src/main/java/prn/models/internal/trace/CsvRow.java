package prn.models.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** One row of a CSV file, with its fields decoded and trimmed. Its errors name the line and the column. */
record CsvRow(long line, List<String> fields) {
    /** Spreadsheets write #N/A, #DIV/0! or ##### for a value that they have lost, and that is no comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#{2,}|#N/[AV]|#[A-Z/0]+[!?]");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");
    private static final String DOS_END_OF_FILE = "\u001a";

    /** What could break a line, steer a terminal, or hide or reorder text. */
    static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private static final int MAX_CHARS_SHOWN = 80;

    /** Returns a field as a message may show it. */
    static String quote(String field) {
        String start = field.length() > MAX_CHARS_SHOWN ? field.substring(0, MAX_CHARS_SHOWN) + "..." : field;
        return '"'
                + INVISIBLE
                        .matcher(start)
                        .replaceAll(found -> "<U+%04X>".formatted(found.group().codePointAt(0)))
                + '"';
    }

    boolean isBlank() {
        return fields.stream().allMatch(field -> field.isEmpty() || field.equals(DOS_END_OF_FILE));
    }

    boolean isComment() {
        String first = fields.get(0);
        return first.startsWith("```")
                || (first.startsWith("#")
                        && (fields.size() == 1
                                || !SPREADSHEET_ERROR.matcher(first).matches()));
    }

    boolean isLabelledTotal() {
        return fields.stream().anyMatch(field -> TOTAL.matcher(field).matches());
    }

    /** Returns a field, or nothing if the row or the layout lacks the column. */
    String optional(int column) {
        return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    String required(int column) {
        if (column >= fields.size()) {
            throw error(column, "the row ends before this column");
        }
        requireOneLine(column);
        if (fields.get(column).indexOf('\0') >= 0) {
            throw error(column, "the text has a zero byte, so the file is damaged");
        }
        return fields.get(column);
    }

    /** Returns the row with another text in one field. */
    CsvRow with(int column, String field) {
        List<String> changed = new ArrayList<>(fields);
        changed.set(column, field);
        return new CsvRow(line, changed);
    }

    <T> T parse(int column, Function<String, T> parser) {
        String field = required(column);
        try {
            return parser.apply(field);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place(column) + e.getMessage(), e);
        }
    }

    /** A row may end early, unless that is because a stray quote has swallowed the rows after it. */
    void requireFit(int columns, String advice) {
        if (fields.size() < columns) {
            requireOneLine(fields.size() - 1);
        }
        if (fields.stream().skip(columns).anyMatch(field -> !field.isEmpty())) {
            throw error(
                    columns,
                    "more fields than the " + columns + " columns; a field that contains the separator needs quotes"
                            + advice);
        }
    }

    IllegalArgumentException error(int column, String message) {
        return new IllegalArgumentException(place(column) + message);
    }

    private void requireOneLine(int column) {
        if (fields.get(column).indexOf('\n') >= 0 || fields.get(column).indexOf('\r') >= 0) {
            throw error(column, "a quote is not closed on this line");
        }
    }

    private String place(int column) {
        return "line " + line + ", column " + (column + 1) + ": ";
    }
}
