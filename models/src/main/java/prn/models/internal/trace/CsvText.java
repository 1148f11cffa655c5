package prn.models.internal.trace;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** A text file as a table: first the layout that its header gives, and then its rows. */
final class CsvText {
    private static final int HEADER_SEARCH_CHARS = 1 << 16;
    private static final int HEADER_SEARCH_LINES = 50;
    /** The comma is last, since a row with another separator may have decimal commas too. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private final TextInput text;
    private final CsvLayout layout;
    private final TsharkRows tshark;
    private List<String> header = List.of();
    private long linesRead;

    /** Reads as far as the first row. */
    CsvText(TextInput text) throws IOException {
        this.text = text;
        layout = readLayout();
        tshark = new TsharkRows(layout, header);
    }

    CsvLayout layout() {
        return layout;
    }

    boolean isFromTshark() {
        return tshark.isFromTshark();
    }

    /** Passes on the length of every row, and then the row unless it is blank, a comment or the header again. */
    void readRows(LongConsumer lengths, Consumer<CsvRow> rows) throws IOException {
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            long number = ++linesRead;
            String whole = isContinued(line) ? withFurtherLines(line) : line;
            lengths.accept(whole.length());
            if (whole.chars().allMatch(each -> each == layout.separator())) {
                continue;
            }
            CsvRow row = new CsvRow(number, clean(fields(whole, number)));
            // Exports that were joined end to end repeat their header.
            if (!row.isBlank() && !row.isComment() && !row.fields().equals(header) && !layout.isHeader(row.fields())) {
                rows.accept(row);
            }
        }
    }

    /** Looks for the header under any title, trying each separator. */
    private CsvLayout readLayout() throws IOException {
        String head = text.peek(HEADER_SEARCH_CHARS);
        if (head.isBlank() && head.length() < HEADER_SEARCH_CHARS) {
            throw new IllegalArgumentException(
                    text.isCutOff() ? "the gzip data is cut off before the first packet" : "the file is empty");
        }
        List<String> lines = head.lines().limit(HEADER_SEARCH_LINES).toList();
        List<String> missing = CsvLayout.REQUIRED;
        for (int line = 0; line < lines.size(); line++) {
            for (char separator : SEPARATORS) {
                List<String> fields = clean(split(lines.get(line), separator));
                CsvLayout found = CsvLayout.ofHeader(separator, fields);
                if (found.missing().isEmpty()) {
                    header = fields;
                    for (; linesRead <= line; linesRead++) {
                        text.readLine();
                    }
                    return found;
                }
                missing = found.missing().size() < missing.size() ? found.missing() : missing;
            }
        }
        if (head.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("this is not a CSV, pcap or pcapng file");
        }
        return layoutWithoutHeader(lines, missing);
    }

    private CsvLayout layoutWithoutHeader(List<String> lines, List<String> missing) {
        String first = lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no header in the first " + HEADER_SEARCH_LINES
                        + " lines, only blank lines and comments"));
        for (char separator : SEPARATORS) {
            List<String> fields = clean(split(first, separator));
            if ((fields.size() == 3 || fields.size() == 4) && fields.get(0).matches("[+-]?\\.?\\d.*")) {
                return CsvLayout.positional(separator, fields.size());
            }
        }
        throw new IllegalArgumentException("found no column named " + String.join(" or ", missing)
                + "; the header needs Time, Source and Destination, and may have Length");
    }

    private List<String> fields(String row, long line) {
        List<String> strict = split(row, layout.separator());
        List<String> fields = (strict.isEmpty() || tshark.isMisread(row, strict.size())) && row.indexOf('\n') < 0
                ? tshark.split(row).orElse(strict)
                : strict;
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("line " + line + ": a quote is not closed, or one within a field is not"
                    + " doubled" + (isFromTshark() ? "; export the fields with tabs between them" : ""));
        }
        return fields;
    }

    /** Whether a line ends within a quoted field. A stray quote of tshark's can look so, but a whole row follows it. */
    private boolean isContinued(String line) throws IOException {
        char separator = layout.separator();
        if (!hasOddQuotes(line)
                || !split(line, separator).isEmpty()
                || split(line + '"', separator).isEmpty()) {
            return false;
        }
        String next = text.peekLine();
        return tshark.split(line).isEmpty()
                || (next != null && tshark.split(next).isEmpty());
    }

    private String withFurtherLines(String first) throws IOException {
        StringBuilder row = new StringBuilder(first);
        for (String line = text.readLine(); line != null; line = text.readLine()) {
            linesRead++;
            row.append('\n').append(line);
            if (hasOddQuotes(line) || row.length() > WholeLines.MAX_LINE_CHARS) {
                break;
            }
        }
        return row.toString();
    }

    private static boolean hasOddQuotes(String line) {
        boolean odd = false;
        for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
            odd = !odd;
        }
        return odd;
    }

    /** Returns the fields of one row, or none if it is not sound CSV. */
    private static List<String> split(String row, char separator) {
        if (row.indexOf('"') < 0) {
            return List.of(row.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
        }
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowUnclosedQuote(false)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(row)
                    .getFields();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    private List<String> clean(List<String> fields) {
        List<String> cleaned = new ArrayList<>(fields);
        cleaned.replaceAll(text::clean);
        return cleaned;
    }
}
