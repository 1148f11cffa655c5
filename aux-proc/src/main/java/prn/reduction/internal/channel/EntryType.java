package prn.reduction.internal.channel;

/** The tags of the FIFO's entries. The first three are those of TR-93-07 Figure 7. */
public enum EntryType {
    NEW_CLOCK,
    SENT_MSG,
    RCVD_MSG,
    /** A message received that needs no acknowledgment, with its epoch in place of its sequence number. */
    RCVD_EPOCH
}
