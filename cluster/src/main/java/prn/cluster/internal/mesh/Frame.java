package prn.cluster.internal.mesh;

/** The kinds of frame. Only processes of one build talk to each other, so all but the first two may change. */
public enum Frame {
    /** Bytes of the conversation that the processes' main threads have. */
    MAIL,
    /** The sender gives up, and says why. */
    ABORT,
    /** The sender will send no more. */
    BYE,
    BEAT,
    MESSAGE,
    /** The name of a class that later records may hold. */
    CLASS,
    /** A subtree's vector. */
    UP,
    /** The root's. */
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
    /** In a live run, from node 0: how far GVT may go, an input, and questions. */
    ORDER,
    INJECT,
    QUERY,
    SURVEY,
    /** To node 0: a node's least clock and its frontier, and a piece of an answer. */
    STANDING,
    ANSWER
}
