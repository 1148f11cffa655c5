package prn.engine.internal.describe;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.sim.Parameter;

/** The {@link Parameter}s of a model or an algorithm. */
public final class DeclaredParameters {
    public static final DeclaredParameters NONE = new DeclaredParameters();

    private final Map<Setting<?>, Field> fields = new LinkedHashMap<>();
    private @Nullable Setting<?> positional;

    private DeclaredParameters() {}

    /** Reads them, those of superclasses first. What the fields hold now are the defaults. */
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
        values.forEach((setting, value) -> Layout.set(Objects.requireNonNull(fields.get(setting)), owner, value));
    }

    /** Puts the defaults back. */
    public void reset(Object owner) {
        fields.forEach((setting, field) -> Layout.set(field, owner, setting.usual()));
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
        Class<?> type = MethodType.methodType(field.getType()).wrap().returnType();
        String name = flagName(field.getName());
        require(
                field,
                !Modifier.isStatic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers()),
                "must be neither static nor final");
        require(field, Setting.canRead(type), "must be a number, a boolean, a String, an enum, a Duration or a Path");
        require(field, field.trySetAccessible(), "is in a package that its module does not open");
        require(field, named(name).isEmpty(), "is the second to be called --" + name);
        require(field, declaration.min() <= declaration.max(), "has a min above its max");
        Setting<?> setting = describe(name, type, field, declaration, owner);
        require(
                field,
                setting.range().isEmpty() || type == Duration.class || Number.class.isAssignableFrom(type),
                "has a min or a max, but is no number");
        if (declaration.positional()) {
            require(field, type == Path.class && positional == null, "is positional, which only one Path can be");
            positional = setting;
        }
        fields.put(setting, field);
    }

    private static <T> Setting<T> describe(
            String name, Class<T> type, Field field, Parameter declaration, Object owner) {
        return Setting.of(name, type, type.cast(Layout.get(field, owner)), declaration.value())
                .within(declaration.min(), declaration.max());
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
