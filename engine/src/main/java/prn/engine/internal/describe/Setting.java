package prn.engine.internal.describe;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Values;

/**
 * One named value of a run: a flag of PRN's, or a parameter of a model or an algorithm.
 *
 * @param name its flag, without the dashes
 * @param usual its default; null if it has none, or if that depends on other values
 * @param min with {@code max}, its closed range; for a duration, in seconds
 * @param choices the words that it takes, as far as they are known
 */
public record Setting<T>(
        String name,
        Class<T> type,
        @Nullable T usual,
        String label,
        String help,
        double min,
        double max,
        List<String> choices) {
    private static final Map<Class<?>, Function<String, ?>> READERS = Map.of(
            Integer.class, Values::count,
            Long.class, Values::whole,
            Float.class, Values::single,
            Double.class, Values::real,
            BigDecimal.class, Values::decimal,
            Boolean.class, Values::truth,
            Duration.class, Values::duration,
            Path.class, Path::of,
            String.class, text -> text,
            Choice.class, Choice::new);

    @SuppressWarnings("unchecked")
    public static <T> Setting<T> of(String name, T usual, String help) {
        return of(name, (Class<T>) usual.getClass(), usual, help);
    }

    /** Makes one with no fixed default. */
    public static <T> Setting<T> optional(String name, Class<T> type, String help) {
        return of(name, type, null, help);
    }

    static <T> Setting<T> of(String name, Class<T> type, @Nullable T usual, String help) {
        List<String> choices = type.isEnum() ? Values.choices(type) : List.of();
        return new Setting<>(
                name, type, usual, labelOf(type), help, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, choices);
    }

    static boolean canRead(Class<?> type) {
        return type.isEnum() || READERS.containsKey(type);
    }

    private static String labelOf(Class<?> type) {
        if (Number.class.isAssignableFrom(type)) {
            return type == Integer.class || type == Long.class ? "N" : "X";
        }
        return Map.<Class<?>, String>of(
                        Duration.class, "TIME", Path.class, "FILE", String.class, "TEXT", Boolean.class, "")
                .getOrDefault(type, "NAME");
    }

    public Setting<T> within(double lowest, double highest) {
        return new Setting<>(name, type, usual, label, help, lowest, highest, choices);
    }

    public Setting<T> atLeast(double lowest) {
        return within(lowest, max);
    }

    public Setting<T> labelled(String word) {
        return new Setting<>(name, type, usual, word, help, min, max, choices);
    }

    public Setting<T> offering(List<String> words) {
        return new Setting<>(name, type, usual, label, help, min, max, words);
    }

    /** Returns whether users can set it. The others have no help. */
    public boolean isFlag() {
        return !help.isEmpty();
    }

    public String flag() {
        return "--" + name;
    }

    /** Converts a value, or its text. The range is checked later, with the rest of the run. */
    public T read(Object value) {
        if (type.isInstance(value) && !(value instanceof Duration)) {
            return type.cast(value);
        }
        String text = Values.text(value);
        return Values.named(
                flag(),
                () -> type.isEnum()
                        ? Values.choice(type, text)
                        : type.cast(Objects.requireNonNull(READERS.get(type)).apply(text)));
    }

    /** Refuses a value outside the range. */
    public void check(Object value) {
        double amount = value instanceof Duration time
                ? time.getSeconds() + time.getNano() / 1e9
                : value instanceof Number number ? Double.parseDouble(number.toString()) : 0;
        if (!range().isEmpty() && !(amount >= min && amount <= max)) {
            throw new IllegalArgumentException(flag() + " must be " + range() + ", not " + Values.text(value));
        }
    }

    /** Returns the range in words, or "" if there is none. */
    public String range() {
        if (Double.isInfinite(min)) {
            return Double.isInfinite(max) ? "" : "at most " + bound(max);
        }
        return Double.isInfinite(max) ? "at least " + bound(min) : "from " + bound(min) + " to " + bound(max);
    }

    private String bound(double limit) {
        return Values.text(type == Duration.class ? Duration.ofNanos(Math.round(limit * 1e9)) : limit);
    }

    /** Returns its help as a sentence, with the words that it takes and its default. */
    public String description() {
        String words = choices.isEmpty() ? "" : ": " + String.join(", ", choices);
        boolean silent = usual == null || usual.equals(false) || usual.equals("");
        return help.replaceFirst("\\.$", "") + words
                + (silent ? "" : " (default " + Values.text(Objects.requireNonNull(usual)) + ")") + ".";
    }

    /** Spares every command the tens of milliseconds that a record's own takes to start up. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
