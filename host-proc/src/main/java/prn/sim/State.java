package prn.sim;

/** An LP's state as an object. The kernel copies it now and then, and replays events from a copy to roll back. */
public interface State {
    /** Returns a copy that shares nothing mutable with this one. A state that never changes may return itself. */
    State copy();

    /** Returns a hash of the contents for the run's digest. It must not depend on object identity. */
    long fingerprint();
}
