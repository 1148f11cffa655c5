package prn.host.internal;

import org.jspecify.annotations.Nullable;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;

/**
 * A flat value on the host network: an event, an antimessage or a GVT algorithm's control message. Reusable. An event
 * may have a payload beside its words: bytes that nobody changes, so hosts in one process share them.
 */
public final class Message implements Envelope {
    /** The size of a message in 64-bit words. */
    public static final int WORDS = 3 + EventPool.CONTENT_WORDS;

    private static final int HEADER = 0;
    private static final int SEQUENCE = 1;
    private static final int MARK = 2;
    static final int BODY = 3;

    private static final int EVENT = 0;
    private static final int ANTIMESSAGE = 1;
    private static final int CONTROL = 2;

    private static final int EVENT_WITH_PAYLOAD = 3;
    private static final int EVERY_LP = -1;

    private byte @Nullable [] payload;
    private final long[] words = new long[WORDS];

    public boolean hasPayload() {
        return (words[HEADER] & 3) == EVENT_WITH_PAYLOAD;
    }

    public byte @Nullable [] payload() {
        return hasPayload() ? payload : null;
    }

    /** Gives its payload to a message whose words have been loaded, and that {@link #hasPayload}. */
    public void setPayload(byte @Nullable [] bytes) {
        payload = bytes;
    }

    public void copyFrom(Message other) {
        load(other.words, 0);
        payload = other.payload();
    }

    public void load(long[] source, int offset) {
        System.arraycopy(source, offset, words, 0, WORDS);
    }

    public void store(long[] target, int offset) {
        System.arraycopy(words, 0, target, offset, WORDS);
    }

    @Override
    public int from() {
        return (int) words[HEADER] >> 2 & 0x7fff;
    }

    @Override
    public int to() {
        return (int) words[HEADER] >>> 17;
    }

    @Override
    public long sequence() {
        return words[SEQUENCE];
    }

    @Override
    public long time() {
        return words[BODY];
    }

    @Override
    public boolean isAntimessage() {
        return (words[HEADER] & 3) == ANTIMESSAGE;
    }

    public boolean isControl() {
        return (words[HEADER] & 3) == CONTROL;
    }

    @Override
    public long mark() {
        return words[MARK];
    }

    /** Returns whether this is an antimessage that cancels nothing, but rolls its host back to its time. */
    public boolean isRollback() {
        return isAntimessage() && target() == EVERY_LP;
    }

    /** Returns the LP that an event or an antimessage is for. */
    public int target() {
        return (int) (words[HEADER] >> 32);
    }

    /** Returns how many zero-delay events lead up to the event that this carries. */
    public int depth() {
        return isAntimessage() ? 0 : EventPool.depthIn(words, BODY);
    }

    /** Returns the sequence number of the message that an antimessage cancels. */
    public long cancels() {
        return words[BODY + 1];
    }

    public int controlKind() {
        return target();
    }

    /** Returns one of a control message's three words. */
    public long controlWord(int index) {
        return words[BODY + index];
    }

    void setEvent(int from, int to, long sequence, EventPool pool, int event) {
        boolean hasPayload = pool.is(event, EventPool.HAS_PAYLOAD);
        setHeader(hasPayload ? EVENT_WITH_PAYLOAD : EVENT, from, to, pool.target(event), sequence);
        if (hasPayload) {
            payload = pool.payload(event);
        }
        pool.storeContent(event, words, BODY);
    }

    void setAntimessage(int from, int to, long sequence, EventPool pool, int event) {
        setHeader(ANTIMESSAGE, from, to, pool.target(event), sequence);
        words[BODY] = pool.time(event);
        words[BODY + 1] = pool.ticket(event);
    }

    void setRollback(int from, int to, long sequence, long time) {
        setHeader(ANTIMESSAGE, from, to, EVERY_LP, sequence);
        words[BODY] = time;
        // A rollback cancels nothing, so it names its own sequence number, which no event has.
        words[BODY + 1] = sequence;
    }

    void setControl(int from, int to, int kind, long a, long b, long c) {
        setHeader(CONTROL, from, to, kind, 0);
        words[BODY] = a;
        words[BODY + 1] = b;
        words[BODY + 2] = c;
    }

    void setMark(long mark) {
        words[MARK] = mark;
    }

    int toEvent(EventPool pool) {
        int event = pool.allocate(target(), words, BODY);
        pool.attach(event, payload());
        return event;
    }

    void deliverControl(GvtAgent agent) {
        agent.control(from(), controlKind(), words[BODY], words[BODY + 1], words[BODY + 2]);
    }

    private void setHeader(int type, int from, int to, int target, long sequence) {
        words[HEADER] = (long) target << 32 | (long) to << 17 | (long) from << 2 | type;
        words[SEQUENCE] = sequence;
        words[MARK] = 0;
    }
}
