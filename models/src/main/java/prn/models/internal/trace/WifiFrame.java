package prn.models.internal.trace;

import static prn.models.internal.trace.Headers.TOO_SHORT;

import java.util.Optional;
import java.util.Set;
import prn.models.internal.trace.Attribution.Between;
import prn.models.internal.trace.Attribution.Unknown;

/**
 * An IEEE 802.11 frame. Its link addresses are those of the first sender and the last receiver, not of an access point
 * between them. All is read from the front, so it does not matter whether a checksum was captured at the end.
 */
final class WifiFrame {
    // The first byte holds the version, the type and the subtype.
    private static final int MANAGEMENT = 0x0;
    private static final int CONTROL = 0x4;
    private static final int DATA = 0x8;
    private static final int QOS = 0x80;
    /** The control wrapper, CTS and ACK. */
    private static final Set<Integer> WITHOUT_SENDER = Set.of(0x74, 0xc4, 0xd4);

    // Flags, in the second byte.
    private static final int TO_DS = 0x01;
    private static final int FROM_DS = 0x02;
    private static final int PROTECTED = 0x40;
    private static final int HT_CONTROL = 0x80;

    private static final int ADDRESS_1 = 4;
    private static final int ADDRESS_2 = 10;
    private static final int ADDRESS_3 = 16;
    private static final int SEQUENCE = 22;
    private static final int ADDRESS_4 = 24;
    private static final int QOS_AGGREGATE = 0x80;
    private static final int SUBFRAME_BYTES = 14;

    private static final int RADIOTAP_HAS_TIMER = 0x01;
    private static final int RADIOTAP_HAS_FLAGS = 0x02;
    private static final int RADIOTAP_PADDED = 0x20;
    private static final int RADIOTAP_BAD_CHECKSUM = 0x40;
    private static final int AVS_MAGIC = 0x8021100;
    private static final int PRISM_BYTES = 144;

    private final Headers in;
    private final boolean padded;

    private WifiFrame(Headers in, boolean padded) {
        this.in = in;
        this.padded = padded;
    }

    static Attribution bare(Headers in) {
        return new WifiFrame(in, false).attribute();
    }

    /** The addresses in a frame that arrived damaged would be endpoints that never existed. */
    static Attribution afterRadiotap(Headers in) {
        if (!in.has(8) || in.littleEndianWord(2) < 8 || !in.has(in.littleEndianWord(2))) {
            return TOO_SHORT;
        }
        int length = in.littleEndianWord(2);
        int flags = radiotapFlags(in, length);
        return (flags & RADIOTAP_BAD_CHECKSUM) != 0
                ? new Unknown("an 802.11 frame failed its checksum")
                : new WifiFrame(in.from(length), (flags & RADIOTAP_PADDED) != 0).attribute();
    }

    /** Some drivers write an AVS header under Prism's link type. */
    static Attribution afterPrismOrAvs(Headers in) {
        return in.has(8)
                ? bare(in.from(in.integer(0) >>> 4 == AVS_MAGIC ? Integer.toUnsignedLong(in.integer(4)) : PRISM_BYTES))
                : TOO_SHORT;
    }

    /**
     * Words of presence bits follow each other while their top bit is set. Only an aligned timer precedes the flags.
     */
    private static int radiotapFlags(Headers in, int length) {
        int at = 8;
        while (at + 4 <= length && in.octet(at - 1) >= 0x80) {
            at += 4;
        }
        if ((in.octet(4) & RADIOTAP_HAS_TIMER) != 0) {
            at = ((at + 7) & ~7) + Long.BYTES;
        }
        return (in.octet(4) & RADIOTAP_HAS_FLAGS) != 0 && at < length ? in.octet(at) : 0;
    }

    private Attribution attribute() {
        if (!in.has(ADDRESS_2)) {
            return TOO_SHORT;
        }
        return switch (in.octet(0) & 0xf) {
            case MANAGEMENT -> between(ADDRESS_2, ADDRESS_1);
            case CONTROL -> control();
            case DATA -> data();
            default -> new Unknown("an 802.11 frame of an unknown version or type");
        };
    }

    private Attribution control() {
        if (WITHOUT_SENDER.contains(in.octet(0))) {
            return new Unknown("an 802.11 ACK, CTS or control wrapper names no sender");
        }
        if (!in.has(ADDRESS_3)) {
            return TOO_SHORT;
        }
        // A sender may set the group bit of its own address, to signal its bandwidth.
        String sender =
                "%02x".formatted(in.octet(ADDRESS_2) & ~1) + in.mac(ADDRESS_2).substring(2);
        return new Between(sender, in.mac(ADDRESS_1));
    }

    private Attribution data() {
        int source = !flag(FROM_DS) ? ADDRESS_2 : flag(TO_DS) ? ADDRESS_4 : ADDRESS_3;
        Attribution link = between(source, flag(TO_DS) ? ADDRESS_3 : ADDRESS_1);
        int qosControl = ADDRESS_4 + (source == ADDRESS_4 ? Addresses.MAC_BYTES : 0);
        boolean qos = (in.octet(0) & QOS) != 0;
        int header = qosControl + (qos ? 2 + (flag(HT_CONTROL) ? 4 : 0) : 0);
        int body = padded ? (header + 3) & ~3 : header;
        if (flag(PROTECTED) || !in.has(body + Headers.SNAP_BYTES) || isLaterFragment()) {
            return link;
        }
        // An A-MSDU is one packet, which goes where its first subframe does. Some drivers mark plain frames as one.
        if (qos && (in.octet(qosControl) & QOS_AGGREGATE) != 0 && !in.isSnap(body)) {
            return in.has(body + SUBFRAME_BYTES)
                    ? ip(body + SUBFRAME_BYTES).orElseGet(() -> between(body + Addresses.MAC_BYTES, body))
                    : link;
        }
        return ip(body).orElse(link);
    }

    /** In a mesh, the LLC header comes after six bytes that begin with a count of further addresses. */
    private Optional<Attribution> ip(int body) {
        boolean mesh = in.has(body + 1) && in.octet(body) <= 2;
        int llc = mesh ? body + 6 + in.octet(body) * Addresses.MAC_BYTES : body;
        return in.isSnap(llc) ? in.payload(in.word(llc + 6), llc + Headers.SNAP_BYTES) : Optional.empty();
    }

    private Attribution between(int source, int destination) {
        return in.has(Math.max(source, destination) + Addresses.MAC_BYTES)
                ? new Between(in.mac(source), in.mac(destination))
                : TOO_SHORT;
    }

    private boolean isLaterFragment() {
        return (in.octet(SEQUENCE) & 0xf) != 0;
    }

    private boolean flag(int mask) {
        return (in.octet(1) & mask) != 0;
    }
}
