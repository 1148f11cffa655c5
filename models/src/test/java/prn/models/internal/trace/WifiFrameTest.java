package prn.models.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Address N is 02:00:00:00:00:0N, and HEAD is a duration, addresses 1 to 3 and a sequence number. */
class WifiFrameTest {
    private static final String IP = "10.0.0.1 > 192.168.0.200";

    /** Returns the ends or the reason for none. Every shorter snapshot must be read without an exception. */
    private static String attribute(int linkType, String digits) {
        byte[] frame = Captures.hex(digits.replace("HEAD", "0000 @1 @2 @3 1000")
                .replace("@", "02000000000")
                .replace("PRISM", "44000000 90000000" + "00".repeat(136)));
        Attribution found = Headers.TOO_SHORT;
        for (int snapshot = 0; snapshot <= frame.length; snapshot++) {
            found = new Frame(ByteBuffer.wrap(frame, 0, snapshot)).attribute(linkType);
        }
        return found instanceof Attribution.Between ends
                ? (ends.source() + " > " + ends.destination()).replace("02:00:00:00:00:0", "@")
                : ((Attribution.Unknown) found).reason();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "data|0800 HEAD SNAP 0800 IPV4|" + IP,
                "QoS|8801 HEAD 0000 SNAP 86dd IPV6|fe80::1 > ff02::fb",
                "QoS and HT control|8881 HEAD 0000 00000000 SNAP 0800 IPV4|" + IP,
                "strictly ordered, so no HT control|0881 HEAD SNAP 0800 IPV4|" + IP,
                "four addresses|8803 HEAD @4 0000 SNAP 8100 0005 0800 IPV4|" + IP,
                "mesh|8803 HEAD @4 0001 021f00000000 @5 @6 SNAP 0800 IPV4|" + IP,
                "A-MSDU|8802 HEAD 8000 @5 @6 001c SNAP 0800 IPV4|" + IP,
                "A-MSDU of ARP|8802 HEAD 8000 @5 @6 0008 SNAP 0806|@6 > @5",
                "falsely marked as an A-MSDU|8802 HEAD 8000 SNAP 0800 IPV4|" + IP,
                "EAPOL|0802 HEAD SNAP 888e IPV4|@3 > @1",
                "protected, ad hoc|0840 HEAD SNAP 0800 IPV4|@2 > @1",
                "protected, to an access point|0841 HEAD SNAP 0800 IPV4|@2 > @3",
                "protected, from an access point|0842 HEAD SNAP 0800 IPV4|@3 > @1",
                "protected, between access points|0843 HEAD @4 SNAP 0800 IPV4|@4 > @3",
                "a later fragment|0800 0000 @1 @2 @3 1100 SNAP 0800 IPV4|@2 > @1",
                "null|4801 HEAD|@2 > @3",
                "beacon|8000 HEAD SNAP 0800 IPV4|@2 > @1",
                "RTS|b400 0000 @1 @2|@2 > @1",
                "RTS that signals its bandwidth|b400 0000 @1 030000000002|@2 > @1",
                "block ack|9400 0000 @1 @2 0500 0000|@2 > @1",
                "ACK|d400 0000 @1 deadbeef 0000|an 802.11 ACK, CTS or control wrapper names no sender",
                "CTS|c400 0000 @1|an 802.11 ACK, CTS or control wrapper names no sender",
                "version 1|0900 HEAD|an 802.11 frame of an unknown version or type",
                "cut off|0803 HEAD|too short for its link header",
            })
    void everyKindOfFrameReadsTheSameUnderEveryRadioHeader(String kind, String frame, String expected) {
        assertThat(attribute(105, frame)).as(kind).isEqualTo(expected);
        assertThat(attribute(127, "0000 0800 00000000" + frame)).isEqualTo(expected);
        assertThat(attribute(119, "PRISM" + frame)).isEqualTo(expected);
        assertThat(attribute(119, "80211001 0000000c 00000000" + frame)).isEqualTo(expected);
        assertThat(attribute(163, "80211002 00000008" + frame)).isEqualTo(expected);
        assertThat(attribute(192, "0000 0800 69000000" + frame)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0000 0900 02000000 20|8801 HEAD 0000 ffff SNAP 0800 IPV4|" + IP,
                "0000 0900 02000000 30|0801 HEAD SNAP 0800 IPV4 deadbeef|" + IP,
                "0000 0900 04000000 60|8801 HEAD 0000 SNAP 0800 IPV4|" + IP,
                "0000 1100 03000000 4040404040404040 20|8801 HEAD 0000 ffff SNAP 0800 IPV4|" + IP,
                "0000 1900 03000080 00000000 40404040 4040404040404040 20|8801 HEAD 0000 ffff SNAP 0800 IPV4|" + IP,
                "0000 0900 02000000 50|0801 HEAD SNAP 0800 IPV4 deadbeef|an 802.11 frame failed its checksum",
                "0000 ff00 02000000 00|0801 HEAD|too short for its link header",
                "0000 0000 00000000|0801 HEAD|too short for its link header",
            })
    void radiotapFlagsAreFoundAndHeeded(String radiotap, String frame, String expected) {
        assertThat(attribute(127, radiotap + frame)).isEqualTo(expected);
    }
}
