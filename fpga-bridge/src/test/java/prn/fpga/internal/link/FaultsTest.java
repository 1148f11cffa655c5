package prn.fpga.internal.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.fpga.internal.link.Bench.connect;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Frames;
import prn.fpga.internal.wire.Identity;
import prn.fpga.internal.wire.Mode;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/** Each fault has its own message, in the exception that gives exit code 3. Every port is a terminal made here. */
@Tag("slow")
class FaultsTest {
    /** A reply to HELLO up to the widths: 4 ports, 4 elements. */
    private static final String IDENTITY = "0181" + "00000000" + "0000" + "00" + "50524e" + "0404";

    @TempDir
    Path folder;

    @Test
    void noSuchPort() {
        assertFails(() -> connect(folder.resolve("missing").toString()), "there is no serial port");
    }

    @Test
    void notAPort() throws Exception {
        Path file = Files.writeString(folder.resolve("notes"), "mine");
        assertFails(() -> connect(file.toString()), "is not a serial port");
        assertFails(() -> connect(folder.toString()), "is not a serial port");
        assertThat(file).hasContent("mine");
    }

    /** In a JVM of its own, which if this is root gives up the right to ignore permissions. */
    @Test
    void noPermission() throws Exception {
        try (VirtualBoard board = Bench.plugIn(0)) {
            Files.setPosixFilePermissions(Path.of(board.port()), Set.of());
            boolean root = Files.isReadable(Path.of(board.port()));
            assertThat(connectElsewhere(
                            board.port(), root ? List.of("setpriv", "--bounding-set=-dac_override") : List.of()))
                    .contains("no permission to open " + board.port(), "dialout");
        }
    }

    @Test
    void busy() throws Exception {
        try (VirtualBoard board = Bench.plugIn(0);
                Board first = connect(board.port())) {
            assertFails(() -> connect(board.port()), "is busy");
            assertThat(connectElsewhere(board.port(), List.of())).contains("is busy");
            first.open(minima(1, 1), Mode.FREE);
        }
    }

    @Test
    void silentDevice() throws Exception {
        assertDeviceFails(request -> new byte[0], "nothing answers on");
    }

    @Test
    void chatteringDevice() throws Exception {
        assertDeviceFails(request -> "$GPGGA,~,1*47\r\n".getBytes(US_ASCII), "no answer to the handshake");
    }

    @Test
    void loopback() throws Exception {
        assertDeviceFails(Frames::encode, "it echoes what it is sent");
    }

    @Test
    void anotherVersion() throws Exception {
        assertDeviceFails(request -> frame("0285"), "speaks version 2 of the protocol, and this is version 1");
    }

    @Test
    void impossibleIdentity() throws Exception {
        assertDeviceFails(request -> frame(IDENTITY + "4041" + "00127a00"), "is not a PRN board");
    }

    @Test
    void narrowBoard() throws Exception {
        assertDeviceFails(request -> frame(IDENTITY + "2010" + "00127a00"), "32-bit values and 16-bit tags");
    }

    @Test
    void replyWithTooFewElements() throws Exception {
        assertDeviceFails(
                request -> {
                    byte[] reply = Arrays.copyOf(request, 10);
                    reply[1] |= (byte) 0x80;
                    reply[8] = reply[9] = 0;
                    return request[1] == 1 ? frame(IDENTITY + "4040" + "00127a00") : Frames.encode(reply);
                },
                "breaks the protocol");
    }

    /** The first boards end their identity with the clock. */
    @Test
    void aBoardWithoutTheSelfTestIsNoFault() throws Exception {
        try (FakeDevice device = new FakeDevice(folder, request -> frame(IDENTITY + "4040" + "00127a00"));
                Board board = connect(device.port())) {
            assertThat(board.identity()).isEqualTo(new Identity(new CoreSize(4, 4), 8_000_000, false));
        }
    }

    @Test
    void wrongBaud() {
        try (VirtualBoard board = Bench.plugIn(0)) {
            assertFails(() -> connect(board.port(), 115_200), "answers at 2000000, not 115200; add --baud 2000000");
        }
    }

