package prn.sim;

/** What {@link Model#prepare} may know of the run to come. Only PRN implements this; later releases may add methods. */
public interface RunContext {
    /** The most LPs that a model may have. */
    int MAX_LPS = 1 << 24;

    long seed();

    /** Returns the number of pairs. A model that sizes itself by this is another model on another machine. */
    int pairs();

    /** Tells the user something, and goes on. */
    void warn(String message);
}
