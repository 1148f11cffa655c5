package prn.fpga.internal.link;

import static prn.fpga.internal.tools.Tool.failure;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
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
 * A board at the end of a serial line. Any failure is an {@link java.io.UncheckedIOException} that names its cause, and
 * leaves no output to be believed. One thread at a time.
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
        for (int before = session; session == before || session == 0; ) {
            session = ThreadLocalRandom.current().nextInt();
        }
        batch.clear();
        link.expectSession(0);
        link.exchange(Request.open(session, ++number, mode, operators));
        link.expectSession(session);
        settlingCycles = shape.elements() - 1 + new Shape(size.ports(), operators).reductionCycles();

        StateVector identities = new StateVector(shape.elements());
        for (int element = 0; element < shape.elements(); element++) {
            identities.set(element, operators.get(element).identity(), 0);
        }
        for (int port = shape.ports(); port < size.ports(); port++) {
            write(port, identities);
        }
    }

    /** Returns the minor cycles after which the output includes a vector, wherever in an input cycle it was written. */
    public int settlingCycles() {
        return settlingCycles;
    }

    /** Adds a vector to the next exchange. If that is full, those before it go ahead in an exchange of their own. */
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

    private Reply send(Kind kind, int cycles) {
        Reply reply = link.exchange(Request.exchange(kind, session, number + 1, cycles, batch));
        number++;
        batch.clear();
        return reply;
    }

    private void read(Reply reply, StateVector... vectors) {
        if (!reply.readInto(vectors)) {
            throw failure("the board on " + line.name() + " breaks the protocol: a reply has the wrong elements");
        }
    }
}
