package prn.live.internal.steering;

/** Says why a client's request cannot be met. The run goes on. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What stands in the way. */
    public enum Cause {
        /** The time is before GVT, or not before the end. */
        TIME,
        TOO_MANY,
        /** The run did not reach the request in time. */
        BUSY,
        /** The run is over, or the output is no longer kept. */
        GONE
    }

    private final Cause why;

    Refusal(Cause why, String message) {
        super(message, null, false, false);
        this.why = why;
    }

    public Cause why() {
        return why;
    }
}
