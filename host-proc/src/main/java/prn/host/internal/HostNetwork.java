package prn.host.internal;

import java.util.function.Consumer;
import prn.sim.Model;

/** Carries messages between hosts. It loses nothing, may reorder, and never makes a sender wait. */
@FunctionalInterface
public interface HostNetwork {
    /** Returns one host's end, for that host's thread. */
    Endpoint endpoint(int host);

    /** One host's end of the network. */
    interface Endpoint {
        /** Copies a message into the network. It may stay with the sender until {@link #flush}. */
        void send(Message message);

        /**
         * Sends a message for which the hosts are charged no time, because it travels as part of an aggregate or a
         * broadcast.
         */
        default void sendAlong(Message message) {
            send(message);
        }

        /** Passes on as many of the buffered messages as there is room for, and returns whether there were any. */
        boolean flush();

        /** Returns when the endpoint needs a {@link #flush} even if the host has nothing to do. */
        default long wakeAtNs() {
            return Long.MAX_VALUE;
        }

        /** Returns a time no later than that of any event or antimessage that was sent and is still on this host. */
        default long earliestBuffered() {
            return Model.NEVER;
        }

        /**
         * Returns a time no later than that of any event or antimessage that was sent and that its receiver cannot poll
         * yet. Only shared memory would let a real host know this.
         */
        default long earliestUndelivered() {
            return earliestBuffered();
        }

        /**
         * Visits messages that are in transit, for a cut. No host may be stepped meanwhile. Over all endpoints, each
         * message is visited once.
         */
        default void forEachUnderWay(Consumer<Message> visitor) {
            throw new UnsupportedOperationException("this network cannot be looked into");
        }

        /** Copies out the next message that has arrived, if there is one. */
        boolean poll(Message into);

        /** Copies out the next control message that has arrived, if there is one, for a manager thread. */
        default boolean pollControl(Message into) {
            return false;
        }
    }
}
