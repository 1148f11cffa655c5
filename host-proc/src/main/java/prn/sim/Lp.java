package prn.sim;

/**
 * The logical process that is starting or handling an event. A rollback undoes everything done through it.
 * PRN implements every method; the defaults only keep older implementations compiling.
 */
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
     * Sends a record, which the target gets from {@link Event#message}. It is copied now, so later changes to its
     * arrays do not reach the target. Its components are primitives, their boxes, strings, enums, arrays and other
     * records, in up to 1 MiB; one of a generic or an interface type may hold any of those but an array.
     */
    default void send(int target, long delay, Record message) {
        throw new UnsupportedOperationException();
    }

    /**
     * Sets a timer: an event to this LP that can be cancelled. Its {@link Event#extra} is its handle.
     *
     * @return the handle, which is never 0 and the same on every engine; keep it in the LP's state
     */
    default long schedule(long delay, int kind, long value) {
        throw new UnsupportedOperationException();
    }

    /** Cancels one of this LP's timers. Does nothing if that has fired or been cancelled, or for the handle 0. */
    default void cancel(long timer) {
        throw new UnsupportedOperationException();
    }

    /** Adds a value, of at most 1e100 in size, to the statistic of this name, which all LPs share. */
    default void observe(String name, double value) {
        throw new UnsupportedOperationException();
    }

    /**
     * Says that this LP's level of something has a value from now on. The statistic of this name weighs each value of
     * each LP by how long it lasts.
     */
    default void level(String name, double value) {
        throw new UnsupportedOperationException();
    }

    /** Writes a record, of the kind that can be sent, to the run's output once this event can no longer be undone. */
    default void emit(Record row) {
        throw new UnsupportedOperationException();
    }

    /** Ends the run at this time. This event goes on, and all others of the same tick still run. */
    default void stop() {
        throw new UnsupportedOperationException();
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