    @Test
    void tooSmallABoardIsRefusedAndLetGo() {
        try (VirtualBoard board = Bench.plugIn(0)) {
            assertFails(() -> network(board.port(), 6, 4), "too few ports: 5, and this run needs 6");
            assertFails(() -> network(board.port(), 5, 41), "too few elements: 40, and this run needs 41");
        }
    }

    @Test
    void resetMidRun() {
        try (VirtualBoard board = Bench.plugIn(0);
                BoardNetwork network = running(board)) {
            board.pressReset();
            assertNextStepFails(network, "was reset");
        }
    }

    @Test
    void unpluggedMidRun() {
        VirtualBoard board = Bench.plugIn(0);
        try (BoardNetwork network = running(board)) {
            board.close();
            assertNextStepFails(network, "unplugged");
        }
    }

    @Test
    void theHeartbeatNoticesAResetWhileNothingIsWritten() {
        try (VirtualBoard board = Bench.plugIn(0);
                BoardNetwork network = running(board)) {
            board.pressReset();
            assertFails(
                    () -> {
                        while (!network.step()) {
                            Thread.sleep(5);
                        }
                    },
                    "was reset");
        }
    }

    /** A write would block for ever once the terminal was full. */
    @Test
    void aBoardThatStopsReadingIsSentABoundedAmount() throws Exception {
        try (VirtualBoard board = Bench.plugIn(0);
                BoardNetwork network = running(board)) {
            long sentBefore = network.statistics().get("bytesSent");
            assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + board.processId())
                            .start()
                            .waitFor())
                    .isZero();
            assertNextStepFails(network, "has been silent for 5 s");
            assertThat(network.statistics().get("bytesSent") - sentBefore)
                    .isBetween(Link.MAX_BYTES_IN_FLIGHT / 2L, (long) Link.MAX_BYTES_IN_FLIGHT);
        }
    }

    @Test
    void hopelessNoise() {
        try (VirtualBoard board = Bench.plugIn(0.02);
                BoardNetwork network = network(board.port(), 5, 40)) {
            assertNextStepFails(network, "too noisy");
        }
    }

    /** What {@link #connectElsewhere} runs. */
    public static void main(String[] args) {
        connect(args[0]).close();
    }

    private static String connectElsewhere(String port, List<String> prefix) throws Exception {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), FaultsTest.class.getName(), port));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    private static BoardNetwork running(VirtualBoard board) {
        BoardNetwork network = network(board.port(), 1, 40);
        network.port(0).write(filled(100));
        network.step();
        StateVector output = new StateVector(40);
        assertThat(network.port(0).read(output)).isTrue();
        assertThat(output).isEqualTo(filled(100));
        return network;
    }

    /** Checks, too, that the failure gives the ports no output. */
    private static void assertNextStepFails(BoardNetwork network, String message) {
        network.port(0).write(filled(-200));
        assertFails(network::step, message);
        assertThat(network.port(0).read(new StateVector(40))).isFalse();
    }

    private void assertDeviceFails(UnaryOperator<byte[]> answer, String message) throws Exception {
        try (FakeDevice device = new FakeDevice(folder, answer)) {
            assertFails(
                    () -> {
                        try (BoardNetwork network = network(device.port(), 4, 4)) {
                            network.port(0).write(new StateVector(4));
                            network.step();
                        }
                    },
                    message);
        }
    }

    private static void assertFails(ThrowingCallable action, String message) {
        assertThatThrownBy(action).isInstanceOf(UncheckedIOException.class).hasMessageContaining(message);
    }

    private static BoardNetwork network(String port, int ports, int elements) {
        return new BoardNetwork(connect(port), minima(ports, elements), Mode.FREE);
    }

    private static Shape minima(int ports, int elements) {
        return new Shape(ports, Collections.nCopies(elements, Operator.MIN));
    }

    private static StateVector filled(long word) {
        long[] words = new long[80];
        Arrays.fill(words, word);
        return Bench.vector(words);
    }

    private static byte[] frame(String content) {
        return Frames.encode(HexFormat.of().parseHex(content));
    }
}
