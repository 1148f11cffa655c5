package prn.fpga.internal.link;

import static prn.fpga.internal.tools.Tool.failure;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import prn.fpga.internal.wire.Batch;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Identity;
import prn.fpga.internal.wire.Kind;
import prn.fpga.internal.wire.Mode;
import prn.fpga.internal.wire.Reply;
import prn.fpga.internal.wire.Request;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * A board at the end of a serial line. Any failure is an {@link java.io.UncheckedIOException} that names its cause,
 * after which no output can be trusted. Only one thread at a time may use a board.
 */
public final class Board implements AutoCloseable {
    private final SerialLine line;
    private final Link link;
    private final Identity identity;
    private final Runnable afterClose;
    private final Batch batch = new Batch();
    private int session;
    private int number;
    private int settlingCycles;

    /** The minor cycles that this board's network has been found to need beyond ours. */
    private int extraCycles;

    /** Opens a port, and shakes hands. {@code afterClose} runs when the port is closed again, for whatever reason. */
    Board(String port, int baud, Runnable afterClose) {
        this.afterClose = afterClose;
        try {
            line = new SerialLine(port, baud);
        } catch (RuntimeException e) {
            afterClose.run();
            throw e;
        }
        link = new Link(line);
        try {
            identity = link.handshake();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Identity identity() {
        return identity;
    }

    /**
     * Resets the board's network to this shape. Ports that the shape leaves over are given the operators' identities.
     */
    public void open(Shape shape, Mode mode) {
        CoreSize size = identity.size();
        requireEnough("ports", size.ports(), shape.ports());
        requireEnough("elements", size.elements(), shape.elements());
        List<Operator> operators = shape.operators();
        openSession(() -> Request.open(session, number, mode, operators));
        settlingCycles = new CoreSize(size.ports(), shape.elements()).settlingCycles();

        StateVector identities = new StateVector(shape.elements());
        for (int element = 0; element < shape.elements(); element++) {
            identities.set(element, operators.get(element).identity(), 0);
        }
        for (int port = shape.ports(); port < size.ports(); port++) {
            write(port, identities);
        }
    }

    /** Resets the board's network, and starts a self-test, in which the board generates its own vectors. */
    public void openSelfTest(List<Operator> operators, int seed, int pause) {
        openSession(() -> Request.openSelfTest(session, number, operators, seed, pause));
    }

    /** Runs {@code cycles} more minor cycles of a self-test, and returns the signature of all cycles so far. */
    public long signatureAfter(long cycles) {
        for (long left = cycles; ; left -= Request.MAX_CYCLES) {
            Reply reply = send(Kind.EXCHANGE, (int) Math.min(left, Request.MAX_CYCLES));
            if (left <= Request.MAX_CYCLES) {
                return reply.signature().orElseThrow(() -> broken("a self-test has no signature"));
            }
        }
    }

    /**
     * Returns the minor cycles after which the output includes a vector, wherever in an input cycle it was written. For
     * a slower network than ours, this includes only as much delay as {@link #settle} has seen so far.
     */
    public int settlingCycles() {
        return settlingCycles + extraCycles;
    }

    /**
     * Repeats exchanges, with ever longer waits, until the output is as expected. Returns false if that takes longer
     * than {@link CoreSize#latencyBound}.
     */
    public boolean settle(StateVector expected, StateVector output) {
        int waited = settlingCycles();
        exchange(waited, output);
        for (int more = 1; !output.equals(expected); more *= 2) {
            if (waited >= identity.size().latencyBound()) {
                return false;
            }
            exchange(more, output);
            waited += more;
        }
        extraCycles = waited - settlingCycles;
        return true;
    }

    /** Returns the median wall-clock time of a few requests that change nothing. */
    public long roundTripNs() {
        long[] times = new long[9];
        for (int trip = 0; trip < times.length; trip++) {
            long startNs = System.nanoTime();
            link.exchange(Request.hello());
            times[trip] = System.nanoTime() - startNs;
        }
        Arrays.sort(times);
        return times[times.length / 2];
    }

    /**
     * Adds a vector to the next exchange. If the batch is full, the earlier vectors are first sent in an exchange of
     * their own.
     */
    public void write(int port, StateVector vector) {
        if (!batch.hasRoomFor(vector)) {
            send(Kind.EXCHANGE, 0);
        }
        batch.add(port, vector);
    }

    /** Commits the vectors written, lets this many minor cycles pass (if free-running, at least), and reads OUT. */
    public void exchange(int cycles, StateVector output) {
        read(send(Kind.EXCHANGE, cycles), output);
    }

    /** Does an exchange that also reads the tree's nodes, the root first. They hold still only in stepped mode. */
    public void inspect(int cycles, StateVector output, StateVector nodes) {
        read(send(Kind.INSPECT, cycles), output, nodes);
    }

    /** Returns what has happened on the link, by JSON key. */
    public Map<String, Long> statistics() {
        return link.statistics();
    }

    @Override
    public void close() {
        line.close();
        afterClose.run();
    }

    void requireFullWidth() {
        CoreSize size = identity.size();
        if (!size.isFullWidth()) {
            throw failure("the board on " + line.name() + " has " + size.valueBits() + "-bit values and "
                    + size.tagBits() + "-bit tags, and this needs 64 bits of both; prn cosim can check a narrow board");
        }
    }

    private void requireEnough(String what, int available, int needed) {
        if (available < needed) {
            throw failure("the board on " + line.name() + " has too few " + what + ": " + available
                    + ", and this run needs " + needed + "; see prn board build --" + what);
        }
    }

    private void openSession(Supplier<Request> opening) {
        for (int before = session; session == before || session == 0; ) {
            session = ThreadLocalRandom.current().nextInt();
        }
        number++;
        batch.clear();
        link.expectSession(0);
        link.exchange(opening.get());
        link.expectSession(session);
    }

    private Reply send(Kind kind, int cycles) {
        Reply reply = link.exchange(Request.exchange(kind, session, number + 1, cycles, batch));
        number++;
        batch.clear();
        return reply;
    }

    private void read(Reply reply, StateVector... vectors) {
        if (!reply.readInto(vectors)) {
            throw broken("a reply has the wrong elements");
        }
    }

    private UncheckedIOException broken(String how) {
        return failure("the board on " + line.name() + " breaks the protocol: " + how);
    }
}
