package prn.host.internal;

/** Watches one host, on that host's thread, without affecting it. Messages are valid only during the call. */
public interface HostProbe {
    HostProbe NONE = new HostProbe() {};

    /** An event is about to run. */
    default void executing(int lp, int source, long time) {}

    /** One LP has undone some events, the earliest of them at this time. */
    default void rolledBack(int lp, long time, int events) {}

    /** A message, antimessage or control message is about to enter the network. The GVT agent already knows of it. */
    default void sending(Message message) {}

    /** The host has taken a message from the network. The GVT agent is about to learn of it. */
    default void receiving(Message message) {}

    /**
     * Gives the time of the earliest event or message that the host holds. Called in every step, once messages have
     * been sent and received.
     */
    default void holding(long time) {}

    /** The host has read a GVT higher than the last one, and is about to act on it. */
    default void gvtRead(long gvt) {}

    /** The host has begun a time window of this length, under a policy that has windows. */
    default void window(long ticks) {}

    /** Returns a probe that tells this one and then the other. */
    default HostProbe and(HostProbe second) {
        HostProbe first = this;
        if (first == NONE || second == NONE) {
            return first == NONE ? second : first;
        }
        return new HostProbe() {
            @Override
            public void executing(int lp, int source, long time) {
                first.executing(lp, source, time);
                second.executing(lp, source, time);
            }

            @Override
            public void rolledBack(int lp, long time, int events) {
                first.rolledBack(lp, time, events);
                second.rolledBack(lp, time, events);
            }

            @Override
            public void sending(Message message) {
                first.sending(message);
                second.sending(message);
            }

            @Override
            public void receiving(Message message) {
                first.receiving(message);
                second.receiving(message);
            }

            @Override
            public void holding(long time) {
                first.holding(time);
                second.holding(time);
            }

            @Override
            public void window(long ticks) {
                first.window(ticks);
                second.window(ticks);
            }

            @Override
            public void gvtRead(long gvt) {
                first.gvtRead(gvt);
                second.gvtRead(gvt);
            }
        };
    }
}
