package prn.models.internal.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.models.internal.trace.Captures.read;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTraceReaderTest {
    private static final String PLAIN = "Time,Source,Destination,Length\n0.000000001,é,b,60\n1.5,b,é,1514\n";

    private static void assertIsPlain(Trace trace) {
        assertThat(trace.names).containsExactly("b", "é");
        assertThat(trace.times).containsExactly(1_499_999_999, 0);
        assertThat(trace.destinations).containsExactly(1, 0);
        assertThat(trace.lengths).containsExactly(1514, 60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void readsEveryEncoding(String charset) throws IOException {
        assertIsPlain(read(PLAIN.getBytes(Charset.forName(charset))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF" + PLAIN,
                "My capture\r\n\r\nsep=;\r\nLENGTH;destination;TIME;Source\r\n1.514;é;1,5;b\r\n;;;\r\n60;b;0,000000001;é",
                "time\tsrc\tdst\tlen\n1300475167.000000001\té\tb\t60\n1300475168.5\tb\té\t1514\n",
                "Time (ms), Source, Destination, Length\n1e-6, \"é\", b, 60\n\"1,500.0\", b, é, 1514.0\n",
                "Time,Source,Destination,Length\n2011-03-18T23:59:59.000000001Z,é,b,60\n2011-03-19 01:00:00.5+01:00,b,é,1514\n",
                "Time,Source,Destination,Length\n\"Mar 18, 2011 19:06:07.000000001 CET\",é,b,60\n\"Mar 18, 2011 19:06:08.5 CET\",b,é,1514\n",
                "Time,Source,Destination,Length\n1/2/2024 11:59:59.000000001 AM,é,b,60\n1/2/2024 12:00:00.5 PM,b,é,1514\n",
                "0.000000001,é,b,60\n1.5,b,é,1514\n",
                "Date,Time,Source,Destination,Length\n2011-03-18,23:59:59.000000001,é,b,60\n2011-03-19,00:00:00.5,b,é,1514\n",
                "Timestamp,Time,src,dst,len\n2011-03-18 23:59,23:59:59.000000001,é,b,60\n2011-03-19 00:00,00:00:00.5,b,é,1514\n",
                "frame.time_epoch,eth.src,eth.dst,ip.src_host,ip.dst_host,frame.len\n0.000000001,x,y,é,b,60\n1.5,x,y,b,é,1514\n",
                "# no header\n-0.999999999,é,b,6.0E+01\n0.5,b,e\u0301,1.514E+03\n",
                "Time,Source,Destination,Info,Length\n0.000000001,é,b,\"two\n\n\"\"lines\"\", a\",60\n1.5,b,é,5\" disk,1514",
                "_ws.col.Time|_ws.col.Source|_ws.col.Destination|_ws.col.Length\n0.000000001|é|b|60\n1.5|b|é|1514",
                "```csv\n" + PLAIN + "```\n",
                "Time,Source,Destination,Length\n0.000000001,é,b,60\nTime,Source,Destination,Length\n1.5,b,é,1514",
                "No.,Time,Source,Destination,Length\n1,0.000000001,é,b,60\n2,1.5,b,é,1514\nTotal,1.500000001,,,1574",
            })
    void readsWhatPeopleSave(String text) throws IOException {
        assertIsPlain(read(text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,a,b/soon,a,b|line 3, column 1: \"soon\" is not a time",
                "1,a|line 2, column 3: the row ends",
                "1,,b|line 2, column 2: the source is empty",
                "1,a,b,-4|line 2, column 4: \"-4\" is not a length",
                "1,5,a,b,60|line 2, column 5: more fields",
                "1300475167000,a,b|overflows 64-bit nanoseconds",
                "1,a,b/2024-01-01 00:00:00,a,b|but the first row has a number",
                "1-2-2024 10:00,a,b/2-2-2024 10:00,a,b|could be day first or month first",
                "23:59:59,a,b/00:00:01,a,b|may be on another day",
                "1,a,b/2,\"a,b/3,a,b|a quote is not closed",
                "1,a,b/#NUM!,a,b|line 3, column 1: \"#NUM!\" is not a time",
                "#####,a,b|is not a time",
                "1,\"a,b/2,a\",b|line 2, column 2: a quote is not closed",
                "999,a,b/\"1,500\",a,b|could have a decimal comma or a thousands mark",
                "0.5,a,b/\"1,5\",a,b|another decimal mark",
                "1,a,b,60.000|is not a length",
                "1,a,b,60.5|is not a length",
                "1,a,b,4294967356|is not a length",
                "/|there are no packets",
            })
    void namesWhatIsWrong(String rows, String message) {
        byte[] bytes = ("Time,Source,Destination,Length\n" + rows.replace('/', '\n')).getBytes(UTF_8);
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5;a;b;60/2,000;a;b;9,000|1999500000000|9000",
                "0,5;a;b;60/2.000;a;b;9.000|1999500000000|9000",
                "0;a;b;60,0/2,000;a;b;64,000|2000000000|64",
                "0;a;b;60/1,234,567;a;b;1 514|1234567000000000|1514",
            })
    void earlierRowsSettleAMark(String rows, long spanNs, int lastLength) throws IOException {
        Trace trace = read(("Time;Source;Destination;Length\n" + rows.replace('/', '\n')).getBytes(UTF_8));
        assertThat(trace.spanNs()).isEqualTo(spanNs);
        assertThat(trace.lengths).containsExactly(60, lastLength);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "45352.6,a,b,60/45353.1,a,b,60|a spreadsheet's day numbers",
                "1,é,b,60|read as Windows-1252",
                "1,a,b\033[0m,60|an endpoint's name, as in \"b<U+001B>[0m\"",
                "1,a,b,/2,a,b|count as 0 bytes: 2 of them",
                "1,a,b,60/Total,,,60|a row of totals is left out",
            })
    void warnsOfWhatItAssumes(String rows, String warning) throws IOException {
        byte[] bytes = ("Time,Source,Destination,Length\n" + rows.replace('/', '\n')).getBytes(ISO_8859_1);
        assertThat(read(bytes).warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void skipsWhatWiresharkCouldNotAttribute() throws IOException {
        Trace trace = read("Time,Source,Destination,Protocol\n1,a,b,TCP\n2,a,,ARP\n3,,,LLC".getBytes(UTF_8));
        assertThat(trace.packets()).isEqualTo(3);
        assertThat(trace.skipped()).containsOnlyKeys("no destination", "no source or destination");
    }

    @Test
    void refusesAZeroByteInAName() {
        assertThatThrownBy(() -> read("Time,Source,Destination\n1,a,b\0c".getBytes(UTF_8)))
                .hasMessageContaining("line 2, column 3: the text has a zero byte");
    }

    @ParameterizedTest
    @CsvSource({"1b, 001B", "85, 0085", "9b, 009B", "200f, 200F", "202e, 202E", "2028, 2028", "2066, 2066"})
    void aMessageShowsWhatCannotBeSeen(String code, String shown) {
        String text = "x" + Character.toString(Integer.parseInt(code, 16)) + "prn: y";
        for (String row : new String[] {text + ",a,b,60", "1,a,b," + text}) {
            assertThatThrownBy(() -> read(("Time,Source,Destination,Length\n" + row).getBytes(UTF_8)))
                    .hasMessageContaining("\"x<U+" + shown + ">prn: y\" is not a");
        }
    }

    @Test
    void namesAMissingColumn() {
        assertThatThrownBy(() -> read("Time,Source\n1,a".getBytes(UTF_8)))
                .hasMessageContaining("no column named destination;");
    }

    @Test
    void aDashIsNoAddress() throws IOException {
        assertThat(read("Time,Source,Destination\n0,a,b\n1,-,-\n".getBytes(UTF_8))
                        .endpoints())
                .isEqualTo(2);
    }

    @Test
    void columnsInAnotherOrderWithNoHeaderBringAWarning() throws IOException {
        assertThat(read("0.5,60,192.0.2.1\n0.7,74,192.0.2.2\n".getBytes(UTF_8)).warnings())
                .singleElement()
                .asString()
                .contains("plain numbers");
        assertThat(read("0.5,1,2\n0.7,2,1\n".getBytes(UTF_8)).warnings()).isEmpty();
    }
}
