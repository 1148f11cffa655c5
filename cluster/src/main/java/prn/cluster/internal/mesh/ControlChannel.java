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
 * The conversation that the processes' main threads have, as a stream to and from each. Unlike the rest of the mesh, these
 * wait. What is written is behind every frame that was sent before, so reading it also tells that those have been handled.
 */
public final class ControlChannel {
    private static final int PIECE_BYTES = 1 << 15;
    private static final int MOST_BACKLOG = 1 << 20;

    private final Mesh mesh;
    private final Map<Integer, DataInputStream> ins = new HashMap<>();

    /** Something to write or to read. */
    public interface Letter<S> {
        void pass(S stream) throws IOException;
    }

    public ControlChannel(Mesh mesh) {
        this.mesh = mesh;
        for (int other : mesh.others()) {
            ins.put(other, new DataInputStream(new In(mesh.link(other))));
        }
    }

    /** Returns whether another process has begun to say something. */
    public boolean hasAny() {
        return Arrays.stream(mesh.others())
                .anyMatch(other -> !mesh.link(other).channel.isEmpty());
    }

    public void write(int to, Letter<DataOutputStream> letter) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new Out(to), PIECE_BYTES))) {
            letter.pass(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        mesh.await(() -> mesh.backlog(to) == 0);
    }

    public void writeToAll(Letter<DataOutputStream> letter) {
        for (int other : mesh.others()) {
            write(other, letter);
        }
    }

    /** Reads something, and returns what is made of it. */
    public <T> T read(int from, Reading<T> reading) {
        try {
            return reading.from(Objects.requireNonNull(ins.get(from)));
        } catch (IOException | IndexOutOfBoundsException e) {
            throw Aborts.lost(mesh.nameOf(from) + " has sent mail that makes no sense");
        }
    }

    public void take(int from, Letter<DataInputStream> letter) {
        read(from, in -> {
            letter.pass(in);
            return in;
        });
    }

    /** Reads a value. */
    public interface Reading<T> {
        T from(DataInputStream in) throws IOException;
    }

    /** Has node 0 decide something once all have come this far, and returns that in every process. */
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
                        Frame.MAIL,
                        Arrays.copyOfRange(bytes, offset + done, offset + Math.min(length, done + PIECE_BYTES)));
            }
        }
    }

    /** A piece stays in the queue until all of it is read. */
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
            if (link.channel.isEmpty()) {
                mesh.await(() -> link.gone || !link.channel.isEmpty());
            }
            byte[] piece = link.channel.peek();
            if (piece == null) {
                mesh.pump();
                throw Aborts.lost(mesh.nameOf(link.node) + " has left");
            }
            int count = Math.min(length, piece.length - taken);
            System.arraycopy(piece, taken, bytes, offset, count);
            taken += count;
            if (taken == piece.length) {
                link.channel.remove();
                taken = 0;
            }
            return count;
        }
    }
}
