package prn.fpga.internal.link;

import static prn.fpga.internal.tools.Tool.failure;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.FrameDecoder;
import prn.fpga.internal.wire.Frames;
import prn.fpga.internal.wire.Identity;
import prn.fpga.internal.wire.Kind;
import prn.fpga.internal.wire.Reply;
import prn.fpga.internal.wire.Request;

/**
 * Gets requests answered over a line that may damage them. One request is under way at a time. It is sent again at the
 * first sign of damage, or after a silence, until it is answered or the link gives up. Only one thread at a time may
 * use a link.
 */
final class Link {
    /**
     * The most bytes that may be sent since the board was last heard. The system's buffers take this much even if
     * nobody reads them.
     */
    static final int MAX_BYTES_IN_FLIGHT = 8192;

    private static final Duration GIVE_UP = Duration.ofSeconds(5);
    private static final Duration HANDSHAKE = Duration.ofMillis(1500);
    private static final Duration PROBE = Duration.ofMillis(150);
    private static final List<Integer> COMMON_BAUDS =
            List.of(2_000_000, 3_000_000, 1_000_000, 921_600, 460_800, 230_400, 115_200, 57_600, 9600);
    private static final long READ_TIMEOUT_NS = SerialLine.READ_TIMEOUT_MS * 1_000_000L;
    private static final long BITS_PER_BYTE = 10;

    private final SerialLine line;
    private final FrameDecoder decoder = new FrameDecoder();
    private final byte[] received = new byte[4096];
    private boolean identified;
    private int session;
    private int bytesInFlight;
    private boolean sendDue;
    private long usualRoundTripNs;
    private byte boardsDamageCount;

    private long exchanges;
    private long retries;
    private long timeouts;
    private long damagedRequests;
    private long damagedReplies;
    private long bytesSent;
    private long bytesReceived;

    Link(SerialLine line) {
        this.line = line;
    }

    /** Asks the device for its identity. If there is no answer, diagnoses why. */
    Identity handshake() {
        Reply reply = attempt(Request.hello(), HANDSHAKE);
        if (reply == null) {
            reply = searchBauds();
        }
        identified = true;
        boardsDamageCount = reply.damagedFrames();
        return reply.identity().orElseThrow(this::foreign);
    }

    /** Makes a frame from any other session a failure. Session 0 turns the check off, while a new session is opened. */
    void expectSession(int session) {
        this.session = session;
    }

    Reply exchange(Request request) {
        long damagedBefore = damagedRequests + damagedReplies;
        long receivedBefore = bytesReceived;
        Reply reply = attempt(request, GIVE_UP);
        if (reply != null) {
            exchanges++;
            return reply;
        }
        String forSoLong = " for " + GIVE_UP.toSeconds() + " s";
        if (damagedRequests + damagedReplies > damagedBefore + 1) {
            throw failure("the line to " + line.name() + " is too noisy: no exchange has got through" + forSoLong);
        }
        throw failure("the board on " + line.name()
                + (bytesReceived > receivedBefore ? " has given no usable answer" : " has been silent") + forSoLong);
    }

    Map<String, Long> statistics() {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("exchanges", exchanges);
        counts.put("retries", retries);
        counts.put("timeouts", timeouts);
        counts.put("damagedRequests", damagedRequests);
        counts.put("damagedReplies", damagedReplies);
        counts.put("bytesSent", bytesSent);
        counts.put("bytesReceived", bytesReceived);
        return counts;
    }

    /**
     * Probes the other baud rates, the default rate for longest. Then tries the given rate again, in case the board was
     * only slow to start.
     */
    private Reply searchBauds() {
        int given = line.baud();
        for (int baud : COMMON_BAUDS) {
            Duration limit = baud == VirtualBoard.BAUD ? HANDSHAKE : PROBE;
            if (baud != given && line.trySetBaud(baud) && attempt(Request.hello(), limit) != null) {
                // The reply may have been a late answer at the given rate.
                line.setBaud(given);
                attempt(Request.hello(), PROBE);
                Reply reply = attempt(Request.hello(), HANDSHAKE.dividedBy(3));
                if (reply != null) {
                    return reply;
                }
                throw failure("wrong baud rate: the board on " + line.name() + " answers at " + baud + ", not " + given
                        + "; add --baud " + baud);
            }
        }
        line.setBaud(given);
        Reply reply = attempt(Request.hello(), PROBE);
        if (reply != null) {
            return reply;
        }
        throw bytesReceived > 0
                ? foreign()
                : failure("nothing answers on " + line.name() + " at " + given + " or any common baud rate; is the"
                        + " bitstream loaded, and is this the board's second port?");
    }

