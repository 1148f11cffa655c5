package prn.host.internal;

import java.util.stream.LongStream;
import org.agrona.collections.Long2LongHashMap;

/**
 * Finds the event that an antimessage cancels. It holds the uncommitted events that came from other hosts by their
 * <i>ticket</i>: the sending host and the message's sequence number. An event's place in the order could not serve as
 * its name, since a cancelled event and its replacement share a place and may both be here at once.
 */
final class RemoteEvents {
    private static final long ANTIMESSAGE_CAME_FIRST = -1;

    private final Long2LongHashMap events = new Long2LongHashMap(EventPool.NONE);
    private final EventPool pool;

    RemoteEvents(EventPool pool) {
        this.pool = pool;
    }

    /**
     * Creates and returns the event that a message carries, or returns {@link EventPool#NONE} if its antimessage
     * overtook it.
     */
    int admit(Message message) {
        long ticket = ticket(message.from(), message.sequence());
        // The network delivers each message once.
        assert events.get(ticket) <= EventPool.NONE;
        int event = message.toEvent(pool);
        if (events.put(ticket, event) == ANTIMESSAGE_CAME_FIRST) {
            events.remove(ticket);
            pool.release(event);
            return EventPool.NONE;
        }
        pool.setTicket(event, ticket);
        pool.raise(event, EventPool.RECEIVED);
        return event;
    }

    /** Returns the event that an antimessage cancels, or {@link EventPool#NONE} if that is still on its way. */
    int annihilate(Message antimessage) {
        long ticket = ticket(antimessage.from(), antimessage.cancels());
        int event = (int) events.remove(ticket);
        assert event != ANTIMESSAGE_CAME_FIRST : "a message has one antimessage at most";
        if (event == EventPool.NONE) {
            events.put(ticket, ANTIMESSAGE_CAME_FIRST);
        }
        return event;
    }

    void committed(int event) {
        events.remove(pool.ticket(event));
    }

    /** Returns the tickets of the messages whose antimessages have come first. */
    LongStream overtaken() {
        return events.keySet().stream()
                .mapToLong(Long::longValue)
                .filter(ticket -> events.get(ticket) == ANTIMESSAGE_CAME_FIRST);
    }

    static long ticket(int host, long sequence) {
        return (long) host << 48 | sequence;
    }
}
