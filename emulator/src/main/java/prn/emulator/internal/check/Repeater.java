package prn.emulator.internal.check;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import prn.host.internal.RuleBroken;
import prn.host.internal.reflect.Fingerprint;
import prn.sim.Event;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.sim.State;
import prn.text.internal.Json;

/**
 * Runs each event of a sequential run, undoes it, and runs it again from a copy of the state. The run goes on with the
 * original state, so a field that {@code copy()} loses keeps its value until an event depends on it.
 */
final class Repeater extends Observer {
    private final List<Class<?>> classes;
    private final ByteArrayOutputStream printed;
    private final Transcript transcript;

    /**
     * For each LP, the commit actions of its last event that had any, and a fingerprint of everything that they could
     * read then.
     */
    private final Map<Integer, Waiting> waiting = new HashMap<>();

    private @Nullable ModelFields fields;

    /** The first field in which a copy has differed from its original, without effect on any event. */
    private @Nullable String lost;

    private @Nullable FinalState finalState;

    private record Waiting(List<Runnable> actions, Fingerprint snapshot) {}

    /**
     * Wraps a model.
     *
     * @param classes the user's classes
     * @param printed what has gone to standard output
     * @param transcript where the summary of each event is added
     */
    Repeater(Model model, List<Class<?>> classes, ByteArrayOutputStream printed, Transcript transcript) {
        super(model, false);
        this.classes = classes;
        this.printed = printed;
        this.transcript = transcript;
    }

    static boolean isKernel(Object object) {
        return object instanceof Effects || (object instanceof Lp && object instanceof Event);
    }

    @Override
    public void start(Lp lp) {
        Effects effects = observe(lp);
        model.start(effects);
        transcript.add(effects.summary());
        printed.reset();
    }

    @Override
    public void handle(Lp lp, Event event) {
        // Fingerprint the model's fields before any event, or any copy, can change them.
        fields();
        State state = stateOf(lp);
        State copy = state == null ? null : state.copy();
        Execution execution = new Execution(lp, event, state, copy);
        execution.compareCopy();
        execution.runTwice();
        execution.requireNothingElseChanged();
    }

    /** Checks the model's fields a last time, in case they were too large to be checked after every event. */
    void finish() {
        fields().change().ifPresent(change -> {
            throw new ModelException("the model " + fields().likelyRule().brokenIn("its last event", change), null);
        });
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        finalState = state;
        return Map.of();
    }

    /**
     * Refuses a field that copies lose and that only the results read. This runs after all the runs, and only if copies
     * have differed, since a model may close its files in {@code results()}.
     */
    void compareResultsOfCopies() {
        FinalState originals = Objects.requireNonNull(finalState);
        if (lost == null) {
            return;
        }
        String results = resultsOf(originals);
        if (!results.equals(resultsOf(new Copies(originals))) && results.equals(resultsOf(originals))) {
            throw new ModelException(
                    "the model "
                            + Rule.INCOMPLETE_COPY.brokenIn(
                                    "its results",
                                    "copies of the states give other results, and differ in the field " + lost),
                    null);
        }
    }

    private String resultsOf(FinalState state) {
        try {
            return Json.line(model.results(state));
        } catch (RuntimeException e) {
            return e.toString();
        }
    }

    private record Copies(FinalState originals) implements FinalState {
        @Override
        public long get(int lp, int word) {
            return originals.get(lp, word);
        }

        @Override
        public long sum(int word) {
            return originals.sum(word);
        }

        @Override
        public <S extends State> S state(int lp, Class<S> type) {
            return type.cast(originals.state(lp, type).copy());
        }
    }

    private ModelFields fields() {
        if (fields == null) {
            fields = new ModelFields(model, classes);
        }
        return fields;
    }

    private void noteActions(Lp lp, Effects effects) {
        if (!effects.actions.isEmpty()) {
            waiting.put(lp.id(), new Waiting(effects.actions, snapshot(effects.actions)));
        }
    }

    /**
     * Fingerprints what is reachable from {@code root}, except for objects that {@link ModelFields} already watches.
     */
    private Fingerprint snapshot(@Nullable Object root) {
        return new Fingerprint(
                root == null ? List.of() : root, List.of(), each -> isKernel(each) || fields().holds(each));
    }

    private final class Execution {
        private final Lp lp;
        private final Event event;
        private final @Nullable State state;
        private final @Nullable State copy;
        private final Effects first;
        private final long fingerprint;
        private final long copysFingerprint;
        private final Fingerprint stateBefore;
        private final Fingerprint copyBefore;
        private Optional<String> passingChange = Optional.empty();

