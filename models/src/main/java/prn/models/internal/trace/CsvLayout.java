package prn.models.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a CSV file hold what. Columns count from 0, and a missing one is -1.
 *
 * @param date a second column that may have the date, where the time's has only the time of day
 * @param addresses the pairs of columns in which a row's endpoints are looked for, in that order
 * @param unitExponent the power of ten that turns a plain number in the time column into nanoseconds
 * @param gaps whether the header says that each time counts from the row before
 */
record CsvLayout(
        char separator,
        int columns,
        int time,
        int date,
        List<Ends> addresses,
        int length,
        int protocol,
        int unitExponent,
        boolean gaps,
        boolean hasHeader) {
    static final List<String> REQUIRED = List.of("time", "source", "destination");

    private static final Pattern UNIT =
            Pattern.compile("(.*?)[ _]*[(\\[_ ](s|sec|secs|seconds|ms|us|[µμ]s|ns|bytes)[)\\]]?");
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z]");

    // Each list is in order of preference.
    private static final List<String> TIME = keys("time, timestamp, frame.time_epoch, frame.time_relative,"
            + " _ws.col.time, _ws.col.cls_time, frame.time, datetime, utc time, absolute time, epoch, ts");
    private static final List<String> DATE = keys("date, timestamp, datetime");
    private static final List<String> GAP = keys("frame.time_delta_displayed, frame.time_delta, delta time displayed,"
            + " delta time, time delta, delta, _ws.col.delta_time_dis, _ws.col.delta_time");
    private static final List<String> SOURCE =
            keys("source, src, _ws.col.source, _ws.col.def_src, ip.src, ip.src_host, source ip,"
                    + " src ip, source address, ipv6.src, ipv6.src_host, eth.src, from, wlan.sa, wlan.ta");
    private static final List<String> DESTINATION = keys(
            "destination, dst, dest, _ws.col.destination, _ws.col.def_dst,"
                    + " ip.dst, ip.dst_host, destination ip, dst ip, destination address, ipv6.dst, ipv6.dst_host, eth.dst, to, wlan.da, wlan.ra");
    private static final List<List<String>> FALLBACKS = List.of(
            keys("ip.src, ip.dst"),
            keys("ip.src_host, ip.dst_host"),
            keys("ipv6.src, ipv6.dst"),
            keys("ipv6.src_host, ipv6.dst_host"),
            keys("eth.src, eth.dst"),
            keys("wlan.sa, wlan.da"),
            keys("wlan.ta, wlan.ra"));
    private static final List<String> LENGTH = keys("length, len, frame.len, size, bytes, _ws.col.length");
    private static final List<String> PROTOCOL = keys("protocol, _ws.col.protocol");

    record Ends(int source, int destination) {}

    /** Reads a row as a header. Columns that it does not name are -1. */
    static CsvLayout ofHeader(char separator, List<String> fields) {
        List<String> names = new ArrayList<>();
        List<String> units = new ArrayList<>();
        for (String field : fields) {
            String name = field.toLowerCase(Locale.ROOT);
            Matcher unit = UNIT.matcher(name.length() > 64 ? "" : name);
            boolean hasUnit = unit.matches();
            names.add(key(hasUnit ? unit.group(1) : name));
            units.add(hasUnit ? unit.group(2) : "s");
        }
        boolean gaps = find(names, TIME) < 0;
        int time = find(names, gaps ? GAP : TIME);
        int exponent = switch (time < 0 ? "s" : units.get(time)) {
            case "ms" -> 6;
            case "us", "µs", "μs" -> 3;
            case "ns" -> 0;
            default -> 9;
        };
        List<Ends> addresses = Stream.concat(
                        Stream.of(new Ends(find(names, SOURCE), find(names, DESTINATION))),
                        FALLBACKS.stream()
                                .filter(names::containsAll)
                                .map(pair -> new Ends(names.indexOf(pair.get(0)), names.indexOf(pair.get(1)))))
                .distinct()
                .toList();
        return new CsvLayout(
                separator,
                fields.size(),
                time,
                find(names, DATE),
                addresses,
                find(names, LENGTH),
                find(names, PROTOCOL),
                exponent,
                gaps,
                true);
    }

    /** Returns the layout of a file with no header: time, source, destination and perhaps length. */
    static CsvLayout positional(char separator, int columns) {
        return new CsvLayout(
                separator, columns, 0, -1, List.of(new Ends(1, 2)), columns == 4 ? 3 : -1, -1, 9, false, false);
    }

    int source() {
        return addresses.get(0).source();
    }

    int destination() {
        return addresses.get(0).destination();
    }

    /** Whether a column is one of those that are read. */
    boolean uses(int column) {
        return column == time
                || column == length
                || addresses.stream().anyMatch(ends -> column == ends.source() || column == ends.destination());
    }

    /** Returns the required columns that the header lacks. */
    List<String> missing() {
        int[] found = {time, source(), destination()};
        return IntStream.range(0, found.length)
                .filter(index -> found[index] < 0)
                .mapToObj(REQUIRED::get)
                .toList();
    }

    /** Whether a row is a header with this layout. Every time has a digit, which spares most rows the work. */
    boolean isHeader(List<String> fields) {
        return time < fields.size()
                && fields.get(time).chars().noneMatch(Character::isDigit)
                && equals(ofHeader(separator, fields));
    }

    private static List<String> keys(String names) {
        return Stream.of(names.split(",", -1)).map(CsvLayout::key).toList();
    }

    private static String key(String name) {
        return PUNCTUATION.matcher(name).replaceAll("");
    }

    private static int find(List<String> names, List<String> wanted) {
        return wanted.stream()
                .mapToInt(names::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }
}
