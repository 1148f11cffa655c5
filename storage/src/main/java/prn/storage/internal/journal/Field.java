package prn.storage.internal.journal;

/** What a record can hold, apart from a state vector. Each is a 64-bit integer. */
public enum Field {
    /** The host at the other end of a message. */
    PEER,
    /** A virtual time, in ticks. */
    TIME,
    SEQUENCE,
    /** The LP that an event is for. */
    LP,
    /** What the sender's GVT agent put on a message. */
    MARK,
    /** The kind of a control message, and its three words. */
    CONTROL,
    A,
    B,
    C,
    /** The tag of an acknowledgment. */
    TAG
}
