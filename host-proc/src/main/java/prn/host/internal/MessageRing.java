package prn.host.internal;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * A queue of messages from one thread to another. The sender publishes a batch with one release store. When the ring
 * is full, messages wait on the sender's side: two hosts that blocked on each other's rings would never go on.
 */
final class MessageRing {
    // Each side's counters have cache lines of their own; the other side touches them once a batch.
    private static final int WRITTEN = 8;
    private static final int KNOWN_TAKEN = 9;
    private static final int FLUSHED = 10;
    private static final int PUBLISHED = 24;
    private static final int READ = 40;
    private static final int KNOWN_PUBLISHED = 41;
    private static final int TAKEN = 56;

    private final AtomicLongArray counters = new AtomicLongArray(64);
    private final int capacity;
    private final long[] slots;
    private final byte[] @Nullable [] payloads;
    private final MessageQueue overflow = new MessageQueue();
    private final Message moving = new Message();
    private long earliestWaiting;

    MessageRing(int capacity) {
        assert Integer.bitCount(capacity) == 1;
        this.capacity = capacity;
        payloads = new byte[capacity][];
        slots = new long[capacity * Message.WORDS];
    }

    /** Queues a message, which the receiver can see after the next {@link #flush}. Sender's thread. */
    void add(Message message) {
        if (overflow.isEmpty() && hasRoom()) {
            write(message);
        } else {
            earliestWaiting = Math.min(
                    overflow.isEmpty() ? Model.NEVER : earliestWaiting,
                    message.isControl() ? Model.NEVER : message.time());
            overflow.add(message);
        }
    }

    /** Publishes the messages that fit, and returns whether there were any. Sender's thread. */
    boolean flush() {
        while (!overflow.isEmpty() && hasRoom()) {
            overflow.remove(moving);
            write(moving);
        }
        long written = counters.getPlain(WRITTEN);
        if (written == counters.getPlain(FLUSHED)) {
            return false;
        }
        counters.setPlain(FLUSHED, written);
        counters.setRelease(PUBLISHED, written);
        return true;
    }

    /** Returns whether every message that was added has been published. Sender's thread. */
    boolean isFlushed() {
        return overflow.isEmpty() && counters.getPlain(WRITTEN) == counters.getPlain(FLUSHED);
    }

    /** Returns a lower bound on the times of the events and antimessages that found no room. Sender's thread. */
    long earliestWaiting() {
        return overflow.isEmpty() ? Model.NEVER : earliestWaiting;
    }

    /** Copies out the next published message, and returns whether there was one. Receiver's thread. */
    boolean poll(Message into) {
        long read = counters.getPlain(READ);
        if (read == counters.getPlain(KNOWN_PUBLISHED)) {
            long published = counters.getAcquire(PUBLISHED);
            if (read == published) {
                return false;
            }
            assert published - read <= capacity : "the sender overwrites no message that is still to be read";
            counters.setPlain(KNOWN_PUBLISHED, published);
        }
        into.load(slots, offset(read));
        if (into.hasPayload()) {
            into.setPayload(payloads[index(read)]);
            payloads[index(read)] = null;
        }
        counters.setPlain(READ, read + 1);
        if (read + 1 == counters.getPlain(KNOWN_PUBLISHED)) {
            counters.setRelease(TAKEN, read + 1);
        }
        return true;
    }

    /** Visits every message that has not been received. Neither thread may use the ring meanwhile. */
    void forEach(Consumer<Message> visitor) {
        for (long count = counters.get(READ); count < counters.get(WRITTEN); count++) {
            moving.load(slots, offset(count));
            moving.setPayload(payloads[index(count)]);
            visitor.accept(moving);
        }
        overflow.forEach(visitor);
    }

    private boolean hasRoom() {
        long written = counters.getPlain(WRITTEN);
        if (written - counters.getPlain(KNOWN_TAKEN) == capacity) {
            counters.setPlain(KNOWN_TAKEN, counters.getAcquire(TAKEN));
        }
        return written - counters.getPlain(KNOWN_TAKEN) < capacity;
    }

    private void write(Message message) {
        long written = counters.getPlain(WRITTEN);
        message.store(slots, offset(written));
        if (message.hasPayload()) {
            payloads[index(written)] = message.payload();
        }
        counters.setPlain(WRITTEN, written + 1);
    }

    private int offset(long count) {
        return index(count) * Message.WORDS;
    }

    private int index(long count) {
        return (int) count & (capacity - 1);
    }
}