        Execution(Lp lp, Event event, @Nullable State state, @Nullable State copy) {
            this.lp = lp;
            this.event = event;
            this.state = state;
            this.copy = copy;
            first = observe(lp);
            fingerprint = state == null ? 0 : state.fingerprint();
            copysFingerprint = copy == null ? 0 : copy.fingerprint();
            stateBefore = snapshot(state);
            copyBefore = snapshot(copy);
        }

        void compareCopy() {
            if (state != null && (copy == null || copy.getClass() != state.getClass())) {
                throw broken(
                        Rule.INCOMPLETE_COPY,
                        "copy() returned "
                                + (copy == null ? null : "a " + copy.getClass().getName()));
            }
            if (fingerprint != copysFingerprint) {
                throw broken(
                        Rule.FINGERPRINT,
                        "a copy of its state has another fingerprint"
                                + lostField()
                                        .map(field -> ", and differs in the field " + field)
                                        .orElse(""));
            }
        }

        void runTwice() {
            first.onEffect(() -> passingChange = passingChange.or(fields()::inMidEvent));
            model.handle(first, event);
            if (snapshot(state).onBoundary().stream().anyMatch(Repeater::isKernel)) {
                throw broken(Rule.KEPT, "it left the Lp or the Event in its state");
            }
            Optional<String> shared = snapshot(copy).changedSince(copyBefore);
            if (shared.isPresent() || (copy != null && copy.fingerprint() != copysFingerprint)) {
                throw broken(
                        Rule.SHALLOW_COPY,
                        "it also changed"
                                + shared.map(field -> " the field " + field + " in")
                                        .orElse("") + " a copy of its state from before");
            }
            if (printed.size() > 0) {
                throw broken(Rule.OUTPUT, "it printed to standard output");
            }
            Optional<String> difference = runAgain();
            if (difference.isPresent()) {
                Optional<String> change = fields().change();
                throw broken(
                        change.isPresent() ? fields().likelyRule() : hiddenRule(),
                        "undone and run again, " + difference.get()
                                + change.or(() -> lostField().map(field -> "a copy differs in the field " + field))
                                        .map(why -> "; " + why)
                                        .orElse(""));
            }
        }

        private Optional<String> runAgain() {
            Effects second = first.undone(copy);
            try {
                model.handle(second, event);
            } catch (RuleBroken e) {
                return Optional.ofNullable(e.getMessage());
            } catch (RuntimeException | AssertionError e) {
                return Optional.of("it threw " + e);
            }
            // A model's fingerprint() may leave fields out, so states that were equal in every field must still be.
            return first.differenceFrom(second)
                    .or(() -> lostField().isPresent()
                            ? Optional.empty()
                            : snapshot(state)
                                    .differenceFrom(snapshot(copy))
                                    .map(field -> "it left something else in the field " + field));
        }

        void requireNothingElseChanged() {
            Optional<String> change = fields().afterEvent().or(() -> passingChange);
            if (change.isPresent()) {
                throw broken(fields().likelyRule(), change.get());
            }
            Waiting earlier = waiting.get(lp.id());
            if (earlier != null
                    && snapshot(earlier.actions).changedSince(earlier.snapshot).isPresent()) {
                throw broken(Rule.LATE_READ, "it changed an object that an earlier event's commit action holds");
            }
            lost = lost == null ? lostField().orElse(null) : lost;
            noteActions(lp, first);
            transcript.add(first.summary());
        }

        private Optional<String> lostField() {
            return copyBefore.differenceFrom(stateBefore);
        }

        private Rule hiddenRule() {
            if (lostField().isPresent()) {
                return Rule.INCOMPLETE_COPY;
            }
            return snapshot(state).reached().stream().anyMatch(Repeater::isHashed) ? Rule.HASH_ORDER : Rule.RANDOM;
        }

        private RuleBroken broken(Rule rule, String what) {
            return new RuleBroken(rule.brokenIn("an event of kind " + event.kind(), what));
        }
    }

    private static boolean isHashed(Object object) {
        return (object instanceof HashSet && !(object instanceof LinkedHashSet))
                || (object instanceof HashMap && !(object instanceof LinkedHashMap))
                || object instanceof IdentityHashMap
                || object instanceof ConcurrentHashMap;
    }
}
