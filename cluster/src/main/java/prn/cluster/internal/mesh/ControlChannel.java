package prn.cluster.internal.mesh;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * Byte streams between the main threads of the processes, one in each direction. Unlike the rest of the mesh, these
 * calls block. Data is queued behind every frame that was sent earlier, so a reader also knows that those frames have
 * been handled.
 */
public final class ControlChannel {
    private static final int PIECE_BYTES = 1 << 15;
    private static final int MOST_BACKLOG = 1 << 20;

    private final Mesh mesh;
    private final Map<Integer, DataInputStream> ins = new HashMap<>();

    /** Writes to, or reads from, one of the channel's streams. */
    public interface Transfer<S> {
        void pass(S stream) throws IOException;
    }

    public ControlChannel(Mesh mesh) {
        this.mesh = mesh;
        for (int other : mesh.others()) {
            ins.put(other, new DataInputStream(new In(mesh.link(other))));
        }
    }

    /** Returns whether there is unread data from any other process. */
    public boolean hasAny() {
        return Arrays.stream(mesh.others())
                .anyMatch(other -> !mesh.link(other).controlPieces.isEmpty());
    }

    public void write(int to, Transfer<DataOutputStream> transfer) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new Out(to), PIECE_BYTES))) {
            transfer.pass(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        mesh.await(() -> mesh.backlog(to) == 0);
    }

    public void writeToAll(Transfer<DataOutputStream> transfer) {
        for (int other : mesh.others()) {
            write(other, transfer);
        }
    }

    /** Reads a value from another process, and returns it. */
    public <T> T read(int from, Reading<T> reading) {
        try {
            return reading.from(Objects.requireNonNull(ins.get(from)));
        } catch (IOException | IndexOutOfBoundsException e) {
            throw Aborts.lost(mesh.nameOf(from) + " has sent mail that makes no sense");
        }
    }

    public void take(int from, Transfer<DataInputStream> transfer) {
        read(from, in -> {
            transfer.pass(in);
            return in;
        });
    }

    /** Reads a value. */
    public interface Reading<T> {
        T from(DataInputStream in) throws IOException;
    }

    /**
     * A barrier with a reduction. Once every process has called it, node 0 combines their values and applies
     * {@code decision}. Every process gets the result.
     */
    public long decide(long own, LongBinaryOperator combine, LongUnaryOperator decision) {
        if (mesh.node() != 0) {
            write(0, out -> out.writeLong(own));
            return read(0, DataInputStream::readLong);
        }
        long decided = decision.applyAsLong(Arrays.stream(mesh.others())
                .mapToLong(other -> read(other, DataInputStream::readLong))
                .reduce(own, combine));
        writeToAll(out -> out.writeLong(decided));
        return decided;
    }

    private final class Out extends OutputStream {
        private final int to;

        Out(int to) {
            this.to = to;
        }

        @Override
        public void write(int bits) {
            write(new byte[] {(byte) bits}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int done = 0; done < length; done += PIECE_BYTES) {
                mesh.await(() -> mesh.backlog(to) < MOST_BACKLOG);
                mesh.send(
                        to,
                        Frame.CONTROL,
                        Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + PIECE_BYTES)));
            }
        }
    }

    /** Reads the pieces that a link has received. A piece stays in the queue until all of it is read. */
    private final class In extends InputStream {
        private final Link link;
        private final byte[] one = new byte[1];
        private int taken;

        In(Link link) {
            this.link = link;
        }

        @Override
        public int read() {
            read(one, 0, 1);
            return one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            if (length == 0) {
                return 0;
            }
            if (link.controlPieces.isEmpty()) {
                mesh.await(() -> link.gone || !link.controlPieces.isEmpty());
            }
            byte[] piece = link.controlPieces.peek();
            if (piece == null) {
                mesh.pump();
                throw Aborts.lost(mesh.nameOf(link.node) + " has left");
            }
            int count = Math.min(length, piece.length - taken);
            System.arraycopy(piece, taken, bytes, offset, count);
            taken += count;
            if (taken == piece.length) {
                link.controlPieces.remove();
                taken = 0;
            }
            return count;
        }
    }
}
