package prn.sim;

import org.jspecify.annotations.Nullable;

/** One kind of LP in a {@link CompositeModel}. The methods are those of {@link Model}, and so are the rules. */
@FunctionalInterface
public interface Behaviour {
    void handle(Lp lp, Event event);

    default void start(Lp lp) {}

    /** Returns how many words of state an LP of this kind needs. */
    default int stateWords() {
        return 0;
    }

    /** Returns the object state of the LP with this index in its group, or null. */
    default @Nullable State newState(int index) {
        return null;
    }
}
