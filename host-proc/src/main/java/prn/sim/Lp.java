package prn.sim;

/** The logical process that is starting or handling an event. A rollback undoes everything done through it. */
public interface Lp {
    int id();

    /** Returns the virtual time, in ticks. */
    long now();

    /** Reads a word of this LP's state. */
    long get(int word);

    /** Writes a word of this LP's state. */
    void set(int word, long value);

    /** Adds to a word of this LP's state, and returns the sum. */
    default long add(int word, long amount) {
        long sum = get(word) + amount;
        set(word, sum);
        return sum;
    }

    /** Returns this LP's object state, from {@link Model#newState}. Do not keep it after the event. */
    <S extends State> S state(Class<S> type);

    /**
     * Sends an event that happens {@code delay} ticks from now. Events at the same time run in the order of their send
     * times, then of cause and effect, then of their senders' numbers, then as they were sent.
     */
    void send(int target, long delay, int kind, long value, long extra);

    /** Sends an event with one word of payload. */
    default void send(int target, long delay, int kind, long value) {
        send(target, delay, kind, value, 0);
    }

    /** Sends an event with no payload. */
    default void send(int target, long delay, int kind) {
        send(target, delay, kind, 0, 0);
    }

    /**
     * Runs an action once this event can no longer be undone, or never if it is. Actions run one at a time, in the
     * order of their events across all LPs. They must not use the {@link Lp}, the {@link Event} or the LP's state.
     */
    void onCommit(Runnable action);

    /** Draws 64 bits from this LP's own random stream, which depends only on the seed and the LP's number. */
    long nextLong();

    /** Draws uniformly from 0 up to, but not including, {@code bound}. */
    int nextInt(int bound);

    /** Draws uniformly from [0, 1). */
    double nextDouble();

    /** Draws an exponentially distributed delay with the given mean, rounded to ticks; the same on every JVM. */
    long exponential(double meanTicks);
}
