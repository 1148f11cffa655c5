package prn.text.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a page together from the resources beside a class. */
public final class Pages {
    private static final Pattern SLOT = Pattern.compile("/\\*include (\\S+)\\*/");

    private Pages() {}

    /** Fills each slot of a template with what a function gives for its name. */
    public static String assemble(Class<?> owner, String template, Function<String, String> parts) {
        return SLOT.matcher(resource(owner, template))
                .replaceAll(slot -> Matcher.quoteReplacement(parts.apply(slot.group(1))));
    }

    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("this build lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