    private @Nullable Reply attempt(Request request, Duration limit) {
        byte[] frame = Frames.encode(request.content());
        long lineNs = frame.length * BITS_PER_BYTE * 1_000_000_000 / line.baud();
        long patienceNs = READ_TIMEOUT_NS / 2 + lineNs + 2 * usualRoundTripNs;
        long nowNs = System.nanoTime();
        long activeAtNs = nowNs;
        long sentAtNs = nowNs;
        int sends = 0;
        sendDue = true;
        for (long waitedNs = 0; waitedNs < limit.toNanos() + lineNs; ) {
            if (sendDue && bytesInFlight + frame.length <= MAX_BYTES_IN_FLIGHT) {
                send(frame);
                retries += sends++ > 0 ? 1 : 0;
                sentAtNs = nowNs;
                activeAtNs = nowNs;
            }
            long receivedBefore = bytesReceived;
            Reply answer = receive(request);
            long beforeNs = nowNs;
            nowNs = System.nanoTime();
            // A process that was suspended, or paused to collect garbage, has not been waiting all that time.
            long roundNs = Math.min(nowNs - beforeNs, 2 * READ_TIMEOUT_NS);
            waitedNs += roundNs;
            if (answer != null) {
                usualRoundTripNs += (Math.min(nowNs - sentAtNs, waitedNs) - usualRoundTripNs) / 8;
                return answer;
            }
            if (identified && bytesReceived > receivedBefore) {
                activeAtNs = nowNs;
            } else if (!sendDue && nowNs - activeAtNs > patienceNs) {
                timeouts++;
                sendDue = true;
            }
        }
        return null;
    }

    private void send(byte[] frame) {
        line.write(frame);
        bytesInFlight += frame.length;
        bytesSent += frame.length;
        sendDue = false;
    }

    /** Takes what has arrived, and returns the request's answer if that was among it. */
    private @Nullable Reply receive(Request request) {
        Reply answer = null;
        int count = line.read(received);
        bytesReceived += count;
        if (identified && count > 0) {
            bytesInFlight = 0;
        }
        for (int index = 0; index < count; index++) {
            FrameDecoder.Found found = decoder.accept(received[index]);
            if (found == FrameDecoder.Found.DAMAGE) {
                damagedReplies++;
                // Resend only to a known board: noise from an unknown device is no reason to send it more.
                sendDue |= identified;
            } else if (found == FrameDecoder.Found.FRAME) {
                Reply reply = believe(decoder.content(), request);
                sendDue |= reply.kind() == Kind.DAMAGED;
                answer = request.isAnsweredBy(reply) ? reply : answer;
            }
        }
        return answer;
    }

    /** Parses an intact frame, and checks that it comes from the board and the session that this link began with. */
    private Reply believe(byte[] content, Request request) {
        if (content[0] != Frames.VERSION) {
            throw failure("the board on " + line.name() + " speaks version " + (content[0] & 0xFF)
                    + " of the protocol, and this is version " + Frames.VERSION
                    + "; load a bitstream from this program's prn board build");
        }
        Reply reply = Reply.parse(content)
                .orElseThrow(() -> Arrays.equals(content, request.content())
                        ? failure("the device on " + line.name() + " is not a PRN board: it echoes what it is sent")
                        : foreign());
        if (session != 0 && reply.session() != session) {
            throw failure("the board on " + line.name()
                    + (reply.session() == 0 ? " was reset" : " was taken over by another host")
                    + ", and has lost this run's vectors");
        }
        if (identified) {
            damagedRequests += (reply.damagedFrames() - boardsDamageCount) & 0xFF;
            boardsDamageCount = reply.damagedFrames();
        }
        return reply;
    }

    private UncheckedIOException foreign() {
        return failure("the device on " + line.name()
                + " is not a PRN board, or the line is too noisy: it sends bytes, but no answer to the handshake");
    }
}
