package prn.cluster.internal.mesh;

/** The kinds of frame. Only processes of one build talk to each other, so all but the first two may change. */
public enum Frame {
    /** Bytes of the {@link ControlChannel}. */
    CONTROL,
    /** The sender gives up, and says why. */
    ABORT,
    /** The sender will send no more. */
    BYE,
    HEARTBEAT,
    MESSAGE,
    /** The name of a class that later records may hold. */
    CLASS,
    /** A subtree's state vector, on its way to the root. */
    UP,
    /** The root's output vector. */
    DOWN,
    ROW,
    FAILURE,
    /** The time below which a node has sent all its rows, and the events that it has committed. */
    PROGRESS,
    STOP,
    /** The sender's hosts have finished. */
    DONE,
    PING,
    PONG,
    /** The journal's counter at the sender. */
    COUNTER,
    TURNS,
    DRAINED,
    /** In a live run, from node 0: how far GVT may go. The next three kinds carry its injections and questions. */
    LIMITS,
    INJECT,
    QUERY,
    SNAPSHOT,
    /** In a live run, to node 0: a node's least clock and its frontier. The next kind carries a piece of an answer. */
    HOLD_AND_FRONTIER,
    ANSWER
}
