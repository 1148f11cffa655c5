package prn.host.internal;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;

/** An unbounded first-in, first-out queue of flat messages, for one thread. */
public final class MessageQueue {
    private long[] words = {};
    private final ArrayDeque<byte[]> payloads = new ArrayDeque<>(0);
    private int head;
    private int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    public void add(Message message) {
        if (tail == words.length) {
            int used = tail - head;
            long[] target = 2 * used < words.length ? words : new long[2 * used + Message.WORDS];
            System.arraycopy(words, head, target, 0, used);
            words = target;
            head = 0;
            tail = used;
        }
        message.store(words, tail);
        tail += Message.WORDS;
        if (message.hasPayload()) {
            payloads.add(Objects.requireNonNull(message.payload()));
        }
    }

    /** Takes the oldest message, which must exist. */
    public void remove(Message into) {
        assert !isEmpty();
        into.load(words, head);
        head += Message.WORDS;
        if (into.hasPayload()) {
            into.setPayload(payloads.remove());
        }
    }

    /** Visits every message, oldest first, and removes none. */
    public void forEach(Consumer<Message> visitor) {
        Message message = new Message();
        Iterator<byte[]> payload = payloads.iterator();
        for (int offset = head; offset < tail; offset += Message.WORDS) {
            message.load(words, offset);
            message.setPayload(message.hasPayload() ? payload.next() : null);
            visitor.accept(message);
        }
    }
}
