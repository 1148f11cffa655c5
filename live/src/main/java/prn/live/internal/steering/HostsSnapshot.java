package prn.live.internal.steering;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.statistics.Statistics;
import prn.sim.Statistic;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/**
 * The state of all hosts at about one moment.
 *
 * @param gvt the time before which the hosts had committed every event
 * @param ports for each port, the value and tag of each element
 * @param output the network's output, in the same layout as a port
 */
@SuppressWarnings("ArrayRecordComponent")
public record HostsSnapshot(
        long gvt, List<HostRow> hosts, List<long[]> ports, long[] output, Map<String, Statistic> statistics) {
    /**
     * One host's state. {@code clock} is the time of its earliest work, and {@code next} is the time of its earliest
     * uncommitted event.
     */
    public record HostRow(
            long clock,
            long next,
            long committed,
            long uncommitted,
            long undone,
            long rollbacks,
            List<Rollback> latest) {}

    /**
     * A rollback in which an LP undid {@code events} events, from {@code time} on. {@code number} counts the host's
     * rollbacks.
     */
    public record Rollback(long number, long lp, long time, long events) {}

    /** Encodes one process's part of a snapshot as JSON. */
    static String part(List<Map<String, @Nullable Object>> hosts, Vectors vectors, Statistics statistics) {
        return Json.line(Json.object(
                "hosts",
                hosts,
                "ports",
                vectors.ports(),
                "output",
                List.of(vectors.output()),
                "statistics",
                Base64.getEncoder().encodeToString(statistics.write())));
    }

    /** Joins the parts of all processes, which are given in node order. */
    static HostsSnapshot of(List<String> parts, long time) {
        List<HostRow> hosts = new ArrayList<>();
        List<long[]> ports = new ArrayList<>();
        List<long[]> outputs = new ArrayList<>();
        Statistics statistics = new Statistics();
        for (String text : parts) {
            JsonObject part = Json.parse(text);
            for (JsonObject host : part.objects("hosts")) {
                List<Rollback> latest = arrays(host, "latest")
                        .map(words -> new Rollback(words[0], words[1], words[2], words[3]))
                        .toList();
                hosts.add(new HostRow(
                        host.whole("clock"),
                        host.whole("next"),
                        host.whole("committed"),
                        host.whole("uncommitted"),
                        host.whole("undone"),
                        host.whole("rollbacks"),
                        latest));
            }
            arrays(part, "ports").forEach(ports::add);
            arrays(part, "output").forEach(outputs::add);
            statistics.addWritten(Base64.getDecoder().decode(part.text("statistics")));
        }
        return new HostsSnapshot(time, hosts, ports, outputs.get(0), statistics.finish(time));
    }

    long nextEventTime() {
        return hosts.stream().mapToLong(HostRow::next).min().orElseThrow();
    }

    long committed() {
        return hosts.stream().mapToLong(HostRow::committed).sum();
    }

    private static Stream<long[]> arrays(JsonObject object, String key) {
        return object.list(key, List.class).stream()
                .map(words ->
                        ((List<?>) words).stream().mapToLong(Long.class::cast).toArray());
    }
}
