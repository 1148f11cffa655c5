package prn.gvt;

/** What a GVT algorithm may know of a message between hosts. Valid only during the call that passes it. */
public interface Envelope {
    /** Returns the sending host. */
    int from();

    /** Returns the receiving host. */
    int to();

    /**
     * Returns its number among all messages and antimessages from that sender to that receiver; they run without gaps.
     */
    long sequence();

    /** Returns the virtual time of the event that it carries or cancels. */
    long time();

    boolean isAntimessage();

    /** Returns what the sender's {@link GvtAgent#sent} returned. */
    long mark();
}
