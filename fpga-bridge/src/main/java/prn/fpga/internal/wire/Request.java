package prn.fpga.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import prn.network.Operator;
import prn.network.StateVector;

/** A frame from the host. It is built once, and sent as often as it takes. */
public final class Request {
    public static final int MAX_CYCLES = 0xFFFF;

    private static final int HEADER_BYTES = 8;
    private static final int SELF_TEST_MODE = 2;
    private static final byte END_OF_VECTORS = (byte) 0xFF;

    private final Kind kind;
    private final int session;
    private final short number;
    private final ByteBuffer content;

    private Request(Kind kind, int session, int number, int bodyBytes) {
        this.kind = kind;
        this.session = session;
        this.number = (short) number;
        content = ByteBuffer.allocate(HEADER_BYTES + bodyBytes).order(ByteOrder.LITTLE_ENDIAN);
        content.put((byte) Frames.VERSION).put((byte) kind.code).putInt(session).putShort(this.number);
    }

    public static Request hello() {
        return new Request(Kind.HELLO, 0, 0, 0);
    }

    public static Request open(int session, int number, Mode mode, List<Operator> operators) {
        return open(session, number, mode == Mode.FREE ? 1 : 0, operators);
    }

    /** Returns the OPEN of a session in which the board makes its own vectors. */
    public static Request openSelfTest(int session, int number, List<Operator> operators, int seed, int pause) {
        Request request = open(session, number, SELF_TEST_MODE, operators);
        StateVector setting = new StateVector(1);
        setting.set(0, Integer.toUnsignedLong(seed), pause);
        Elements.write(setting, request.content);
        return request;
    }

    private static Request open(int session, int number, int mode, List<Operator> operators) {
        Request request = new Request(Kind.OPEN, session, number, 2 + operators.size() + Elements.MAX_BYTES);
        request.content.put((byte) mode).put((byte) operators.size());
        operators.forEach(operator -> request.content.put((byte) code(operator)));
        return request;
    }

    /** Returns an EXCHANGE or an INSPECT. Only the low 16 bits of the number count. */
    public static Request exchange(Kind kind, int session, int number, int cycles, Batch batch) {
        if (cycles < 0 || cycles > MAX_CYCLES) {
            throw new IllegalArgumentException("an exchange runs 0 to " + MAX_CYCLES + " minor cycles, not " + cycles);
        }
        Request request = new Request(kind, session, number, Short.BYTES + batch.bytes.position() + 1);
        request.content.putShort((short) cycles);
        request.content.put(batch.bytes.array(), 0, batch.bytes.position()).put(END_OF_VECTORS);
        return request;
    }

    /** Returns an operator's number, on the line and at prn_core's pins. */
    public static int code(Operator operator) {
        return switch (operator) {
            case MIN -> 0;
            case MAX -> 1;
            case SUM -> 2;
            case AND -> 3;
            case OR -> 4;
        };
    }

    /** Returns what goes between the frame's flags, before escapes and without the CRC. */
    public byte[] content() {
        return Arrays.copyOf(content.array(), content.position());
    }

    public boolean isAnsweredBy(Reply reply) {
        return reply.kind() == kind && (kind == Kind.HELLO || (reply.session() == session && reply.number() == number));
    }
}
