package prn.engine.internal.describe;

/** What a setting is about. That decides whether a checkpoint keeps it, and which processes of a run must agree on it. */
public enum Scope {
    /** It decides the committed result, so a run that resumes cannot change it. */
    RESULT,

    /** It changes what hosts and their GVT algorithm do, in a way that {@code prn verify} can explore. */
    PROTOCOL,

    /** It describes the rest of the machine. This is the scope of a setting that declares none. */
    MACHINE,

    /** It says how one process does its part, so processes may differ in it. */
    PROCESS,

    /** It names a file that node 0 writes. */
    OUTPUT,

    /** It connects node 0 to a board or to clients. No connection is opened unasked, so no checkpoint keeps it. */
    CONNECTION,

    /** It gives the addresses of all processes, which hold for one start of the run only. */
    CLUSTER,

    /** It says how one process joins the others, for one start of the run only. */
    JOINING;

    /** Returns whether a checkpoint keeps the setting for the run that resumes. */
    public boolean isSaved() {
        return this != CONNECTION && this != CLUSTER && this != JOINING;
    }

    /** Returns whether every process of a run must have the same value. */
    public boolean isShared() {
        return this == RESULT || this == PROTOCOL || this == MACHINE || this == CLUSTER;
    }

    /** Returns whether only node 0 acts on the setting, so that the processes which it starts are not given it. */
    public boolean isForNodeZero() {
        return this == OUTPUT || this == CONNECTION;
    }
}
