package prn.text.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them, whatever the locale. */
public final class Formats {
    private static final List<String> TIME_UNITS = List.of("ns", "us", "ms", "s");

    private Formats() {}

    /** Returns a constant as users write it: END_TIME is end-time. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int index = text.length() - 3; index > (count < 0 ? 1 : 0); index -= 3) {
            text.insert(index, ',');
        }
        return text.toString();
    }

    /** Returns a count with its noun, in the plural unless it is 1. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns some words as "a, b or c". */
    public static String alternatives(List<String> words) {
        return String.join(", ", words).replaceFirst(", (?=[^,]*$)", " or ");
    }

    /** Returns three significant digits, or every digit of a larger whole part. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (Math.abs(value) >= 1e18 || (value != 0 && Math.abs(value) < 1e-9)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        return Math.abs(value) >= 999.5
                ? count(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    public static String time(double ns) {
        int unit = 0;
        double value = ns;
        for (; value >= 999.5 && unit < TIME_UNITS.size() - 1; unit++) {
            value /= 1000;
        }
        return Double.isFinite(ns) ? number(value) + " " + TIME_UNITS.get(unit) : "-";
    }

    /** Returns a wait, in the unit that a person would use. */
    public static String roughly(double ns) {
        double seconds = ns / 1e9;
        return "about "
                + (seconds < 100
                        ? count(Math.round(seconds), "second")
                        : seconds < 6000
                                ? count(Math.round(seconds / 60), "minute")
                                : count(Math.round(seconds / 3600), "hour"));
    }

    public static String rate(double perSecond) {
        return perSecond >= 1e6 ? number(perSecond / 1e6) + " M" : number(perSecond);
    }

    public static String percent(double fraction) {
        return Double.isFinite(fraction) ? number(100 * fraction) + "%" : "-";
    }
}
