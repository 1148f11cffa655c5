package prn.models.internal.trace;

import java.io.IOException;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import prn.models.internal.trace.CsvLayout.Ends;

/**
 * Reads rows of time, source, destination and optional length, as Wireshark exports them and spreadsheets save them.
 */
final class CsvTraceReader {
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)\\d{1,2}:\\d\\d(:[\\d.,]+)?( ?[AP]M)?");
    private static final Pattern HAS_DATE =
            Pattern.compile("\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}|\\p{Alpha}{3} +\\d{1,2}, \\d{4}");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d+");

    private final CsvLayout layout;
    private final boolean fromTshark;
    private final boolean gaps;
    private final TimeParser times;
    private final GapSigns gapSigns = new GapSigns();
    private final NumberColumn lengths;
    private final Trace.Builder trace;
    private long sumOfGapsNs;
    private long rowsWithoutLength;

    private CsvTraceReader(CsvText table, boolean gaps, Trace.Builder trace) {
        this.layout = table.layout();
        this.fromTshark = table.isFromTshark();
        this.gaps = gaps || layout.gaps();
        this.times = new TimeParser(layout.unitExponent(), new NumberColumn(layout.separator()));
        this.lengths = new NumberColumn(layout.separator());
        this.trace = trace;
    }

    /** With {@code gaps}, each time counts from the row before, whatever the header calls it. */
    static void read(TextInput text, boolean gaps, Trace.Builder trace) throws IOException {
        CsvText table = new CsvText(text);
        CsvTraceReader reader = new CsvTraceReader(table, gaps, trace);
        table.readRows(trace::countRecord, reader::readRow);
        if (text.guessedCodePage()) {
            trace.warn("some text is not UTF-8, and is read as Windows-1252; if names look wrong, save it as UTF-8");
        }
        if (reader.times.looksLikeSpreadsheetDates()) {
            trace.warn("the times are read as seconds; if they are a spreadsheet's day numbers, format them as dates");
        }
        if (reader.gapSigns.areStrong()) {
            trace.warn("the times do not rise from row to row; if they are the gaps between packets, as from"
                    + " tshark -t d, add --gaps");
        }
        trace.names().stream()
                .filter(CsvRow.INVISIBLE.asPredicate())
                .min(Comparator.naturalOrder())
                .ifPresent(name -> trace.warn(
                        "invisible characters count as part of an endpoint's name, as in " + CsvRow.quote(name)));
        if (!reader.layout.hasHeader()
                && trace.names().stream()
                                .map(WHOLE_NUMBER.asMatchPredicate()::test)
                                .distinct()
                                .count()
                        > 1) {
            trace.warn(
                    "some endpoints are plain numbers; with no header, the columns are read as time, source, destination and length");
        }
        if (reader.rowsWithoutLength > 0) {
            trace.warn("rows with no length count as 0 bytes: " + reader.rowsWithoutLength + " of them");
        }
    }

    private void readRow(CsvRow row) {
        row.requireFit(layout.columns(), fromTshark ? ", which tshark adds with -E quote=d" : "");
        if (row.optional(layout.source()).isEmpty()
                && row.optional(layout.destination()).isEmpty()
                && row.isLabelledTotal()) {
            trace.warn("a row of totals is left out");
            return;
        }
        long timeNs = timeNs(row);
        attribute(row).addTo(trace, timeNs, length(row));
    }

    private long timeNs(CsvRow row) {
        long ns = dated(row).parse(layout.time(), times::parseNs);
        if (!gaps) {
            if (times.areNumbers()) {
                gapSigns.add(ns);
            }
            return ns;
        }
        if (!times.areNumbers()) {
            throw row.error(layout.time(), "a gap is a number of seconds, and this is a date or a time of day");
        }
        try {
            sumOfGapsNs = Math.addExact(sumOfGapsNs, ns);
            return sumOfGapsNs;
        } catch (ArithmeticException e) {
            throw row.error(layout.time(), "the gaps add up to more than 292 years; are they times?");
        }
    }

    /** Gives a time of day its date, if another column has that. */
    private CsvRow dated(CsvRow row) {
        String date = row.optional(layout.date());
        String time = row.optional(layout.time());
        if (date.isEmpty() || !TIME_OF_DAY.matcher(time).matches()) {
            return row;
        }
        Matcher found = HAS_DATE.matcher(date);
        return found.lookingAt() ? row.with(layout.time(), found.group() + " " + time) : row;
    }

    private Attribution attribute(CsvRow row) {
        boolean anySource = false;
        boolean anyDestination = false;
        for (Ends ends : layout.addresses()) {
            String source = address(row, ends.source());
            String destination = address(row, ends.destination());
            if (!source.isEmpty() && !destination.isEmpty()) {
                return new Attribution.Between(source, destination);
            }
            anySource |= !source.isEmpty();
            anyDestination |= !destination.isEmpty();
        }
        if (!anySource && !anyDestination) {
            return new Attribution.Unknown("no source or destination");
        }
        // Wireshark leaves one address out if the link header has only the other. In any other file it is a slip.
        String lacking = anySource ? "destination" : "source";
        int column = anySource ? layout.destination() : layout.source();
        if (!fromTshark
                && row.optional(layout.protocol()).isEmpty()
                && row.required(column).isEmpty()) {
            throw row.error(column, "the " + lacking + " is empty");
        }
        return new Attribution.Unknown("no " + lacking);
    }

    /** A row may end before the columns that are only fallen back on. */
    private String address(CsvRow row, int column) {
        boolean needed = column == layout.source() || column == layout.destination();
        return needed || column < row.fields().size() ? Addresses.inCell(row.required(column)) : "";
    }

    private int length(CsvRow row) {
        if (!row.optional(layout.length()).isEmpty()) {
            return row.parse(layout.length(), lengths::bytes);
        }
        rowsWithoutLength += layout.length() < 0 ? 0 : 1;
        return 0;
    }
}
