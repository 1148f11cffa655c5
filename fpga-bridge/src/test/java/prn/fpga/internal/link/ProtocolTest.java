package prn.fpga.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.fpga.internal.link.Bench.vector;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.lifecycle.BeforeTry;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.Batch;
import prn.fpga.internal.wire.FrameDecoder;
import prn.fpga.internal.wire.Frames;
import prn.fpga.internal.wire.Identity;
import prn.fpga.internal.wire.Kind;
import prn.fpga.internal.wire.Mode;
import prn.fpga.internal.wire.Reply;
import prn.fpga.internal.wire.Request;
import prn.network.Operator;
import prn.network.StateVector;

/** The board's half of the protocol, spoken to frame by frame. Each try begins with FIRST in port 0 of a sum. */
@Tag("slow")
class ProtocolTest {
    private static final StateVector FIRST = vector(10, 1, 20, 2);
    private static final StateVector SECOND = vector(-0x7E, 0x7D7E, Long.MAX_VALUE, -1);
    private static final int SETTLE = 6;

    /** Five minutes, since jqwik has no time-out. */
    private static final int MOST_SILENT_READS = 3000;

    private final FrameDecoder decoder = new FrameDecoder();
    private final Deque<Reply> replies = new ArrayDeque<>();
    private VirtualBoard board;
    private SerialLine line;
    private int session;

    @BeforeProperty
    void plugIn() {
        board = Bench.plugIn(0);
        line = new SerialLine(board.port(), VirtualBoard.BAUD);
    }

    @BeforeTry
    void openSession() {
        ask(open(++session));
        assertThat(output(exchange(0, SETTLE, new Batch().add(0, FIRST)))).isEqualTo(FIRST);
    }

    @AfterProperty
    void unplug() {
        line.close();
        board.close();
    }

    @Example
    void helloTellsTheSizeAndLeavesTheSessionAlone() {
        assertThat(ask(Request.hello()).identity()).contains(new Identity(Bench.SIZE, 8_000_000, true));
        assertThat(output(exchange(1, SETTLE, new Batch()))).isEqualTo(FIRST);
    }

    @Example
    void aRepeatedRequestDoesNotStepAgain() {
        // Three rows and two elements: the result takes four minor cycles.
        Request threeCycles = exchange(1, 3, new Batch().add(0, SECOND));
        for (int repeat = 0; repeat < 3; repeat++) {
            assertThat(output(threeCycles)).isEqualTo(FIRST);
        }
        assertThat(output(exchange(2, 1, new Batch()))).isEqualTo(SECOND);
    }

    @Example
    void anOldRequestNeverOverwritesANewerVector() {
        output(exchange(1, SETTLE, new Batch().add(0, SECOND)));
        for (Request stale : List.of(
                exchange(0, SETTLE, new Batch().add(0, FIRST)),
                exchange(3, SETTLE, new Batch().add(0, FIRST)),
                Request.exchange(Kind.EXCHANGE, session + 1, 2, SETTLE, new Batch().add(0, FIRST)),
                open(session))) {
            send(stale.content());
            assertThat(next().kind()).isEqualTo(Kind.REFUSED);
        }
        assertThat(output(exchange(1, SETTLE, new Batch().add(0, FIRST)))).isEqualTo(SECOND);
        assertThat(output(exchange(2, SETTLE, new Batch()))).isEqualTo(SECOND);
    }

    @Example
    void afterAResetThereIsNoSessionAndNoOutput() {
        board.pressReset();
        for (int claimed : new int[] {session, 0}) {
            send(Request.exchange(Kind.EXCHANGE, claimed, 1, SETTLE, new Batch())
                    .content());
            Reply reply = next();
            assertThat(reply.kind()).isEqualTo(Kind.REFUSED);
            assertThat(reply.session()).isZero();
            assertThat(reply.body().remaining()).isZero();
        }
    }

    @Example
    void sessionZeroCannotBeOpenedAfterAResetEither() {
        board.pressReset();
        send(open(0).content());
        assertThat(next().kind()).isEqualTo(Kind.REFUSED);
    }

