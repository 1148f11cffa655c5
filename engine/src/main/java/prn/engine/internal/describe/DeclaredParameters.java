package prn.engine.internal.describe;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.host.internal.reflect.ObjectKind;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.text.internal.Quantities;
import prn.text.internal.Values;

/** The {@link Parameter}s of a model or an algorithm. */
public final class DeclaredParameters {
    public static final DeclaredParameters NONE = new DeclaredParameters();

    private final Map<Setting<?>, Field> fields = new LinkedHashMap<>();
    private final Map<Field, @Nullable Object> defaults = new HashMap<>();
    private @Nullable Setting<?> positional;

    private DeclaredParameters() {}

    /** Reads an object's parameters, with those of its superclasses first. What the fields hold now are the defaults. */
    public static DeclaredParameters of(Object owner) {
        DeclaredParameters declared = new DeclaredParameters();
        declared.addAll(owner.getClass(), owner);
        return declared;
    }

    public List<Setting<?>> settings() {
        return List.copyOf(fields.keySet());
    }

    public Optional<Setting<?>> named(String name) {
        return fields.keySet().stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst();
    }

    /** Returns the one that the file after the model's name sets. */
    public Optional<Setting<?>> positional() {
        return Optional.ofNullable(positional);
    }

    /** Sets the fields of an instance to values that have been read and checked. */
    public void assign(Object owner, Map<Setting<?>, Object> values) {
        values.forEach((setting, value) -> {
            Field field = Objects.requireNonNull(fields.get(setting));
            Layout.set(field, owner, forField(field, value));
        });
    }

    /** Puts the defaults back. */
    public void reset(Object owner) {
        defaults.forEach((field, usual) -> Layout.set(field, owner, usual));
    }

    private void addAll(@Nullable Class<?> type, Object owner) {
        if (type == null) {
            return;
        }
        addAll(type.getSuperclass(), owner);
        for (Field field : fieldsOf(type)) {
            Parameter declaration = field.getAnnotation(Parameter.class);
            if (declaration != null) {
                add(field, declaration, owner);
            }
        }
    }

    private static List<Field> fieldsOf(Class<?> type) {
        try {
            return List.of(type.getDeclaredFields());
        } catch (LinkageError e) {
            // A field's type is missing, which does no harm to a class that never uses the field.
            return List.of();
        }
    }

    private void add(Field field, Parameter declaration, Object owner) {
        Class<?> itemType = itemTypeOf(field);
        String name = flagName(field.getName());
        require(
                field,
                !Modifier.isStatic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers()),
                "must be neither static nor final");
        require(
                field,
                Setting.canRead(itemType) && !(isList(field) && itemType == Path.class),
                "must be a number, a boolean, a String, an enum, a Duration or a Path, or an array or a List of any but the last");
        require(field, field.trySetAccessible(), "is in a package that its module does not open");
        require(field, named(name).isEmpty(), "is the second to be called --" + name);
        require(field, declaration.min() <= declaration.max(), "has a min above its max");
        boolean isNumber = Number.class.isAssignableFrom(itemType);
        require(
                field,
                declaration.unit().isEmpty() || (isNumber && Quantities.isUnit(declaration.unit())),
                "has a unit, so it must be a number, and the unit one such as bps, Mbps, B or KiB");
        Object usual = Layout.get(field, owner);
        require(
                field,
                usual == null || !isList(field) || !ObjectKind.contents(usual).contains(null),
                "has a null among its default's items");
        Setting<?> plain = isList(field)
                ? new Setting<>(
                        name, List.class, itemType, usual == null ? null : Values.items(usual), declaration.value())
                : single(name, itemType, usual, declaration.value());
        Setting<?> setting = plain.asParameter(declaration.unit())
                .within(declaration.min(), declaration.max())
                .scoped(owner instanceof Model ? Scope.RESULT : Scope.PROTOCOL)
                .needing(conditionsOf(declaration));
        require(
                field,
                setting.range().isEmpty() || isNumber || itemType == Duration.class,
                "has a min or a max, but is no number");
        if (declaration.positional()) {
            require(field, itemType == Path.class && positional == null, "is positional, which only one Path can be");
            positional = setting;
        }
        fields.put(setting, field);
        defaults.put(field, usual);
    }

    private static boolean isList(Field field) {
        return field.getType().isArray() || field.getType() == List.class;
    }

    /** Returns the boxed type of a field's items if it is a list, and otherwise its own. */
    private static Class<?> itemTypeOf(Field field) {
        Class<?> type = field.getType().isArray() ? field.getType().getComponentType() : field.getType();
        if (field.getType() == List.class
                && field.getGenericType() instanceof ParameterizedType list
                && list.getActualTypeArguments()[0] instanceof Class<?> item) {
            type = item;
        }
        return MethodType.methodType(type).wrap().returnType();
    }

    private static Condition[] conditionsOf(Parameter declaration) {
        List<Condition> conditions = new ArrayList<>();
        for (String text : declaration.needs()) {
            conditions.add(Condition.flag(text));
        }
        for (String text : declaration.overriddenBy()) {
            conditions.add(Condition.overriddenBy(text));
        }
        return conditions.toArray(new Condition[0]);
    }

    /** Returns a value as its field holds it. A list is the model's own, which it may sort or change. */
    private static Object forField(Field field, Object value) {
        if (!(value instanceof List<?> items)) {
            return value;
        }
        if (!field.getType().isArray()) {
            return new ArrayList<>(items);
        }
        Object array = Array.newInstance(field.getType().getComponentType(), items.size());
        for (int index = 0; index < items.size(); index++) {
            Array.set(array, index, items.get(index));
        }
        return array;
    }

    private static <T> Setting<T> single(String name, Class<T> type, @Nullable Object usual, String help) {
        return new Setting<>(name, type, type, type.cast(usual), help);
    }

    /** Turns arrivalRate, arrival_rate and maxRTTGap into arrival-rate and max-rtt-gap. */
    public static String flagName(String field) {
        return field.replaceAll("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", "_")
                .replaceAll("^_+|_+$", "")
                .replaceAll("_+", "-")
                .toLowerCase(Locale.ROOT);
    }

    private static void require(Field field, boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(
                    "the @Parameter " + field.getDeclaringClass().getName() + "." + field.getName() + " " + problem);
        }
    }
}
