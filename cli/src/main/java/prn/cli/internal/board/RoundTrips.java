package prn.cli.internal.board;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.time;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.link.Connection;
import prn.text.internal.Histograms;
import prn.text.internal.Json;
import prn.text.internal.Table;

/** The wall-clock times of a board's exchanges. */
final class RoundTrips {
    /** An FTDI chip holds a short reply back until its latency timer runs out, by default after 16 ms. */
    private static final long FTDI_LOWEST_NS = 12_000_000;

    private static final long FTDI_HIGHEST_NS = 20_000_000;
    private static final long FIRST_BUCKET_NS = 125_000;
    private static final int BAR_WIDTH = 40;

    private final Histogram histogram = new Histogram(3);

    private record Bucket(long upToNs, long count) {}

    void add(long ns) {
        histogram.recordValue(ns);
    }

    /** Returns advice if the median, less the time that the bytes take on the line, is an FTDI timer's. */
    @Nullable
    String hint(String system, String port, double lineNs) {
        double waitNs = histogram.getValueAtPercentile(50) - lineNs;
        return waitNs < FTDI_LOWEST_NS || waitNs > FTDI_HIGHEST_NS || port.equals(Connection.VIRTUAL)
                ? null
                : "this looks like an FTDI latency timer of 16 ms; " + remedy(system, port);
    }

    private static String remedy(String system, String port) {
        if (system.equals("Linux")) {
            return "lower it with: echo 1 | sudo tee /sys/bus/usb-serial/devices/" + deviceName(port)
                    + "/latency_timer";
        }
        if (system.startsWith("Windows")) {
            return "set it to 1 in Device Manager, under Ports, " + port + ", Properties, Port Settings, Advanced";
        }
        return system.startsWith("Mac")
                ? "on macOS it is LatencyTimer in the Info.plist of FTDI's own driver (see their note TN_105)"
                : "lower it to 1 ms in the settings of the adapter's driver";
    }

    /** The port may be a link, such as those in /dev/serial/by-id. */
    private static String deviceName(String port) {
        try {
            return String.valueOf(Path.of(port).toRealPath().getFileName());
        } catch (IOException e) {
            return port.substring(port.lastIndexOf('/') + 1);
        }
    }

    Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = Histograms.json(histogram);
        json.put(
                "histogram",
                buckets().stream()
                        .map(bucket -> Json.object("upToNs", bucket.upToNs(), "count", bucket.count()))
                        .toList());
        return json;
    }

    /** The histogram stays out of the first column, whose width would otherwise follow the times, and shift every row. */
    void addTo(Table table) {
        table.row(
                "Round trip",
                "p50 " + time((double) histogram.getValueAtPercentile(50))
                        + ", p99 " + time((double) histogram.getValueAtPercentile(99))
                        + ", max " + time((double) histogram.getMaxValue()) + " wall-clock");
        Table bars = new Table();
        for (Bucket bucket : buckets()) {
            int bar = (int) Math.ceil((double) BAR_WIDTH * bucket.count() / histogram.getTotalCount());
            bars.row(
                    "to " + time((double) bucket.upToNs()),
                    "#".repeat(bar) + (bar > 0 ? " " : "") + count(bucket.count()));
        }
        bars.toString().lines().forEach(bar -> table.row("", bar));
    }

    /** Each is twice as wide as the last, from the first that is not empty. */
    private List<Bucket> buckets() {
        List<Bucket> buckets = new ArrayList<>();
        long counted = 0;
        for (long upToNs = FIRST_BUCKET_NS; counted < histogram.getTotalCount(); upToNs *= 2) {
            long within = histogram.getCountBetweenValues(0, upToNs);
            if (within > 0) {
                buckets.add(new Bucket(upToNs, within - counted));
            }
            counted = within;
        }
        return buckets;
    }
}
