package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.REPEATED;
import static prn.engine.internal.describe.Flags.SEED;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.emulator.internal.plan.Catalog;
import prn.engine.internal.describe.RunDescription;
import prn.storage.internal.output.Output;
import prn.text.internal.Hashes;

/**
 * One point of a sweep before it is run.
 *
 * @param options what sets it apart from the others: values as the user wrote them, by flag without its dashes
 */
public record Variant(Map<String, String> options, RunDescription run) {
    private static final int LONGEST_LABEL = 120;

    /**
     * Returns a variant with an option set. If {@code naming} is true, the option also becomes part of the variant's
     * name.
     */
    public Variant with(String option, String value, boolean naming) {
        Map<String, String> all = new LinkedHashMap<>(options);
        if (naming) {
            all.put(option, value);
        }
        return new Variant(all, Catalog.set(run, option, value));
    }

    /**
     * Returns the variant's run for one seed. The options and the seed are put into the name of any output file, before
     * its extension.
     */
    RunDescription seeded(long seed) {
        RunDescription seeded = run.with(SEED, seed).with(REPEATED, true);
        return run.find(Output.FILE)
                .map(file -> {
                    String label = Stream.concat(
                                    options.entrySet().stream(), Stream.of(Map.entry(SEED.name(), Long.toString(seed))))
                            .map(option -> option.getKey() + "="
                                    + URLEncoder.encode(option.getValue(), StandardCharsets.UTF_8)
                                            .replace("*", "%2A"))
                            .collect(Collectors.joining(","));
                    String unique = label.length() <= LONGEST_LABEL
                            ? label
                            : label.substring(0, LONGEST_LABEL) + "~" + Hashes.ofText(label);
                    String name = String.valueOf(file.getFileName());
                    int ending = Math.max(0, name.lastIndexOf('.'));
                    return seeded.with(
                            Output.FILE,
                            file.resolveSibling(name.substring(0, ending) + "." + unique + name.substring(ending)));
                })
                .orElse(seeded);
    }
}
