package prn.models.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static prn.models.internal.trace.Captures.hex;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {
    private static Attribution attribute(int linkType, byte[] frame, int length) {
        return new Frame(ByteBuffer.wrap(frame, 0, length)).attribute(linkType);
    }

    @ParameterizedTest
    @CsvSource({
        "1, MACS 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "1, MACS 86dd IPV6, fe80::1, ff02::fb",
        "1, MACS 8100 0005 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "1, MACS 88a8 0005 8100 0006 86dd IPV6, fe80::1, ff02::fb",
        "1, MACS 8847 00001040 00002140 IPV4, 10.0.0.1, 192.168.0.200",
        "1, MACS 8864 11000001 0016 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "1, MACS 001c aaaa03000000 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "1, MACS 0800 45000014 00000000 40290000 01010101 02020202 IPV6, 1.1.1.1, 2.2.2.2",
        "1, MACS 0806 IPV4, 00:1a:00:00:00:01, 01:80:c2:00:00:00",
        "1, MACS 0026 424203 0000000000, 00:1a:00:00:00:01, 01:80:c2:00:00:00",
        "1, MACS 0800 4500, 00:1a:00:00:00:01, 01:80:c2:00:00:00",
        "113, 0000 0001 0006 001a000000010000 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "113, 0000 0001 0006 001a000000010000 8100 0005 86dd IPV6, fe80::1, ff02::fb",
        "113, 0001 0001 0006 001a000000010000 0806, 00:1a:00:00:00:01, ff:ff:ff:ff:ff:ff",
        "276, 86dd 0000 00000002 0001 04 06 001a000000010000 IPV6, fe80::1, ff02::fb",
        "276, 0806 0000 00000002 0001 01 06 001a000000010000, 00:1a:00:00:00:01, ff:ff:ff:ff:ff:ff",
        "0, 02000000 IPV4, 10.0.0.1, 192.168.0.200",
        "0, 0000001e IPV6, fe80::1, ff02::fb",
        "108, 00000018 IPV6, fe80::1, ff02::fb",
        "101, IPV6, fe80::1, ff02::fb",
        "12, IPV4, 10.0.0.1, 192.168.0.200",
        "14, IPV4, 10.0.0.1, 192.168.0.200",
        "228, IPV4, 10.0.0.1, 192.168.0.200",
        "229, IPV6, fe80::1, ff02::fb",
        "9, ff03 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "9, 0057 IPV6, fe80::1, ff02::fb",
        "9, 21 IPV4, 10.0.0.1, 192.168.0.200",
        "9, ff03 2f IPV4, 10.0.0.1, 192.168.0.200",
        "9, ff03 0281 00001040 00002140 IPV4, 10.0.0.1, 192.168.0.200",
        "50, ff03 0057 IPV6, fe80::1, ff02::fb",
        "50, 0f00 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "51, 11000001 0016 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "166, 0103 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "204, 01 ff03 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "204, 00 0021 IPV4, 10.0.0.1, 192.168.0.200",
        "104, 0f00 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "104, 8f00 86dd IPV6, fe80::1, ff02::fb",
        "112, 0f00 8847 00002140 IPV4, 10.0.0.1, 192.168.0.200",
        "205, 01 0f00 0800 IPV4, 10.0.0.1, 192.168.0.200",
        "239, 02000000 0800 0100 08000100 0500 0a00 00000000 1800 0900 IPV4, 10.0.0.1, 192.168.0.200",
        "239, 0a000000 0008 0001 86dd0100 0005 000a 00000000 002c 0009 IPV6, fe80::1, ff02::fb",
        "192, 0000 0c00 01000000 00000000 MACS 0800 IPV4, 10.0.0.1, 192.168.0.200",
    })
    void findsTheEndpoints(int linkType, String digits, String source, String destination) {
        byte[] frame = hex(digits);
        assertThat(attribute(linkType, frame, frame.length)).isEqualTo(new Attribution.Between(source, destination));
        for (int snapshot = 0; snapshot < frame.length; snapshot++) {
            if (attribute(linkType, frame, snapshot) instanceof Attribution.Between ends) {
                assertThat(ends.source()).isIn(source, "00:1a:00:00:00:01");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|MACS|too short for its link header",
                "101|4500|no IP header, and no link addresses",
                "0|07000000 IPV4|no IP header, and no link addresses",
                "113|0004 0001 0006 001a000000010000 0806|no IP header, and a Linux cooked header has no destination",
                "9|ff03 c021 IPV4|no IP header, and no link addresses",
                "104|8f00 8035 IPV4|no IP header, and no link addresses",
                "104|0f00|too short for its link header",
                "239|02000000 0000 0100 0000 0100|no IP header, and no link addresses",
                "192|0000 0000 c0000000|a PPI header within a PPI header",
                "192|0000 ffff 01000000|too short for its link header",
                "189|IPV4|link type 189 is not supported",
            })
    void saysWhyThereAreNone(int linkType, String digits, String reason) {
        byte[] frame = hex(digits);
        assertThat(attribute(linkType, frame, frame.length)).isEqualTo(new Attribution.Unknown(reason));
    }

    /** Small bytes make lengths and types that lead further in. */
    @Test
    void noBytesMakeAnyLinkTypeReadPastTheEnd() {
        Random random = new Random(1);
        byte[] likely = hex("00 00 00 00 01 02 03 08 09 0f 21 45 69 7f 80 88 aa ff");
        for (int linkType = 0; linkType < 300; linkType++) {
            for (int tries = 0; tries < 2000; tries++) {
                byte[] frame = new byte[random.nextInt(64)];
                for (int at = 0; at < frame.length; at++) {
                    frame[at] = likely[random.nextInt(likely.length)];
                }
                int type = linkType;
                assertThatNoException().isThrownBy(() -> attribute(type, frame, frame.length));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0000 0000 0000 0000 0000 0000 0000 0000, ::",
        "0000 0000 0000 0000 0000 0000 0000 0001, ::1",
        "2001 0db8 0000 0000 0000 0000 0000 0000, 2001:db8::",
        "2001 0db8 0000 0001 0001 0001 0001 0001, 2001:db8:0:1:1:1:1:1",
        "2001 0000 0000 0001 0000 0000 0000 0001, 2001:0:0:1::1",
        "2001 0db8 0000 0000 0001 0000 0000 0001, 2001:db8::1:0:0:1",
        "0000 0000 0000 0000 0000 ffff c000 0201, ::ffff:192.0.2.1",
        "0000 0000 0000 0000 0000 0000 c000 0201, ::192.0.2.1",
    })
    void shortensIpv6Addresses(String digits, String name) {
        assertThat(Addresses.ipv6(ByteBuffer.wrap(hex(digits)), 0)).isEqualTo(name);
    }
}
