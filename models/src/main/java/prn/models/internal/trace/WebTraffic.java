package prn.models.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A small intranet whose clients browse, fetch files, type at remote shells and run X programs, each over TCP. It
 * follows the web trace of Kodukula's thesis, section 4.2.2. Sizes and pauses have heavy tails, which is what makes
 * such traffic bursty on every scale. Pauses are about a hundredth of a person's, so that a short trace has overlap.
 */
public final class WebTraffic implements PacketSource {
    private static final int HOSTS_PER_SERVER = 8;
    private static final int LINK_DELAY_NS = 100_000;
    /** 100 Mbit/s. */
    private static final int NS_PER_BYTE = 80;

    private static final int HEADER_BYTES = 54;
    private static final int MIN_FRAME_BYTES = 60;
    private static final int SEGMENT_BYTES = 1460;
    private static final int MAX_WINDOW_SEGMENTS = 16;
    private static final int THINKING_NS = 20_000_000;
    private static final int KEYSTROKE_NS = 1_000_000;
    private static final int HANDLING_NS = 10_000;

    private final Agenda agenda = new Agenda();
    private final List<String> servers = new ArrayList<>();
    private final Random random;

    public WebTraffic(int endpoints, long seed) {
        random = new Random(seed);
        List<String> hosts = PacketSource.names("host", endpoints);
        for (int index = 0; index < endpoints; index++) {
            String host = hosts.get(index);
            if (index % HOSTS_PER_SERVER == 0) {
                servers.add(host);
            } else {
                agenda.at(random.nextInt(3 * THINKING_NS), () -> startSession(host));
            }
        }
    }

    @Override
    public Packet next() {
        return agenda.nextPacket();
    }

    @Override
    public long linkDelayNs() {
        return LINK_DELAY_NS;
    }

    private void startSession(String client) {
        Session session = new Session(client, servers.get(random.nextInt(servers.size())));
        session.handshake();
        switch (random.nextInt(10)) {
            case 0 -> session.exchange("FTP", 30, heavyTailed(20_000));
            case 1 -> session.interact("TELNET", 1, 1);
            case 2 -> session.interact("X11", 32, 200);
            default -> {
                for (int objects = heavyTailed(2); objects > 0; objects--) {
                    session.exchange("HTTP", 300 + random.nextInt(200), heavyTailed(2_000));
                }
            }
        }
        session.handshake();
        agenda.at(session.timeNs + heavyTailed(THINKING_NS), () -> startSession(client));
    }

    /** Draws from a Pareto distribution of shape 1.5, cut off at 50 times its least value. */
    private int heavyTailed(int least) {
        return (int) (least * Math.min(50, StrictMath.pow(1 - random.nextDouble(), -1 / 1.5)));
    }

    /** One TCP connection, planned from its first packet to its last. */
    private final class Session {
        private final String client;
        private final String server;
        private long timeNs = agenda.nowNs();
        private int windowSegments = 2;

        Session(String client, String server) {
            this.client = client;
            this.server = server;
        }

        /** Opens or closes the connection. */
        void handshake() {
            flight(client, server, "TCP", 0);
            flight(server, client, "TCP", 0);
            flight(client, server, "TCP", 0);
        }

        void interact(String protocol, int inputBytes, int leastOutputBytes) {
            for (int inputs = heavyTailed(8); inputs > 0; inputs--) {
                timeNs += heavyTailed(KEYSTROKE_NS);
                exchange(protocol, inputBytes, heavyTailed(leastOutputBytes));
            }
        }

        /** Sends a request, and its reply a window at a time with slow start. */
        void exchange(String protocol, int requestBytes, int replyBytes) {
            flight(client, server, protocol, requestBytes);
            for (int left = replyBytes; left > 0; ) {
                int bytes = Math.min(left, windowSegments * SEGMENT_BYTES);
                flight(server, client, protocol, bytes);
                flight(client, server, "TCP", 0);
                left -= bytes;
                windowSegments = Math.min(2 * windowSegments, MAX_WINDOW_SEGMENTS);
            }
        }

        /** Sends segments back to back, and waits until the far end has handled the last. */
        private void flight(String from, String to, String protocol, int bytes) {
            int left = bytes;
            do {
                int length = Math.max(MIN_FRAME_BYTES, HEADER_BYTES + Math.min(left, SEGMENT_BYTES));
                agenda.send(new Packet(timeNs, from, to, protocol, length));
                timeNs += (long) length * NS_PER_BYTE;
                left -= SEGMENT_BYTES;
            } while (left > 0);
            timeNs += LINK_DELAY_NS + heavyTailed(HANDLING_NS);
        }
    }
}
