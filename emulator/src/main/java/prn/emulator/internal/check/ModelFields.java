package prn.emulator.internal.check;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import prn.host.internal.reflect.Fingerprint;
import prn.host.internal.reflect.Layout;
import prn.sim.Model;

/**
 * Watches what must not change once the LPs have started: the model's own fields, and the static fields of its classes.
 */
final class ModelFields {
    /**
     * The words of the fields that are checked per event, on average. Larger fields are checked less often, in
     * proportion.
     */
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
        atStart = snapshot();
    }

    /** Returns whether an object is the model, or is reachable from its fields. */
    boolean holds(Object object) {
        return atStart.reached().contains(object);
    }

    /** Counts an event, and says which field has changed, if it is time to look. */
    Optional<String> afterEvent() {
        return atStart.canChange() && ++events * WORDS_PER_EVENT >= atStart.size() ? change() : Optional.empty();
    }

    /**
     * Says which field has changed in the midst of an event, which may clear its scratch space again before it returns.
     * It checks only early in a run.
     */
    Optional<String> inMidEvent() {
        wordsInMidEvent += atStart.size();
        return atStart.canChange() && wordsInMidEvent < MOST_WORDS_IN_MID_EVENT
                ? snapshot()
                        .changedSince(atStart)
                        .map(field ->
                                "the field " + field + " was changed for a while, and other threads would see that")
                : Optional.empty();
    }

    /** Says which field has changed, if any has. */
    Optional<String> change() {
        String when = events > 1 ? ", in this event or one of the " + (events - 1) + " before it" : "";
        events = 0;
        return snapshot().changedSince(atStart).map(field -> "the field " + field + " has changed" + when);
    }

    /** Returns the rule that a change is likely to have broken. */
    Rule likelyRule() {
        return atStart.reached().stream().anyMatch(Random.class::isInstance) ? Rule.FIELD_OR_RANDOM : Rule.FIELD;
    }

    private Fingerprint snapshot() {
        return new Fingerprint(model, statics, Repeater::isKernel);
    }
}
