package prn.models.internal.trace;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Set;
import prn.models.internal.trace.Attribution.Between;

/** The captured bytes of one packet, and the ways from a link header down to the outermost IP header. */
final class Headers {
    static final Attribution TOO_SHORT = new Attribution.Unknown("too short for its link header");
    static final int SNAP_BYTES = 8;

    // EtherTypes. A value up to MAX_LLC_LENGTH says that an LLC header follows.
    private static final int MAX_LLC_LENGTH = 1500;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int MPLS = 0x8847;
    private static final int MPLS_MULTICAST = 0x8848;
    private static final int PPPOE_SESSION = 0x8864;
    private static final Set<Integer> VLAN = Set.of(0x8100, 0x88a8, 0x9100);

    /** IPv4, Van Jacobson's uncompressed TCP, and IPv6. */
    private static final Set<Integer> PPP_IP = Set.of(0x21, 0x2f, 0x57);

    private static final Set<Integer> PPP_MPLS = Set.of(0x281, 0x283);
    private static final int PPPOE_BYTES = 6;

    private final ByteBuffer bytes;

    Headers(ByteBuffer bytes) {
        this.bytes = bytes.order(ByteOrder.BIG_ENDIAN);
    }

    /** Looks under any tags and labels. */
    Optional<Attribution> payload(int etherType, int start) {
        int type = etherType;
        int at = start;
        while (true) {
            if (VLAN.contains(type) && has(at + 4)) {
                type = word(at + 2);
                at += 4;
            } else if (type <= MAX_LLC_LENGTH && isSnap(at)) {
                type = word(at + 6);
                at += SNAP_BYTES;
            } else {
                return switch (type) {
                    case IPV4, IPV6 -> ip(at);
                    case MPLS, MPLS_MULTICAST -> mpls(at);
                    case PPPOE_SESSION -> pppoe(at);
                    default -> Optional.empty();
                };
            }
        }
    }

    /** Whether this is the LLC header that an EtherType follows (RFC 1042). */
    boolean isSnap(int at) {
        return has(at + SNAP_BYTES) && integer(at) == 0xaaaa0300 && word(at + 4) == 0;
    }

    Optional<Attribution> pppoe(int at) {
        return ppp(at + PPPOE_BYTES);
    }

    /** Begins at the protocol number, which is one byte long if that byte is odd (RFC 1661, section 6.5). */
    Optional<Attribution> ppp(int at) {
        if (!has(at + 2)) {
            return Optional.empty();
        }
        boolean compressed = octet(at) % 2 == 1;
        int protocol = compressed ? octet(at) : word(at);
        int body = at + (compressed ? 1 : 2);
        return PPP_IP.contains(protocol) ? ip(body) : PPP_MPLS.contains(protocol) ? mpls(body) : Optional.empty();
    }

    Optional<Attribution> ip(int at) {
        if (has(at + 20) && octet(at) >> 4 == 4 && (octet(at) & 0xf) >= 5) {
            return Optional.of(new Between(Addresses.ipv4(bytes, at + 12), Addresses.ipv4(bytes, at + 16)));
        }
        if (has(at + 40) && octet(at) >> 4 == 6) {
            return Optional.of(new Between(Addresses.ipv6(bytes, at + 8), Addresses.ipv6(bytes, at + 24)));
        }
        return Optional.empty();
    }

    private Optional<Attribution> mpls(int start) {
        for (int at = start; has(at + 4); at += 4) {
            boolean lastLabel = (octet(at + 2) & 1) != 0;
            if (lastLabel) {
                return ip(at + 4);
            }
        }
        return Optional.empty();
    }

    /** Returns the packet from an offset on, which is nothing if it ends before that. */
    Headers from(long offset) {
        int start = (int) Math.min(offset, bytes.limit());
        return new Headers(bytes.slice(start, bytes.limit() - start));
    }

    boolean has(int length) {
        return bytes.limit() >= length;
    }

    String mac(int at) {
        return Addresses.mac(bytes, at);
    }

    int octet(int at) {
        return bytes.get(at) & 0xff;
    }

    int word(int at) {
        return bytes.getChar(at);
    }

    int littleEndianWord(int at) {
        return Character.reverseBytes(bytes.getChar(at));
    }

    int integer(int at) {
        return bytes.getInt(at);
    }
}
