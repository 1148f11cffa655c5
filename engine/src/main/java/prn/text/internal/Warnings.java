package prn.text.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Passes on what one run has to tell its user, and keeps the warnings for its summary. Any thread may use it. */
public final class Warnings implements Consumer<String> {
    /** A model may warn without end, so the summary has only the first ones. */
    private static final int MOST_KEPT = 100;

    private final Consumer<String> listener;
    private final Set<String> kept = new LinkedHashSet<>();

    public Warnings(Consumer<String> listener) {
        this.listener = listener;
    }

    @Override
    public void accept(String warning) {
        synchronized (kept) {
            if (kept.size() < MOST_KEPT) {
                kept.add(warning);
            }
        }
        listener.accept(warning);
    }

    /** Returns the way to say what matters only while the run lasts, such as its address and token, and is not kept. */
    public Consumer<String> notes() {
        return listener;
    }

    /** Returns the way to give {@link #notes} to a listener that may or may not keep warnings. */
    public static Consumer<String> notesOf(Consumer<String> listener) {
        return listener instanceof Warnings keeper ? keeper.notes() : listener;
    }

    public List<String> kept() {
        synchronized (kept) {
            return List.copyOf(kept);
        }
    }
}
