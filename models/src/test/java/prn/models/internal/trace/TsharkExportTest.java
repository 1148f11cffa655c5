package prn.models.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What tshark and Wireshark write, which is not always CSV. In the tables, ~ ends a line. */
class TsharkExportTest {
    private static final String HEADER = "Time,Source,Destination~";

    enum Style {
        TABS("\t", ""),
        COMMAS(",", ""),
        DOUBLE_QUOTES(",", "\""),
        SINGLE_QUOTES(",", "'"),
        SEMICOLONS(";", "\"");

        private final String separator;
        private final String quote;

        Style(String separator, String quote) {
            this.separator = separator;
            this.quote = quote;
        }

        String row(int infoColumn, String info, String... others) {
            List<String> cells = new ArrayList<>(List.of(others));
            cells.add(infoColumn, info);
            return cells.stream()
                    .map(cell -> cell.isEmpty() ? "" : quote + cell + quote)
                    .collect(Collectors.joining(separator, "", "~"));
        }
    }

    private static Trace read(String text, boolean gaps) throws IOException {
        return TraceFiles.read(new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)), gaps);
    }

    private static Trace read(String text) throws IOException {
        return read(text, false);
    }

    @Property(seed = "1", tries = 5000)
    @Tag("slow")
    void anyInfoInAnyColumnLeavesTheOtherCellsAlone(
            @ForAll Style style,
            @ForAll @IntRange(max = 6) int column,
            @ForAll @Chars({'"', '\'', ',', ';', ' ', '\\', 'x', '7'}) @StringLength(max = 8) String text)
            throws IOException {
        String info = "Query" + text;
        String header = "frame.time_relative,ip.src,ip.dst,ipv6.src,ipv6.dst,frame.len";
        Trace trace =
                read(style.row(column, "_ws.col.Info", header.split(",", -1)).replaceAll("[\"']", "")
                        + style.row(column, info, "0.0", "10.0.0.1", "10.0.0.2", "", "", "60")
                        + style.row(column, info, "0.5", "10.0.0.2,10.0.0.8", "10.0.0.1,10.0.0.9", "", "", "70")
                        + style.row(column, info, "1.5", "", "", "fe80::1", "fe80::2", "80"));
        assertThat(trace.names).containsExactly("10.0.0.1", "10.0.0.2", "fe80::1", "fe80::2");
        assertThat(trace.destinations).containsExactly(1, 0, 3);
        assertThat(trace.times).containsExactly(0, 500_000_000, 1_500_000_000);
        assertThat(trace.lengths).containsExactly(60, 70, 80);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"Time\",\"Source\",\"Destination\",\"Info\",\"Length\"~\"0\",\"a\",\"b\",\"SSID=\"x\"\",\"60\"",
                "Time,Source,Destination,Length,Info~\"0\",\"a\",\"b\",\"60\",\"say \\\"x\\\", \\\"y\\\"\"",
                "frame.time_epoch,ip.src,ip.dst,frame.len,_ws.col.Info~0,a,b,60,\"a spreadsheet's~two lines\"",
                "Time,Source,Destination,Info,Length~0,a,b,\"a \"b\", c\",60",
                "frame.time,ip.src,ip.dst,dns.txt,frame.len~\"Mar 1, 2024 14:30:12 CET\",\"a\",\"b\",\"\"x\", y\",\"60\"",
                "frame.time_epoch\t_ws.col.Info\tip.src\tip.dst\tframe.len~0\t\"unclosed\ta\tb\t60",
                "frame.time_epoch\t_ws.col.Info\tip.src\tip.dst\tframe.len~0\t\"closed\" early\ta\tb\t60",
            })
    void otherStrayQuotes(String text) throws IOException {
        Trace trace = read(text);
        assertThat(trace.names).containsExactly("a", "b");
        assertThat(trace.lengths).containsExactly(60);
    }

    @Test
    void commasThatCouldBelongToSeveralCellsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("frame.time_epoch,ip.src,ip.dst,tcp.port,frame.len,_ws.col.Info~0,a,b,1,2,60,x"))
                .withMessageContaining("line 2")
                .withMessageContaining("-E quote=d");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "192.0.2.2,192.0.2.1,192.0.2.3|192.0.2.2",
                "192.0.2.2;192.0.2.1|192.0.2.2",
                "2001:db8::1 ::1|2001:db8::1",
                "1:2:3:4:5:6:7:8,fe80::1|1:2:3:4:5:6:7:8",
                "02:00:00:00:00:01,02:00:00:00:00:02|02:00:00:00:00:01",
                "02:00:00:00:00:01 (TA)|02:00:00:00:00:01",
                "Maker_00:00:01 (02:00:00:00:00:01) (RA)|Maker_00:00:01",
                "Rack 1, left|Rack 1, left",
                "192.0.2.2,80|192.0.2.2,80",
                "N/A|''",
                "#n/a|''",
                "NA|NA",
            })
    void aCellNamesOneEndpoint(String cell, String endpoint) {
        assertThat(Addresses.inCell(cell)).isEqualTo(endpoint);
    }

    @Test
    void eachRowFallsBackFromIpToIpv6ToLinkAddresses() throws IOException {
        Trace trace = read("""
                frame.time_epoch,wlan.ta,wlan.ra,wlan.sa,wlan.da,eth.src,eth.dst,ipv6.src,ipv6.dst,ip.src,ip.dst
                0,x,x,x,x,x,x,x,x,a,b
                1,x,x,x,x,x,x,c,d,N/A,N/A
                2,x,x,x,x,e,f,,,x,
                3,x,x,g,h,,,,,,
                4,i,j,,,,,,,,
                5,,x,,,,,,,,
                6,,,,,,,,,,
                """);
        assertThat(String.join("", trace.names)).isEqualTo("abcdefghij");
        assertThat(trace.destinations).containsExactly(1, 3, 5, 7, 9);
        assertThat(trace.skipped()).isEqualTo(Map.of("no source", 1L, "no source or destination", 1L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipv6.src,ipv6.dst", "wlan.sa,wlan.da", "wlan.ta,wlan.ra"})
    void anyOnePairOfColumnsWillDo(String columns) throws IOException {
        assertThat(read("frame.time_epoch," + columns + "~0,a,b").names).containsExactly("a", "b");
    }

    @Test
    void notAvailableIsNoEndpoint() throws IOException {
        Trace trace = read(HEADER + "0,N/A,N/A~1,a,b~2,a,N/A");
        assertThat(trace.names).containsExactly("a", "b");
        assertThat(trace.skipped()).isEqualTo(Map.of("no destination", 1L, "no source or destination", 1L));
    }

    @ParameterizedTest
    @CsvSource({
        "0 0.5 0.1 0.3 0.0002, true",
        "0 2.0007 2.0006 2.0008, true",
        "0 1 1 1, true",
        "0 1 2 3, false",
        "3 2 1 0, false",
        "0 0 1 1 1, false",
        "0 1 2 3 5 4 6 7 8 9, false",
        "1300000000 1300000005 1300000001 1300000003, false",
        "0:00:00 0:00:05 0:00:01 0:00:03, false"
    })
    void timesThatLookLikeGapsBringAWarning(String times, boolean warned) throws IOException {
        List<String> warnings =
                read(HEADER + times.replace(" ", ",a,b~") + ",a,b").warnings();
        assertThat(warnings).hasSize(warned ? 1 : 0).allMatch(warning -> warning.endsWith("tshark -t d, add --gaps"));
    }

    @ParameterizedTest
    @CsvSource({"Time, true", "frame.time_delta, false", "frame.time_delta_displayed, true", "Delta time, false"})
    void gapsAddUpOverSkippedRowsToo(String column, boolean flag) throws IOException {
        Trace trace = read(column + ",Source,Destination~0,a,b~0.5,,~0.1,a,b~0.3,a,b~-0.000000001,a,b", flag);
        assertThat(trace.times).containsExactly(0, 600_000_000, 899_999_999, 900_000_000);
        assertThat(trace.warnings()).isEmpty();
    }

    @Test
    void timesArePreferredToGaps() throws IOException {
        assertThat(read("frame.time_delta,frame.time_relative,ip.src,ip.dst~0,0,a,b~1,5,a,b")
                        .spanNs())
                .isEqualTo(5_000_000_000L);
    }

    @ParameterizedTest
    @CsvSource({"12:00:00, a gap is a number", "9000000000, the gaps add up to more than"})
    void whatCannotBeAGapIsRefused(String time, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(HEADER + (time + ",a,b~").repeat(2), true))
                .withMessageContaining(message);
    }
}
