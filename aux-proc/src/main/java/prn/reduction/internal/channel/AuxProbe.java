package prn.reduction.internal.channel;

/**
 * Watches one pair's channels and acknowledgments. {@link #enqueued} is called on the host's thread, and the other
 * methods on the auxiliary processor's.
 */
public interface AuxProbe {
    AuxProbe NONE = new AuxProbe() {};

    /** An entry is about to enter the FIFO. */
    default void enqueued(EntryType type, long time, int peer, long sequence) {}

    /** An entry has left the FIFO. */
    default void dequeued(EntryType type, long time, int peer, long sequence) {}

    /** A new GVT is about to go into the latest-value cell. */
    default void gvtWritten(long gvt) {}

    /** A receiver has seen the echo of its acknowledgment, which has this {@code AckTag}. */
    default void ackCompleted(long tag) {}

    /** A receiver's acknowledgment had won the reduction, and has lost it before completing. */
    default void ackPreempted() {}

    /** Returns a probe that tells this one and then the other. */
    default AuxProbe and(AuxProbe second) {
        AuxProbe first = this;
        if (first == NONE || second == NONE) {
            return first == NONE ? second : first;
        }
        return new AuxProbe() {
            @Override
            public void enqueued(EntryType type, long time, int peer, long sequence) {
                first.enqueued(type, time, peer, sequence);
                second.enqueued(type, time, peer, sequence);
            }

            @Override
            public void dequeued(EntryType type, long time, int peer, long sequence) {
                first.dequeued(type, time, peer, sequence);
                second.dequeued(type, time, peer, sequence);
            }

            @Override
            public void gvtWritten(long gvt) {
                first.gvtWritten(gvt);
                second.gvtWritten(gvt);
            }

            @Override
            public void ackCompleted(long tag) {
                first.ackCompleted(tag);
                second.ackCompleted(tag);
            }

            @Override
            public void ackPreempted() {
                first.ackPreempted();
                second.ackPreempted();
            }
        };
    }
}
