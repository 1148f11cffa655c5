package prn.models.internal.trace;

import static prn.models.internal.trace.Headers.TOO_SHORT;

import java.nio.ByteBuffer;
import java.util.Set;
import prn.models.internal.trace.Attribution.Between;
import prn.models.internal.trace.Attribution.Unknown;

/** One packet of any link type. Its endpoints are its outermost IP addresses, or else its link addresses. */
final class Frame {
    // Link types, as tcpdump.org numbers them.
    private static final int BSD_LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int PPP = 9;
    private static final int OLD_RAW_IP = 12;
    private static final int OPENBSD_RAW_IP = 14;
    private static final int PPP_HDLC = 50;
    private static final int PPPOE = 51;
    private static final int RAW_IP = 101;
    private static final int CISCO_HDLC = 104;
    private static final int WIFI = 105;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int NETBSD_HDLC = 112;
    private static final int LINUX_COOKED = 113;
    private static final int WIFI_PRISM = 119;
    private static final int WIFI_RADIOTAP = 127;
    private static final int WIFI_AVS = 163;
    private static final int PPPD = 166;
    private static final int PER_PACKET_INFORMATION = 192;
    private static final int PPP_WITH_DIRECTION = 204;
    private static final int CISCO_HDLC_WITH_DIRECTION = 205;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int NFLOG = 239;
    private static final int LINUX_COOKED_2 = 276;

    /** AF_INET, and AF_INET6 on Linux, Windows, NetBSD, FreeBSD and macOS. */
    private static final Set<Integer> IP_FAMILIES = Set.of(2, 10, 23, 24, 28, 30);

    private static final Set<Integer> CISCO_ADDRESSES = Set.of(0x0f00, 0x8f00);
    private static final int PPP_ADDRESS_AND_CONTROL = 0xff03;
    private static final int COOKED_BROADCAST = 1;
    private static final int NFLOG_PAYLOAD = 9;
    private static final Attribution NOT_IP = new Unknown("no IP header, and no link addresses");

    private final Headers in;

    Frame(ByteBuffer bytes) {
        this(new Headers(bytes));
    }

    private Frame(Headers in) {
        this.in = in;
    }

    Attribution attribute(int linkType) {
        return switch (linkType) {
            case ETHERNET -> in.has(14) ? ethernet() : TOO_SHORT;
            case LINUX_COOKED ->
                in.has(16) ? in.payload(in.word(14), 16).orElseGet(() -> cooked(in.word(0), in.word(4), 6)) : TOO_SHORT;
            case LINUX_COOKED_2 ->
                in.has(20)
                        ? in.payload(in.word(0), 20).orElseGet(() -> cooked(in.octet(10), in.octet(11), 12))
                        : TOO_SHORT;
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> in.has(4) ? loopback() : TOO_SHORT;
            case RAW_IP, OLD_RAW_IP, OPENBSD_RAW_IP, RAW_IPV4, RAW_IPV6 ->
                in.ip(0).orElse(NOT_IP);
            case PPP, PPP_HDLC, CISCO_HDLC, NETBSD_HDLC -> serial(0);
            case PPP_WITH_DIRECTION, CISCO_HDLC_WITH_DIRECTION -> serial(1);
            case PPPD -> in.ppp(2).orElse(NOT_IP);
            case PPPOE -> in.pppoe(0).orElse(NOT_IP);
            case NFLOG -> in.has(4) ? netfilterLog() : TOO_SHORT;
            case WIFI -> WifiFrame.bare(in);
            case WIFI_RADIOTAP -> WifiFrame.afterRadiotap(in);
            case WIFI_PRISM, WIFI_AVS -> WifiFrame.afterPrismOrAvs(in);
            case PER_PACKET_INFORMATION -> in.has(8) ? wrapped() : TOO_SHORT;
            default -> new Unknown("link type " + linkType + " is not supported");
        };
    }

    private Attribution ethernet() {
        return in.payload(in.word(12), 14).orElseGet(() -> new Between(in.mac(6), in.mac(0)));
    }

    /** A cooked header has only the sender's address, so only a broadcast has two known ends. */
    private Attribution cooked(int packetType, int addressLength, int address) {
        return packetType == COOKED_BROADCAST && addressLength == Addresses.MAC_BYTES
                ? new Between(in.mac(address), Addresses.BROADCAST)
                : new Unknown("no IP header, and a Linux cooked header has no destination");
    }

    /** The family is in the byte order of the machine that captured it, which need not be the file's. */
    private Attribution loopback() {
        int family = in.integer(0);
        return IP_FAMILIES.contains(family) || IP_FAMILIES.contains(Integer.reverseBytes(family))
                ? in.ip(4).orElse(NOT_IP)
                : NOT_IP;
    }

    /** Captures of serial lines hold PPP and Cisco HDLC under either's link type, so the first two bytes decide. */
    private Attribution serial(int at) {
        if (!in.has(at + 4)) {
            return TOO_SHORT;
        }
        return (CISCO_ADDRESSES.contains(in.word(at))
                        ? in.payload(in.word(at + 2), at + 4)
                        : in.ppp(in.word(at) == PPP_ADDRESS_AND_CONTROL ? at + 2 : at))
                .orElse(NOT_IP);
    }

    /** Each attribute has a length and a type. Types are small, which shows the capturing machine's byte order. */
    private Attribution netfilterLog() {
        for (int at = 4; in.has(at + 4); ) {
            boolean bigEndian = in.octet(6) == 0;
            int length = bigEndian ? in.word(at) : in.littleEndianWord(at);
            if ((bigEndian ? in.word(at + 2) : in.littleEndianWord(at + 2)) == NFLOG_PAYLOAD) {
                return in.ip(at + 4).orElse(NOT_IP);
            }
            at += Math.max(4, (length + 3) & ~3);
        }
        return NOT_IP;
    }

    /** A PPI header gives its own length, and the link type of what follows. */
    private Attribution wrapped() {
        int linkType = in.littleEndianWord(4);
        return linkType == PER_PACKET_INFORMATION
                ? new Unknown("a PPI header within a PPI header")
                : new Frame(in.from(in.littleEndianWord(2))).attribute(linkType);
    }
}
