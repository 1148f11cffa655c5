package prn.models.internal.trace;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * An endless source of made-up packets, in time order. A seed gives the same packets on every JVM, since sources keep
 * to {@link java.util.Random} and {@link StrictMath}, whose results are specified.
 */
public interface PacketSource {
    int MIN_ENDPOINTS = 2;
    int MAX_ENDPOINTS = 10_000;
    String CSV_HEADER = "Time,Source,Destination,Protocol,Length\n";

    Packet next();

    /** Returns the delay with which a replay delivers each packet before the ones that answer it are sent. */
    long linkDelayNs();

    /** Returns numbered names that sort as their numbers do. */
    static List<String> names(String prefix, int count) {
        String format = "%s-%0" + Integer.toString(count - 1).length() + "d";
        return IntStream.range(0, count)
                .mapToObj(number -> String.format(Locale.ROOT, format, prefix, number))
                .toList();
    }

    record Packet(long timeNs, String source, String destination, String protocol, int length) {
        public String csvRow() {
            String seconds = BigDecimal.valueOf(timeNs, 9).toPlainString();
            return seconds + "," + source + "," + destination + "," + protocol + "," + length + "\n";
        }
    }
}
