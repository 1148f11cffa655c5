package prn.study.internal.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.plan.Catalog;

/**
 * One point of a sweep before it is run.
 *
 * @param options what sets it apart from the others: values as the user wrote them, by flag without its dashes
 */
public record Variant(Map<String, String> options, RunDescription run) {
    /** Sets an option, which also goes into the variant's name if it is {@code naming}. */
    public Variant with(String option, String value, boolean naming) {
        Map<String, String> all = new LinkedHashMap<>(options);
        if (naming) {
            all.put(option, value);
        }
        return new Variant(all, Catalog.set(run, option, value));
    }
}