    @Example
    void malformedRequestsAreRefused() {
        String ours = HexFormat.of().toHexDigits(Integer.reverseBytes(session)) + "0100";
        String another = "ffffffff0100";
        for (String content : List.of(
                "0201" + ours, // another version
                "0105" + ours + "0000ff", // no such kind
                "0101" + ours + "00", // too long
                "0103" + ours + "0000", // no end
                "0103" + ours + "0000050000ff", // no such port
                "0103" + ours + "00000000ff", // half a vector
                "0103" + ours + "0000000009000000000000000000ff", // a value of nine bytes
                "0102" + "000000000100" + "000100", // session 0
                "0102" + another + "030100", // no such mode
                "0102" + another + "020100", // a self-test without its seed
                "0102" + another + "0000", // no elements
                "0102" + another + "0029" + "00".repeat(41), // too many
                "0102" + another + "000105")) { // no such operator
            send(HexFormat.of().parseHex(content));
            assertThat(next().kind()).as(content).isEqualTo(Kind.REFUSED);
        }
        assertThat(output(exchange(1, SETTLE, new Batch()))).isEqualTo(FIRST);
    }

    @Provide
    Arbitrary<byte[]> garbage() {
        return Arbitraries.oneOf(Arbitraries.bytes(), Arbitraries.of((byte) 0x7E, (byte) 0x7D, (byte) 1, (byte) 0))
                .array(byte[].class)
                .ofMaxSize(120);
    }

    @Property(seed = "1", tries = 300)
    void garbageChangesNothingAndTheNextFrameIsUnderstood(@ForAll("garbage") byte[] garbage) {
        line.write(garbage);
        assertThat(output(exchange(1, SETTLE, new Batch()))).isEqualTo(FIRST);
    }

    /** The CRC is right and the header plausible, so the parser sees all of it, and may write it to a bank. */
    @Property(seed = "1", tries = 300)
    void anIntactFrameOfGarbageChangesNothing(@ForAll("garbage") byte[] garbage, @ForAll @IntRange(max = 4) int port) {
        byte[] start = exchange(1, SETTLE, new Batch().add(port, SECOND)).content();
        // The garbage takes the end mark's place, and the last byte is not one.
        byte[] content = Arrays.copyOf(start, start.length + garbage.length);
        System.arraycopy(garbage, 0, content, start.length - 1, garbage.length);
        content[content.length - 1] = 0;
        send(content);
        assertThat(next().kind()).isEqualTo(Kind.REFUSED);
        assertThat(output(exchange(1, SETTLE, new Batch()))).isEqualTo(FIRST);
    }

    @Property(seed = "1", tries = 300)
    void noVectorOfADamagedFrameTakesEffect(
            @ForAll @IntRange(max = 1000) int where, @ForAll @IntRange(max = 7) int bit) {
        byte[] frame = Frames.encode(
                exchange(1, SETTLE, new Batch().add(0, SECOND).add(3, SECOND)).content());
        frame[1 + where % (frame.length - 2)] ^= (byte) (1 << bit);
        byte before = ask(Request.hello()).damagedFrames();
        line.write(frame);
        Request check = exchange(1, SETTLE, new Batch());
        assertThat(output(check)).isEqualTo(FIRST);
        assertThat((ask(check).damagedFrames() - before) & 0xFF).isBetween(1, 2);
    }

    /** The sequence numbers wrap with the first exchange. */
    private static Request open(int session) {
        return Request.open(session, 0xFFFF, Mode.STEPPED, List.of(Operator.SUM, Operator.SUM));
    }

    private Request exchange(int number, int cycles, Batch batch) {
        return Request.exchange(Kind.EXCHANGE, session, number, cycles, batch);
    }

    private StateVector output(Request request) {
        StateVector output = new StateVector(2);
        assertThat(ask(request).readInto(output)).isTrue();
        return output;
    }

    /** Sends a request once, and passes over reports of earlier damage. */
    private Reply ask(Request request) {
        send(request.content());
        Reply reply = next();
        while (reply.kind() == Kind.DAMAGED) {
            reply = next();
        }
        assertThat(request.isAnsweredBy(reply)).as("%s", reply).isTrue();
        return reply;
    }

    private void send(byte[] content) {
        line.write(Frames.encode(content));
    }

    private Reply next() {
        byte[] bytes = new byte[256];
        for (int reads = 0; replies.isEmpty(); reads++) {
            assertThat(reads).as("reads without a reply").isLessThan(MOST_SILENT_READS);
            int count = line.read(bytes);
            for (int index = 0; index < count; index++) {
                FrameDecoder.Found found = decoder.accept(bytes[index]);
                assertThat(found).isNotEqualTo(FrameDecoder.Found.DAMAGE);
                if (found == FrameDecoder.Found.FRAME) {
                    replies.add(Reply.parse(decoder.content()).orElseThrow());
                }
            }
        }
        return replies.remove();
    }
}
