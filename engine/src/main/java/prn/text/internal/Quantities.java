package prn.text.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads rates and sizes that are written with a unit, such as 10Mbps and 64KiB. */
public final class Quantities {
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(-?(?:\\d[\\d_]*\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*((?:[kKMGT]i?)?B|[kKMGT]?(?:bps|bit/s|b/s))");

    private Quantities() {}

    /** Returns whether a word is the unit of a rate or a size. */
    public static boolean isUnit(String word) {
        return unitOf("1" + word).filter(word::equals).isPresent();
    }

    /** Returns the unit in which a number is written, if it has one. */
    public static Optional<String> unitOf(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() ? Optional.of(parts.group(2)) : Optional.empty();
    }

    /** Returns the plain unit of the same kind as another: bps or B. */
    public static String baseOf(String unit) {
        return unit.endsWith("B") ? "B" : "bps";
    }

    /** Returns the plain unit of some texts, if all are numbers with a unit and all are of one kind. */
    public static Optional<String> commonBase(List<String> texts) {
        List<Optional<String>> bases = texts.stream()
                .map(text -> unitOf(text).map(Quantities::baseOf))
                .distinct()
                .toList();
        return bases.size() == 1 ? bases.get(0) : Optional.empty();
    }

    /** Returns the number that a text comes to in a unit. A number with no unit is in that one already. */
    public static BigDecimal in(String unit, String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        boolean hasUnit = parts.matches();
        if (hasUnit ? !baseOf(parts.group(2)).equals(baseOf(unit)) : text.matches(".*\\p{Alpha}")) {
            throw new IllegalArgumentException("'" + text + "' is not "
                    + (unit.endsWith("B")
                            ? "a size, such as 1500, 15kB or 64KiB"
                            : "a rate, such as 9600, 64kbps or 10Mbps"));
        }
        // Every factor is a product of twos and fives, so the division is exact.
        return hasUnit
                ? Values.decimal(parts.group(1))
                        .multiply(factorOf(parts.group(2)))
                        .divide(factorOf(unit))
                : Values.decimal(text);
    }

    private static BigDecimal factorOf(String unit) {
        int power = "KMGT".indexOf(Character.toUpperCase(unit.charAt(0))) + 1;
        return BigDecimal.valueOf(unit.endsWith("iB") ? 1024 : 1000).pow(power);
    }
}
