package prn.engine.internal.machine;

/** A GVT algorithm has failed so that the run cannot go on: it has stalled, or one of its assumptions is broken. */
public final class GvtFailure extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public GvtFailure(String message) {
        super(message);
    }
}
