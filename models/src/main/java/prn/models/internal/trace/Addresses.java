package prn.models.internal.trace;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses as Wireshark writes them with name resolution off, so that a capture and its export give the same run. */
final class Addresses {
    static final int MAC_BYTES = 6;
    static final String BROADCAST = "ff:ff:ff:ff:ff:ff";
    static final Pattern IPV4_TEXT = Pattern.compile("\\d{1,3}(?:\\.\\d{1,3}){3}");
    static final Pattern MAC_TEXT = Pattern.compile("\\p{XDigit}{2}(?::\\p{XDigit}{2}){5}");
    static final Pattern IPV6_TEXT =
            Pattern.compile("(?:\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}|[\\p{XDigit}:]{0,37}::[\\p{XDigit}:.]{0,43}");

    private static final String ANY = "(?:" + IPV4_TEXT + "|" + MAC_TEXT + "|" + IPV6_TEXT + ")";
    /** A tunnel, or an ICMP error that quotes a packet, has an address in each header. The first is the outermost. */
    private static final Pattern SEVERAL = Pattern.compile("(" + ANY + ")[,;| ] ?" + ANY + "(?:[,;| ].*)?");
    /** Wireshark adds its role to an address in an 802.11 control frame, and to a name its number as well. */
    private static final Pattern WITH_ROLE =
            Pattern.compile("(\\S+)(?: \\(" + MAC_TEXT + "\\))? \\((?:RA|TA|BSSID)\\)");

    private static final Pattern NOT_AVAILABLE = Pattern.compile("(?i)#?N/A");
    private static final int IPV6_GROUPS = 8;
    private static final HexFormat MAC = HexFormat.ofDelimiter(":");

    private Addresses() {}

    /** Returns the endpoint that a cell of an export names, which is empty if there is none. */
    static String inCell(String cell) {
        if (cell.chars().allMatch(each -> ",;| /".indexOf(each) < 0)) {
            return cell.equals("-") ? "" : cell;
        }
        Matcher found = SEVERAL.matcher(cell);
        if (found.matches() || found.usePattern(WITH_ROLE).matches()) {
            return found.group(1);
        }
        return found.usePattern(NOT_AVAILABLE).matches() ? "" : cell;
    }

    static String mac(ByteBuffer bytes, int at) {
        byte[] address = new byte[MAC_BYTES];
        bytes.get(at, address);
        return MAC.formatHex(address);
    }

    static String ipv4(ByteBuffer bytes, int at) {
        int address = bytes.getInt(at);
        return (address >>> 24) + "." + ((address >> 16) & 0xff) + "." + ((address >> 8) & 0xff) + "."
                + (address & 0xff);
    }

    /** Follows RFC 5952: the first of the longest runs of two or more zero groups is left out. */
    static String ipv6(ByteBuffer bytes, int at) {
        int gapStart = 0;
        int gapLength = 0;
        int zeros = 0;
        for (int group = 0; group < IPV6_GROUPS; group++) {
            zeros = bytes.getChar(at + 2 * group) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gapLength = zeros;
                gapStart = group + 1 - zeros;
            }
        }
        if (gapLength < 2) {
            return groups(bytes, at, 0, IPV6_GROUPS);
        }
        if (gapStart == 0 && (gapLength == 6 || (gapLength == 5 && bytes.getChar(at + 10) == 0xffff))) {
            return (gapLength == 6 ? "::" : "::ffff:") + ipv4(bytes, at + 12);
        }
        return groups(bytes, at, 0, gapStart) + "::" + groups(bytes, at, gapStart + gapLength, IPV6_GROUPS);
    }

    private static String groups(ByteBuffer bytes, int at, int from, int to) {
        StringJoiner text = new StringJoiner(":");
        for (int group = from; group < to; group++) {
            text.add(Integer.toHexString(bytes.getChar(at + 2 * group)));
        }
        return text.toString();
    }
}
