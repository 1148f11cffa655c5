package prn.models.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Splits the rows that tshark writes and no CSV parser reads. It escapes nothing, so the Info column may hold bare
 * quotes and separators. The other cells are therefore taken from the two ends of the row, and Info is what is left.
 */
final class TsharkRows {
    /** Each of these cells has one address for every header of its protocol in the packet. */
    private static final Map<String, Pattern> ADDRESSES = Map.of(
            "ip.src", Addresses.IPV4_TEXT,
            "ip.dst", Addresses.IPV4_TEXT,
            "ipv6.src", Addresses.IPV6_TEXT,
            "ipv6.dst", Addresses.IPV6_TEXT,
            "eth.src", Addresses.MAC_TEXT,
            "eth.dst", Addresses.MAC_TEXT);

    private static final Pattern ONCE_IN_A_PACKET = Pattern.compile("(frame|_ws\\.col)\\..*");

    private final CsvLayout layout;
    private final char separator;
    private final List<String> names;
    private final int info;
    private final boolean fromTshark;

    TsharkRows(CsvLayout layout, List<String> header) {
        this.layout = layout;
        separator = layout.separator();
        names = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        info = Math.max(names.indexOf("info"), names.indexOf("_ws.col.info"));
        fromTshark = names.stream().anyMatch(ONCE_IN_A_PACKET.asMatchPredicate());
    }

    /** Whether the header has tshark's names for fields. */
    boolean isFromTshark() {
        return fromTshark;
    }

    /** Whether a line that is sound CSV, of this many fields, has been split in the wrong places. */
    boolean isMisread(String line, int fields) {
        boolean surplus = fields > layout.columns();
        return fromTshark ? surplus || line.startsWith("'") : surplus && line.startsWith("\"") && line.endsWith("\"");
    }

    /** Returns a cell for each column, or nothing if the file is no export or the row could be read in two ways. */
    Optional<List<String>> split(String line) {
        if (!fromTshark) {
            return info < 0 ? Optional.empty() : quoted(line, '"');
        }
        // With -E quote, every cell is quoted but the empty ones.
        int first = line.chars().filter(each -> each != separator).findFirst().orElse(0);
        return first == '"' || first == '\'' ? quoted(line, (char) first) : bare(line);
    }

    private Optional<List<String>> quoted(String line, char quote) {
        List<String> cells = new ArrayList<>();
        int taken = 0;
        for (int column = 0; column < (info < 0 ? layout.columns() : info); column++) {
            cells.add(cellAt(line, taken, quote, column));
            taken += cells.get(column).length() + 1;
        }
        if (info >= 0) {
            String backwards = reverse(line);
            int takenFromEnd = 0;
            for (int column = layout.columns() - 1; column > info; column--) {
                cells.add(info, reverse(cellAt(backwards, takenFromEnd, quote, column)));
                takenFromEnd += cells.get(info).length() + 1;
            }
            cells.add(info, "");
            taken += takenFromEnd;
        }
        return (info < 0 ? taken == line.length() + 1 : taken <= line.length())
                ? Optional.of(cells.stream().map(cell -> unquote(cell, quote)).toList())
                : Optional.empty();
    }

    /** A cell of free text may have a quote and a separator within it, so it ends only where another cell begins. */
    private String cellAt(String line, int start, char quote, int column) {
        boolean quoted = start < line.length() && line.charAt(start) == quote;
        for (int end = start; end < line.length(); end++) {
            if (line.charAt(end) == separator) {
                char next = end + 1 < line.length() ? line.charAt(end + 1) : separator;
                boolean closed = end > start + 1 && line.charAt(end - 1) == quote;
                if (!quoted || (closed && (next == quote || next == separator || layout.uses(column)))) {
                    return line.substring(start, end);
                }
            }
        }
        return line.substring(Math.min(start, line.length()));
    }

    /** Without quotes, the commas between a cell's several values look like those between cells. */
    private Optional<List<String>> bare(String line) {
        List<String> pieces = List.of(line.split(Pattern.quote(String.valueOf(separator)), -1));
        boolean repeats = separator == ',' && pieces.size() > layout.columns();
        if (repeats
                && !names.stream().allMatch(ONCE_IN_A_PACKET.asMatchPredicate().or(ADDRESSES::containsKey))) {
            return Optional.empty();
        }
        int[] widths = names.stream()
                .mapToInt(name -> repeats ? addressesInCell(name, pieces) : 1)
                .toArray();
        int spare = pieces.size() - IntStream.of(widths).sum();
        if (spare < 0 || (spare > 0 && info < 0)) {
            return Optional.empty();
        }
        List<String> cells = new ArrayList<>();
        for (int column = 0, at = 0; column < widths.length; column++) {
            List<String> values = pieces.subList(at, at + widths[column]);
            Pattern address = ADDRESSES.get(names.get(column));
            if (address != null && values.size() > 1 && !values.stream().allMatch(address.asMatchPredicate())) {
                return Optional.empty();
            }
            cells.add(values.get(0));
            at += values.size() + (column == info ? spare : 0);
        }
        return Optional.of(cells);
    }

    /** A packet has as many sources as destinations. */
    private static int addressesInCell(String name, List<String> pieces) {
        Pattern address = ADDRESSES.get(name);
        return address == null
                ? 1
                : Math.max(
                        1,
                        (int) pieces.stream().filter(address.asMatchPredicate()).count() / 2);
    }

    private static String unquote(String cell, char quote) {
        boolean quoted = cell.length() > 1 && cell.charAt(0) == quote && cell.charAt(cell.length() - 1) == quote;
        return quoted ? cell.substring(1, cell.length() - 1) : cell;
    }

    private static String reverse(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
