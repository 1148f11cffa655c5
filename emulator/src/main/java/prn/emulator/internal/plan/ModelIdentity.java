package prn.emulator.internal.plan;

import static prn.engine.internal.describe.Flags.JAR;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import prn.emulator.internal.code.UserCode;
import prn.engine.internal.describe.RunDescription;
import prn.host.internal.reflect.Fingerprint;
import prn.host.internal.reflect.Layout;
import prn.text.internal.Hashes;
import prn.text.internal.Values;

/**
 * What makes a prepared model the one that it is, beside its description: hashes, each named by the words that an error uses for it. A
 * model of the user's is known by its code and by what its fields hold, which covers whatever it has read to prepare.
 */
public final class ModelIdentity {
    private ModelIdentity() {}

    public static Map<String, String> of(LoadedParts parts) {
        RunDescription run = parts.description();
        Map<String, String> hashes = new LinkedHashMap<>();
        if (parts.isBuiltIn()) {
            Stream.concat(Stream.ofNullable(run.input()), run.parameters().values().stream())
                    .map(Values::text)
                    .map(Hashes::ofFile)
                    .filter(hash -> !hash.isEmpty())
                    .forEach(hash -> hashes.merge("its input file", hash, String::concat));
            return hashes;
        }
        Class<?> type = parts.model().getClass();
        if (run.model().given() != null) {
            Stream.of(type.getNestMembers())
                    .map(Class::getName)
                    .sorted()
                    .forEach(name -> hashes.put(
                            "the class " + name, Hashes.ofBytes(UserCode.classFile(type.getClassLoader(), name))));
        } else if (parts.code().isSource(run.model().name())) {
            parts.code()
                    .sourcesOf(Path.of(run.model().name()))
                    .forEach(file -> hashes.merge(
                            "the source " + file.getFileName(), Hashes.ofFile(file.toString()), String::concat));
        }
        run.find(JAR).ifPresent(jar -> hashes.put("its jar", Hashes.ofFile(jar.toString())));
        new Fingerprint(parts.model(), statics(parts), object -> false)
                .contents()
                .forEach((field, hash) -> hashes.put("the field " + field, Long.toHexString(hash)));
        return hashes;
    }

    /** Returns the static fields of a user's model and of the classes that came with it, in a fixed order. */
    public static List<Field> statics(LoadedParts parts) {
        Class<?> type = parts.model().getClass();
        return Stream.concat(
                        Stream.of(type.getNestMembers()),
                        parts.code().classesAround(type).stream()
                                .filter(other -> other.getClassLoader() == type.getClassLoader()))
                .distinct()
                .sorted(Comparator.comparing(Class::getName))
                .flatMap(each -> Layout.staticsOf(each).stream())
                .toList();
    }

    /** Given words that name a part which differs, returns what to add to the error, if anything. */
    public static String remedyFor(String difference) {
        return difference.contains("the field") ? "; if that has no effect on the run, mark it transient" : "";
    }
}
