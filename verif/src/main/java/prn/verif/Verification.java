package prn.verif;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.emulator.internal.gvt.LoadedAlgorithm;
import prn.engine.internal.describe.Choice;
import prn.gvt.GvtAlgorithm;
import prn.reduction.ReductionAlgorithm;
import prn.text.internal.Failure;
import prn.text.internal.Printable;
import prn.verif.internal.Inquiry;
import prn.verif.internal.Subject;

/**
 * Checks a GVT algorithm under hostile schedules, as {@code prn verify} does and with the same defaults. It depends on
 * no test framework, so it runs under any.
 *
 * <pre>{@code
 * new Verification().gvt(MyGvt::new).tries(5000).assertHolds();
 * }</pre>
 *
 * <p>One thread sets it up and runs it; any thread may {@link #stop} it.
 */
public final class Verification {
    private static final int USUAL_TRIES = 20_000;

    private final Map<String, Object> parameters = new LinkedHashMap<>();
    private @Nullable Choice gvt;
    private @Nullable Path jar;
    private @Nullable String fault;
    private @Nullable Integer pairs;
    private int tries = USUAL_TRIES;
    private long seed = 1;
    private @Nullable String claim;
    private @Nullable Integer maxStates;
    private Consumer<String> warnings = warning -> System.err.println("prn: " + Printable.line(warning));
    private ObjDoubleConsumer<String> follower = (text, fraction) -> {};
    private volatile boolean stopping;

    /** Begins with AFA2P as the algorithm. */
    public Verification() {}

    /** Chooses the algorithm by a built-in name, a source file, or a class in the {@link #jar}. */
    public Verification gvt(String name) {
        gvt = new Choice(name);
        return this;
    }

    /** Chooses your own algorithm. The supplier makes a new one each time. */
    public Verification gvt(Supplier<? extends GvtAlgorithm> algorithm) {
        gvt = LoadedAlgorithm.supplied(algorithm);
        return this;
    }

    /** Chooses your own algorithm on the reduction network. The supplier makes a new one each time. */
    public Verification reduction(Supplier<? extends ReductionAlgorithm> algorithm) {
        gvt = LoadedAlgorithm.supplied(algorithm);
        return this;
    }

    public Verification jar(Path file) {
        jar = file;
        return this;
    }

    /**
     * Sets one of the algorithm's {@link prn.sim.Parameter}s, as {@link prn.emulator.Emulator#set} does; or a flag of
     * the run that {@code prn verify} takes, such as {@code sync}.
     */
    public Verification set(String name, Object value) {
        parameters.put(name.replaceFirst("^gvt\\.", ""), Objects.requireNonNull(value, name));
        return this;
    }

    /** Seeds a fault, by a name from {@code prn verify --list-faults}. */
    public Verification fault(String name) {
        fault = name;
        return this;
    }

    /** Sets the size of the largest machine. */
    public Verification pairs(int most) {
        pairs = most;
        return this;
    }

    /** Sets the number of schedules to generate. */
    public Verification tries(int count) {
        tries = count;
        return this;
    }

    public Verification seed(long value) {
        seed = value;
        return this;
    }

    /** Checks one claim only, such as {@code "criterion-1"}. */
    public Verification claim(String name) {
        claim = name;
        return this;
    }

    /** Searches every interleaving of small configurations first, up to so many states of each. */
    public Verification exhaustive(int mostStates) {
        maxStates = mostStates;
        return this;
    }

    /** Sends warnings here, instead of to standard error. */
    public Verification onWarning(Consumer<String> listener) {
        warnings = listener;
        return this;
    }

    /** Tells a listener, now and then, what is done: in words, and as a fraction that may be NaN. */
    public Verification onProgress(ObjDoubleConsumer<String> listener) {
        follower = listener;
        return this;
    }

    /** Ends the search in progress, or else the next one, which then has not passed. Does not wait. */
    public void stop() {
        stopping = true;
    }

    /**
     * Searches, until a claim fails or all is tried.
     *
     * @throws IllegalArgumentException if a value is out of range, or the algorithm cannot be loaded
     */
    public Verdict run() {
        try {
            return new Verdict(inquiry().search(subject(), new Inquiry.Scope(pairs, tries, seed, claim, maxStates)));
        } catch (IllegalArgumentException e) {
            throw Failure.ofRunning(e);
        } finally {
            stopping = false;
        }
    }

    /**
     * Searches, and fails a test unless the algorithm passes.
     *
     * @throws AssertionError whose message is the shortest counterexample found, step by step
     */
    public void assertHolds() {
        Verdict verdict = run();
        if (!verdict.passed()) {
            throw new AssertionError(verdict.toString());
        }
    }

    /**
     * Runs a saved counterexample: on the algorithm that has been chosen, or else on the built-in one that it names.
     */
    public Verdict replay(Path file) {
        try {
            return new Verdict(inquiry().replay(subject(), file));
        } catch (IllegalArgumentException e) {
            throw Failure.ofRunning(e);
        }
    }

    private Subject subject() {
        return new Subject(gvt, jar, new LinkedHashMap<>(parameters), fault);
    }

    private Inquiry inquiry() {
        return new Inquiry(warnings, follower, () -> stopping);
    }
}
