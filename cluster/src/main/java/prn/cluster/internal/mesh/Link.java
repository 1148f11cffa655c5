package prn.cluster.internal.mesh;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The streams to and from one other process. A frame is a word with its kind and length, followed by its bytes. Frames
 * wait here until Aeron has room, and leave together in fragments, so a sender never waits and a frame can be larger
 * than a packet.
 */
final class Link {
    /**
     * The first bytes of a stream, which the sender's number follows. The last byte is the version of the protocol, as
     * far as the point where builds are compared.
     */
    private static final long GREETING = 0x50524e4d45534801L;

    static final int GREETING_BYTES = Long.BYTES + Integer.BYTES;
    static final int MOST_BYTES = 2 << 20;

    private static final int LENGTH_BITS = 24;
    private static final Frame[] KINDS = Frame.values();

    final int node;
    final Queue<byte[]> controlPieces = new ConcurrentLinkedQueue<>();
    boolean greeted;
    volatile boolean gone;
    long silentNs;
    long bytesSent;

    private final ExclusivePublication publication;
    private final UnsafeBuffer leaving = new UnsafeBuffer();
    private ByteBuffer out = allocate(1 << 12);
    private ByteBuffer in = allocate(1 << 12);
    private int offered;

    Link(int self, int node, ExclusivePublication publication) {
        this.node = node;
        this.publication = publication;
        out.putLong(GREETING).putInt(self);
    }

    /**
     * Returns the node that sent a stream, given the stream's first fragment; or -1 if the fragment has no greeting.
     */
    static int senderOf(DirectBuffer fragment, int offset, int length) {
        return length >= GREETING_BYTES && fragment.getLong(offset, LITTLE_ENDIAN) == GREETING
                ? fragment.getInt(offset + Long.BYTES, LITTLE_ENDIAN)
                : -1;
    }

    /** Begins a frame, and returns the buffer into which the caller must put its body at once. */
    @SuppressWarnings("EnumOrdinal")
    ByteBuffer frame(Frame kind, int length) {
        if (out.remaining() < Integer.BYTES + length) {
            out = withRoom(out.flip().position(offered).compact(), Integer.BYTES + length);
            offered = 0;
        }
        return out.putInt(kind.ordinal() << LENGTH_BITS | length);
    }

    int backlog() {
        return out.position() - offered;
    }

    /** Offers Aeron as much of the backlog as it accepts, and returns whether it accepted any. */
    boolean offer() {
        long before = bytesSent;
        while (backlog() > 0) {
            int length = Math.min(backlog(), publication.maxPayloadLength());
            leaving.wrap(out);
            long result = publication.offer(leaving, offered, length);
            if (result > 0) {
                offered += length;
                bytesSent += length;
            } else if (result != Publication.ADMIN_ACTION) {
                return bytesSent > before;
            }
        }
        out.clear();
        offered = 0;
        return bytesSent > before;
    }

    void take(DirectBuffer fragment, int offset, int length) {
        in = withRoom(in, length);
        fragment.getBytes(offset, in, length);
        silentNs = 0;
    }

    /**
     * Gives each whole frame to a handler, which must read all of it.
     *
     * @throws BufferUnderflowException if a frame is not as long as it should be
     */
    void deliver(Map<Frame, Mesh.Handler> handlers) {
        int end = in.position();
        int next = 0;
        try {
            while (end - next >= Integer.BYTES) {
                int head = in.clear().getInt(next);
                int length = head & (1 << LENGTH_BITS) - 1;
                Mesh.require(head >>> LENGTH_BITS < KINDS.length && length <= MOST_BYTES);
                if (end - next < Integer.BYTES + length) {
                    break;
                }
                in.position(next + Integer.BYTES).limit(in.position() + length);
                next = in.limit();
                Objects.requireNonNull(handlers.get(KINDS[head >>> LENGTH_BITS]))
                        .take(node, in);
                Mesh.require(!in.hasRemaining());
            }
        } finally {
            in.clear();
            if (next == 0) {
                in.position(end);
            } else {
                in.position(next).limit(end).compact();
            }
        }
    }

    private static ByteBuffer withRoom(ByteBuffer buffer, int length) {
        return buffer.remaining() >= length + buffer.position() / 2
                ? buffer
                : allocate(2 * (buffer.position() + length)).put(buffer.flip());
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(LITTLE_ENDIAN);
    }
}
