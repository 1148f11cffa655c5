package prn.engine.internal.describe;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Quantities;
import prn.text.internal.Values;

/**
 * One named value of a run: a flag of PRN's, or a parameter of a model or an algorithm. It declares all that is known of the
 * value: how it is read, its {@link Scope}, and the {@link Condition}s under which it has an effect. Help, warnings, sweeps,
 * checkpoints and the agreement among processes follow from that.
 *
 * <p>A setting does not change once it is declared: each method that refines it returns a new one.
 */
public final class Setting<T> {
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

    private final String name;
    private final Class<T> type;

    /** The type of each item if the value is a list, and otherwise the value's own. */
    private final Class<?> itemType;

    private final @Nullable T usual;
    private final String help;

    private String label;
    private String unit = "";
    private double min = Double.NEGATIVE_INFINITY;
    private double max = Double.POSITIVE_INFINITY;
    private List<String> choices;
    private boolean isParameter;
    private Scope scope = Scope.MACHINE;
    private List<Condition> conditions = List.of();

    Setting(String name, Class<T> type, Class<?> itemType, @Nullable T usual, String help) {
        this.name = name;
        this.type = type;
        this.itemType = itemType;
        this.usual = usual;
        this.help = help;
        label = type == itemType ? labelOf(type) : (itemType == Boolean.class ? "B" : labelOf(itemType)) + ",...";
        choices = itemType.isEnum() ? Values.choices(itemType) : List.of();
    }

    /** Declares a setting with a default. One with no help is for PRN's own use, and no flag sets it. */
    @SuppressWarnings("unchecked")
    public static <T> Setting<T> of(String name, T usual, String help) {
        return new Setting<>(name, (Class<T>) usual.getClass(), usual.getClass(), usual, help);
    }

    /** Declares a setting that has no default, or one that depends on other values. */
    public static <T> Setting<T> optional(String name, Class<T> type, String help) {
        return new Setting<>(name, type, type, null, help);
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

    private Setting<T> copy() {
        Setting<T> copy = new Setting<>(name, type, itemType, usual, help);
        copy.label = label;
        copy.unit = unit;
        copy.min = min;
        copy.max = max;
        copy.choices = choices;
        copy.isParameter = isParameter;
        copy.scope = scope;
        copy.conditions = conditions;
        return copy;
    }

    /** Gives it a closed range, which for a duration is in seconds. */
    public Setting<T> within(double lowest, double highest) {
        Setting<T> refined = copy();
        refined.min = lowest;
        refined.max = highest;
        return refined;
    }

    public Setting<T> atLeast(double lowest) {
        return within(lowest, max);
    }

    /** Gives it the word that stands for its value in the help. */
    public Setting<T> labelled(String word) {
        Setting<T> refined = copy();
        refined.label = word;
        return refined;
    }

    /** Gives it the words that it takes, for the help. */
    public Setting<T> offering(List<String> words) {
        Setting<T> refined = copy();
        refined.choices = words;
        return refined;
    }

    /** Makes it a parameter, whose plain numbers are in this unit of {@link Quantities}, or in none if that is empty. */
    Setting<T> asParameter(String unitWord) {
        Setting<T> refined = copy();
        refined.isParameter = true;
        refined.unit = unitWord;
        if (!unitWord.isEmpty()) {
            refined.label = (Quantities.baseOf(unitWord).equals("B") ? "SIZE" : "RATE") + (isList() ? ",..." : "");
        }
        return refined;
    }

    public Setting<T> scoped(Scope other) {
        Setting<T> refined = copy();
        refined.scope = other;
        return refined;
    }

    /** Adds conditions, all of which must hold for it to have an effect. */
    public Setting<T> needing(Condition... more) {
        Setting<T> refined = copy();
        List<Condition> all = new ArrayList<>(conditions);
        Collections.addAll(all, more);
        refined.conditions = List.copyOf(all);
        return refined;
    }

    /** Returns its flag, without the dashes. */
    public String name() {
        return name;
    }

    public String flag() {
        return "--" + name;
    }

    public Class<T> type() {
        return type;
    }

    public boolean isList() {
        return type != itemType;
    }

    /** Returns its default; null if it has none, or if that depends on other values. */
    public @Nullable T usual() {
        return usual;
    }

    public String label() {
        return label;
    }

    /** Returns the words that it takes, as far as they are known. */
    public List<String> choices() {
        return choices;
    }

    public Scope scope() {
        return scope;
    }

    public List<Condition> conditions() {
        return conditions;
    }

    /** Returns whether users can set it. */
    public boolean isFlag() {
        return !help.isEmpty();
    }

    /** Converts a value, or its text. The range is checked later, with the rest of the run. */
    public T read(Object value) {
        if (type.isInstance(value) && !(value instanceof Duration) && !isList()) {
            return type.cast(value);
        }
        String text = Values.text(value);
        return Values.named(
                flag(),
                () -> type.cast(isList() ? itemsOf(text).map(this::readItem).toList() : readItem(text)));
    }

    private Stream<String> itemsOf(String text) {
        if (!isList()) {
            return Stream.of(text);
        }
        return text.isBlank() ? Stream.of() : Stream.of(text.split(",", -1)).map(String::strip);
    }

    private Object readItem(String text) {
        if (itemType.isEnum()) {
            return Values.choice(itemType, text);
        }
        String wanted = unit.isEmpty() ? guessedUnit(text).orElse("") : unit;
        String plain = wanted.isEmpty() ? text : Values.text(Quantities.in(wanted, text));
        Function<String, ?> reader = Objects.requireNonNull(READERS.get(itemType));
        return Quantities.unitOf(text).isPresent() && !wanted.isEmpty()
                ? Values.named(text + " in " + wanted, () -> reader.apply(plain))
                : reader.apply(plain);
    }

    /**
     * Returns the unit, bits a second or bytes, to which a value is converted only because it is written as a rate or a size. That
     * is done for a parameter that declares no unit, and its user must be told.
     */
    public Optional<String> guessedUnit(Object value) {
        return isParameter && unit.isEmpty() && Number.class.isAssignableFrom(itemType)
                ? itemsOf(Values.text(value))
                        .flatMap(item -> Quantities.unitOf(item).stream())
                        .findFirst()
                        .map(Quantities::baseOf)
                : Optional.empty();
    }

    /** Refuses a value outside the range, or a list with such an item. */
    public void check(Object value) {
        for (Object item : isList() ? Values.items(value) : List.of(value)) {
            double amount = item instanceof Duration time
                    ? time.getSeconds() + time.getNano() / 1e9
                    : item instanceof Number number ? Double.parseDouble(number.toString()) : 0;
            if (!range().isEmpty() && !(amount >= min && amount <= max)) {
                throw new IllegalArgumentException(flag() + " must be " + range() + ", not " + Values.text(item));
            }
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
        return Values.text(itemType == Duration.class ? Duration.ofNanos(Math.round(limit * 1e9)) : limit);
    }

    /** Returns its help as a sentence, with the words that it takes and its default. */
    public String description() {
        String words = choices.isEmpty() ? "" : ": " + String.join(", ", choices);
        String shown = usual == null || usual.equals(false) ? "" : Values.text(usual);
        return help.replaceFirst("\\.$", "") + words + (shown.isEmpty() ? "" : " (default " + shown + ")") + ".";
    }

    /** A setting equals only itself. It hashes by its name, so that maps of settings have the same order in every run. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return flag();
    }
}
