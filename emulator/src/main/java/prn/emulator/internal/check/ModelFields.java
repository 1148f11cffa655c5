package prn.emulator.internal.check;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import prn.host.internal.reflect.Fingerprint;
import prn.host.internal.reflect.Layout;
import prn.sim.Model;

/** What must stay as it is once the LPs have started: the model's own fields, and the static ones of its classes. */
final class ModelFields {
    /** Larger fields are looked at less often, in proportion. */
    private static final int WORDS_PER_EVENT = 1000;

    private static final long MOST_WORDS_IN_MID_EVENT = 1_000_000;

    private final Model model;
    private final List<Field> statics;
    private final Fingerprint atStart;
    private long events;
    private long wordsInMidEvent;

    ModelFields(Model model, List<Class<?>> classes) {
        this.model = model;
        statics = Stream.concat(Stream.of(model.getClass()), classes.stream())
                .distinct()
                .flatMap(type -> Layout.staticsOf(type).stream())
                .toList();
        atStart = imprint();
    }

    /** Returns whether an object is the model, or one that its fields lead to. */
    boolean holds(Object object) {
        return atStart.reached().contains(object);
    }

    /** Counts an event, and says which field has changed, if it is time to look. */
    Optional<String> afterEvent() {
        return atStart.canChange() && ++events * WORDS_PER_EVENT >= atStart.size() ? change() : Optional.empty();
    }

    /** Says which field has changed, early in a run. An event may clear its scratch space again before it returns. */
    Optional<String> inMidEvent() {
        wordsInMidEvent += atStart.size();
        return atStart.canChange() && wordsInMidEvent < MOST_WORDS_IN_MID_EVENT
                ? imprint()
                        .changedSince(atStart)
                        .map(field ->
                                "the field " + field + " was changed for a while, and other threads would see that")
                : Optional.empty();
    }

    /** Says which field has changed, if any has. */
    Optional<String> change() {
        String when = events > 1 ? ", in this event or one of the " + (events - 1) + " before it" : "";
        events = 0;
        return imprint().changedSince(atStart).map(field -> "the field " + field + " has changed" + when);
    }

    /** Returns the rule that a change is likely to have broken. */
    Rule likelyRule() {
        return atStart.reached().stream().anyMatch(Random.class::isInstance) ? Rule.FIELD_OR_RANDOM : Rule.FIELD;
    }

    private Fingerprint imprint() {
        return new Fingerprint(model, statics, Repeater::isKernel);
    }
}
