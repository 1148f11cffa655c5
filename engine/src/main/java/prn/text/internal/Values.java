package prn.text.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How values are read from text and written back, the same for every flag. */
public final class Values {
    public static final Duration LONGEST = Duration.ofDays(1);

    private static final Pattern DURATION =
            Pattern.compile("(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})\\s*(ns|us|µs|μs|ms|s|min|m|h)");
    private static final List<String> TIME_UNITS = List.of("ns", "us", "ms", "s");

    /** Enough for any double. A far larger exponent would take minutes to spell out. */
    private static final int MAX_SCALE = 350;

    private Values() {}

    /** Returns the constant that users write as lower-case words with hyphens. */
    public static <E> E choice(Class<E> type, String text) {
        for (E constant : type.getEnumConstants()) {
            if (text(constant).equalsIgnoreCase(text)) {
                return constant;
            }
        }
        throw refusal(text, "is not one of " + String.join(", ", choices(type)));
    }

    /** Returns the constant that a text names, or throws an error that begins with the flag. */
    public static <E> E choice(String flag, Class<E> type, String text) {
        return named(flag, () -> choice(type, text));
    }

    public static List<String> choices(Class<?> type) {
        return Stream.of(type.getEnumConstants()).map(Values::text).toList();
    }

    /** Reads a value, and puts its name before any error. */
    public static <T> T named(String name, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    public static boolean truth(String text) {
        if (!text.matches("(?i)true|false")) {
            throw refusal(text, "is not true or false");
        }
        return Boolean.parseBoolean(text);
    }

    public static Duration duration(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        Matcher matcher = DURATION.matcher(text);
        if (!matcher.matches()) {
            throw refusal(text, "is not a time with a unit, such as 150ns, 100us, 1.5ms, 2s, 10min or 1h");
        }
        String unit = matcher.group(2).replaceFirst("[µμ]", "u");
        BigDecimal amount = new BigDecimal(matcher.group(1));
        BigDecimal ns = TIME_UNITS.contains(unit)
                ? amount.movePointRight(3 * TIME_UNITS.indexOf(unit))
                : amount.multiply(BigDecimal.valueOf(unit.equals("h") ? 3600 : 60))
                        .movePointRight(9);
        if (ns.stripTrailingZeros().scale() > 0 || ns.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
            throw refusal(text, "must be whole nanoseconds, and at most a day");
        }
        return Duration.ofNanos(ns.longValueExact());
    }

    public static int count(String text) {
        long value = whole(text);
        if (value != (int) value) {
            throw refusal(text, "is out of range");
        }
        return (int) value;
    }

    public static long whole(String text) {
        BigDecimal value = decimal(text);
        try {
            return value.longValueExact();
        } catch (ArithmeticException e) {
            throw refusal(text, value.stripTrailingZeros().scale() > 0 ? "is not a whole number" : "is out of range");
        }
    }

    public static double real(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw refusal(text, "is out of range");
        }
        return value;
    }

    public static float single(String text) {
        float value = decimal(text).floatValue();
        if (Float.isInfinite(value)) {
            throw refusal(text, "is out of range");
        }
        return value;
    }

    public static BigDecimal decimal(String text) {
        BigDecimal value;
        try {
            value = new BigDecimal(text.replace("_", ""));
        } catch (NumberFormatException e) {
            throw refusal(text, "is not a number");
        }
        if (Math.abs(value.scale()) > MAX_SCALE) {
            throw refusal(text, "is out of range");
        }
        return value;
    }

    /** Returns the one way of writing a value that reads back as the same. */
    public static String text(Object value) {
        if (value instanceof Enum<?> constant) {
            return Formats.word(constant);
        }
        if (value instanceof Duration time && time.compareTo(LONGEST.negated()) >= 0 && time.compareTo(LONGEST) <= 0) {
            long amount = time.toNanos();
            int unit = 0;
            for (; amount % 1000 == 0 && unit < TIME_UNITS.size() - 1; unit++) {
                amount /= 1000;
            }
            return amount == 0 ? "0" : amount + TIME_UNITS.get(unit);
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
            return exact.scale() < -8 || exact.precision() - exact.scale() < -8
                    ? exact.toString().replace("E", "e").replace("+", "")
                    : exact.toPlainString();
        }
        if (value instanceof Collection || value.getClass().isArray()) {
            return items(value).stream().map(Values::text).collect(Collectors.joining(","));
        }
        return value.toString();
    }

    /** Returns the items of a collection or an array. */
    public static List<?> items(Object list) {
        return list instanceof Collection<?> collection ? List.copyOf(collection) : Json.asList(list);
    }

    /** Refuses a value outside a closed range. */
    public static void requireRange(String name, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw new IllegalArgumentException(name + " must be from " + lowest + " to " + highest + ", not " + value);
        }
    }

    private static IllegalArgumentException refusal(String text, String problem) {
        return new IllegalArgumentException("'" + text + "' " + problem);
    }
}
