package prn.fpga.internal.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import prn.network.StateVector;

/** The host's frame decoder, and what it carries. {@code ProtocolTest} gives the board's the same treatment. */
class FramesTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    /** Bytes that are rich in flags and escapes. */
    @Provide
    Arbitrary<byte[]> bytes() {
        return Arbitraries.oneOf(Arbitraries.bytes(), Arbitraries.of((byte) 0x7E, (byte) 0x7D, (byte) 0x5E, (byte) 0))
                .array(byte[].class)
                .ofMinSize(1)
                .ofMaxSize(200);
    }

    @Test
    void theCrcIsEthernetsLowByteFirst() {
        assertThat(HEX.formatHex(Frames.encode("123456789".getBytes(US_ASCII))))
                .isEqualTo("7E 31 32 33 34 35 36 37 38 39 26 39 F4 CB 7E");
    }

    @Test
    void theManualsExampleIsWhatIsSent() throws Exception {
        StateVector vector = new StateVector(2);
        vector.set(0, 0x17E, 0);
        vector.set(1, Long.MAX_VALUE, 5);
        Request request = Request.exchange(Kind.EXCHANGE, 0x0A0B0C0D, 2, 4, new Batch().add(1, vector));
        assertThat(Files.readString(Path.of(System.getProperty("prn.root"), "docs/formats/wire-protocol.md")))
                .contains(HEX.formatHex(Frames.encode(request.content())));
    }

    @Property(seed = "1")
    void anyGarbageGivesNoFrameAndTheNextFrameIsFound(
            @ForAll("bytes") byte[] garbage, @ForAll("bytes") byte[] content) {
        assertThat(decode(garbage, Frames.encode(content))).containsExactly(content);
    }

    @Property(seed = "1", tries = 5000)
    void aDamagedFrameIsLostOrUnharmedAndItsRepeatArrives(
            @ForAll("bytes") byte[] content,
            @ForAll @IntRange(max = 1000) int where,
            @ForAll @IntRange(max = 3) int how,
            @ForAll byte noise) {
        byte[] frame = Frames.encode(content);
        int at = where % frame.length;
        byte[] replacement = switch (how) {
            case 0 -> new byte[0];
            case 1 -> new byte[] {(byte) (frame[at] ^ noise)};
            case 2 -> new byte[] {frame[at], frame[at]};
            default -> new byte[] {noise, frame[at]};
        };
        assertThat(decode(
                        Arrays.copyOf(frame, at), replacement, Arrays.copyOfRange(frame, at + 1, frame.length), frame))
                .hasSizeBetween(1, 2)
                .allSatisfy(found -> assertThat(found).isEqualTo(content));
    }

    @Test
    void anEndlessFrameIsDroppedAndTheNextIsFound() {
        byte[] content = {1, 2, 3};
        assertThat(decode(Frames.encode(new byte[3 * FrameDecoder.MAX_BYTES]), Frames.encode(content)))
                .containsExactly(content);
    }

    @Property(seed = "1")
    void elementsSurviveTheLine(@ForAll @Size(8) long[] words) {
        StateVector sent = new StateVector(4);
        sent.load(words, 0);
        ByteBuffer bytes = ByteBuffer.allocate(4 * Elements.MAX_BYTES);
        Elements.write(sent, bytes);
        Reply reply = new Reply(Kind.EXCHANGE, 1, (short) 1, (byte) 0, bytes.flip());
        StateVector received = new StateVector(4);
        assertThat(reply.readInto(received)).isTrue();
        assertThat(received).isEqualTo(sent);
        assertThat(reply.readInto(new StateVector(3))).isFalse();
        assertThat(reply.readInto(new StateVector(5))).isFalse();
    }

    @Property(seed = "1")
    void anIntactFrameOfGarbageIsNoIdentityAndNoLongVector(@ForAll("bytes") byte[] body) {
        byte[] content = ByteBuffer.allocate(9 + body.length)
                .put(new byte[] {1, (byte) 0x81, 0, 0, 0, 0, 0, 0, 0})
                .put(body)
                .array();
        Reply reply = Reply.parse(content).orElseThrow();
        assertThat(reply.identity()).isEmpty();
        assertThat(reply.readInto(new StateVector(body.length + 1))).isFalse();
        assertThat(Reply.parse(Arrays.copyOf(content, 8))).isEmpty();
    }

    private static List<byte[]> decode(byte[]... pieces) {
        FrameDecoder decoder = new FrameDecoder();
        List<byte[]> found = new ArrayList<>();
        for (byte[] piece : pieces) {
            for (byte octet : piece) {
                if (decoder.accept(octet) == FrameDecoder.Found.FRAME) {
                    found.add(decoder.content());
                }
            }
        }
        return found;
    }
}
