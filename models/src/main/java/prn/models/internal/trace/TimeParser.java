package prn.models.internal.trace;

import static prn.models.internal.trace.CsvRow.quote;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file exactly, in nanoseconds: plain numbers, date-times, or times of day. */
final class TimeParser {
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(?<date>.+?)(?:T|,?\\s+))?(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
                    + "\\s*(?<half>[AaPp][Mm])?\\s*(?<zone>[+-]\\d\\d(?::?\\d\\d)?|[A-Z][A-Za-z. ]*)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern DAY_OF_YEAR = Pattern.compile("(\\d{4})/(\\d{3})");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})[-/.](\\d{4}|\\d\\d)");
    private static final Pattern MONTH_NAME =
            Pattern.compile("(?:(\\d{1,2})[- ])?([A-Za-z]{3})[a-z]*[- ]+(?:(\\d{1,2}),? )?(\\d{4})");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final long SECOND_NS = 1_000_000_000;
    private static final long HALF_DAY_NS = 12 * 3600 * SECOND_NS;
    private static final int MAX_CHARS = 80;
    private static final long DAY_NUMBER_OF_2000 = 36_526;
    private static final long DAY_NUMBER_OF_2050 = 54_789;
    private static final String NUMBER = "a number";

    private final int unitExponent;
    private final NumberColumn numbers;
    private boolean onlyDayNumbers;
    private String form = "";
    private String zoneName = "";
    private String ambiguousDate = "";
    private @Nullable Boolean dayFirst;
    private long previousNs;

    TimeParser(int unitExponent, NumberColumn numbers) {
        this.unitExponent = unitExponent;
        this.numbers = numbers;
        onlyDayNumbers = unitExponent == 9;
    }

    long parseNs(String field) {
        try {
            Optional<BigDecimal> number = numbers.decimal(field);
            if (number.isPresent()) {
                requireForm(NUMBER, field);
                long ns = toNs(number.get(), unitExponent);
                onlyDayNumbers &= ns >= DAY_NUMBER_OF_2000 * SECOND_NS && ns < DAY_NUMBER_OF_2050 * SECOND_NS;
                return ns;
            }
            Matcher clock = CLOCK.matcher(field.replace('\u202f', ' '));
            if (field.length() <= MAX_CHARS && clock.matches()) {
                return clockNs(clock, field);
            }
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(
                    quote(field) + " overflows 64-bit nanoseconds; if it is not in seconds, name the column Time (ms),"
                            + " Time (us) or Time (ns)",
                    e);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(quote(field) + " is not a date and time that exists", e);
        }
        throw new IllegalArgumentException(
                quote(field) + " is not a time; write seconds (12.5) or a date-time (2024-03-01 14:30:12.5)");
    }

    boolean areNumbers() {
        return form.equals(NUMBER);
    }

    /** Whether every time so far could be a spreadsheet's count of days, from the year 2000 to 2050. */
    boolean looksLikeSpreadsheetDates() {
        return areNumbers() && onlyDayNumbers;
    }

    private static long toNs(BigDecimal number, int exponent) {
        return number.movePointRight(exponent)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact();
    }

    private long clockNs(Matcher clock, String field) {
        int hour = Integer.parseInt(clock.group("hour"));
        if (clock.group("half") != null) {
            hour = hour % 12 + (clock.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        }
        int second = clock.group("second") == null ? 0 : Integer.parseInt(clock.group("second"));
        long ns = LocalTime.of(hour, Integer.parseInt(clock.group("minute")), second)
                        .toNanoOfDay()
                + (clock.group("fraction") == null ? 0 : toNs(new BigDecimal("0." + clock.group("fraction")), 9))
                - offsetSeconds(clock.group("zone")) * SECOND_NS;
        if (clock.group("date") != null) {
            requireForm("a date-time", field);
            return Math.addExact(Math.multiplyExact(date(clock.group("date")).toEpochDay(), 2 * HALF_DAY_NS), ns);
        }
        boolean firstRow = form.isEmpty();
        requireForm("a time of day", field);
        if (!firstRow && Math.abs(ns - previousNs) > HALF_DAY_NS) {
            throw new IllegalArgumentException(quote(field) + " may be on another day than the row before; add dates");
        }
        previousNs = ns;
        return ns;
    }

    /** Only differences matter, so a named zone needs no offset as long as every row has the same one. */
    private int offsetSeconds(@Nullable String zone) {
        boolean numeric = zone != null && (zone.startsWith("+") || zone.startsWith("-"));
        String name = zone == null ? "none" : numeric || zone.matches("Z|UTC|GMT") ? "UTC" : zone;
        if (!zoneName.isEmpty() && !zoneName.equals(name)) {
            throw new IllegalArgumentException(
                    "the time zone changes from " + zoneName + " to " + name + "; export the times in UTC");
        }
        zoneName = name;
        return numeric ? ZoneOffset.of(zone).getTotalSeconds() : 0;
    }

    private LocalDate date(String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
        }
        if (date.usePattern(DAY_OF_YEAR).matches()) {
            return LocalDate.ofYearDay(number(date, 1), number(date, 2));
        }
        if (date.usePattern(MONTH_NAME).matches() && (date.group(1) == null) != (date.group(3) == null)) {
            int month = MONTHS.indexOf(date.group(2).toLowerCase(Locale.ROOT)) + 1;
            return LocalDate.of(number(date, 4), month, number(date, date.group(1) == null ? 3 : 1));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            int year = number(date, 4) + (date.group(4).length() == 2 ? 2000 : 0);
            return isDayFirst(date)
                    ? LocalDate.of(year, number(date, 3), number(date, 1))
                    : LocalDate.of(year, number(date, 1), number(date, 3));
        }
        throw new IllegalArgumentException(quote(text) + " is not a date; write it as 2024-03-01");
    }

    /** Whether 01/02 is in January does not matter while it is the file's only date. */
    private boolean isDayFirst(Matcher date) {
        if (dayFirst == null) {
            boolean dotted = date.group(2).equals(".");
            dayFirst = dotted || number(date, 3) <= 12;
            ambiguousDate = !dotted && number(date, 1) <= 12 && number(date, 3) <= 12 ? date.group() : "";
        }
        if (!ambiguousDate.isEmpty() && !ambiguousDate.equals(date.group())) {
            throw new IllegalArgumentException(
                    quote(ambiguousDate) + " could be day first or month first; write dates as 2024-03-01");
        }
        return dayFirst;
    }

    private void requireForm(String found, String field) {
        if (!form.isEmpty() && !form.equals(found)) {
            throw new IllegalArgumentException(quote(field) + " is " + found + ", but the first row has " + form);
        }
        form = found;
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
