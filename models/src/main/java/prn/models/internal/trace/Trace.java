package prn.models.internal.trace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/**
 * The packets of a capture, grouped by source and in time order within each. Endpoints are numbered in the order of
 * their names, so neither the order of a file's rows nor its format changes a run.
 */
public final class Trace {
    public static final int MAX_PACKETS = 50_000_000;

    // From one packet that is replayed to the next. A small gzip file can hold billions of blank lines.
    static final int MAX_IDLE_RECORDS = 1_000_000;
    static final int MAX_IDLE_BYTES = 256 << 20;

    final List<String> names;

    /** By endpoint, and one beyond: where its packets begin. */
    final int[] firstPacket;

    /** By packet. Times are nanoseconds since the earliest. */
    final long[] times;

    final int[] destinations;
    final int[] lengths;

    private final long spanNs;
    private final Map<String, Long> skipped;
    private final List<String> warnings;

    private Trace(Builder from) {
        names = from.numbers.keySet().stream().sorted().toList();
        int[] rank = new int[names.size()];
        for (int endpoint = 0; endpoint < rank.length; endpoint++) {
            rank[Objects.requireNonNull(from.numbers.get(names.get(endpoint)))] = endpoint;
        }
        firstPacket = new int[names.size() + 1];
        from.sources.forEachOrderedInt(source -> firstPacket[rank[source] + 1]++);
        for (int endpoint = 0; endpoint < rank.length; endpoint++) {
            firstPacket[endpoint + 1] += firstPacket[endpoint];
        }
        int[] order = order(from, rank, firstPacket);
        times = Arrays.stream(order)
                .mapToLong(packet -> from.times.getLong(packet) - from.earliest)
                .toArray();
        destinations = Arrays.stream(order)
                .map(packet -> rank[from.destinations.getInt(packet)])
                .toArray();
        lengths = Arrays.stream(order).map(from.lengths::getInt).toArray();
        spanNs = from.latest - from.earliest;
        skipped = from.skipped;
        warnings = List.copyOf(from.warnings);
    }

    /** Deals the packets to their sources, and then sorts each source's share, which is mostly in order already. */
    private static int[] order(Builder from, int[] rank, int[] firstPacket) {
        int[] order = new int[from.times.size()];
        int[] next = firstPacket.clone();
        for (int packet = 0; packet < order.length; packet++) {
            order[next[rank[from.sources.getInt(packet)]]++] = packet;
        }
        Comparator<Integer> byTime = Comparator.<Integer>comparingLong(from.times::getLong)
                .thenComparingInt(packet -> rank[from.destinations.getInt(packet)])
                .thenComparingInt(from.lengths::getInt);
        for (int endpoint = 0; endpoint < rank.length; endpoint++) {
            int[] share = Arrays.stream(order, firstPacket[endpoint], firstPacket[endpoint + 1])
                    .boxed()
                    .sorted(byTime)
                    .mapToInt(Integer::intValue)
                    .toArray();
            System.arraycopy(share, 0, order, firstPacket[endpoint], share.length);
        }
        return order;
    }

    /** Returns the number of packets in the file, skipped ones included. */
    public long packets() {
        return times.length
                + skipped.values().stream().mapToLong(Long::longValue).sum();
    }

    public int endpoints() {
        return names.size();
    }

    /** Returns the time from the earliest packet to the latest. */
    public long spanNs() {
        return spanNs;
    }

    /** Returns how many packets are not replayed, by reason. */
    public Map<String, Long> skipped() {
        return skipped;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Gathers packets in any order. Times are nanoseconds on any one scale. */
    public static final class Builder {
        private final Map<String, Integer> numbers = new HashMap<>();
        private final LongArrayList times = new LongArrayList();
        private final IntArrayList sources = new IntArrayList();
        private final IntArrayList destinations = new IntArrayList();
        private final IntArrayList lengths = new IntArrayList();
        private final Map<String, Long> skipped = new TreeMap<>();
        private final Set<String> warnings = new LinkedHashSet<>();
        private long earliest = Long.MAX_VALUE;
        private long latest = Long.MIN_VALUE;
        private int idleRecords;
        private long idleBytes;
        private boolean finite;

        public void add(long timeNs, String source, String destination, int length) {
            if (times.size() == MAX_PACKETS) {
                throw new IllegalArgumentException("a trace may have at most " + MAX_PACKETS + " packets");
            }
            idleRecords = 0;
            idleBytes = 0;
            cover(timeNs);
            times.addLong(timeNs);
            sources.addInt(numbers.computeIfAbsent(source, name -> numbers.size()));
            destinations.addInt(numbers.computeIfAbsent(destination, name -> numbers.size()));
            lengths.addInt(length);
        }

        /**
         * Lifts the limit between packets, for a file that is no larger than it looks. A crash can leave much padding.
         */
        void expectEnd() {
            finite = true;
        }

        /** Counts a row, record or block of any kind, and gives up on a file that has stopped yielding packets. */
        void countRecord(long bytes) {
            idleBytes += bytes;
            if (!finite && (++idleRecords > MAX_IDLE_RECORDS || idleBytes > MAX_IDLE_BYTES)) {
                throw new IllegalArgumentException("there is no packet to replay in "
                        + (idleBytes > MAX_IDLE_BYTES
                                ? (MAX_IDLE_BYTES >> 20) + " MiB"
                                : MAX_IDLE_RECORDS + " lines or records")
                        + " on end, which is the limit" + causes());
            }
        }

        /** Counts a packet that cannot be replayed. */
        void skip(String reason) {
            skipped.merge(reason, 1L, Long::sum);
        }

        /** Stretches the span to a packet's time. */
        void cover(long timeNs) {
            earliest = Math.min(earliest, timeNs);
            latest = Math.max(latest, timeNs);
        }

        Set<String> names() {
            return numbers.keySet();
        }

        void warn(String warning) {
            warnings.add(warning);
        }

        public Trace build() {
            if (times.isEmpty()) {
                throw new IllegalArgumentException(
                        (skipped.isEmpty() ? "there are no packets" : "no packet can be replayed") + causes());
            }
            if (latest - earliest < 0) {
                throw new IllegalArgumentException("the packets span more than 292 years, which overflows 64-bit time");
            }
            return new Trace(this);
        }

        private String causes() {
            StringJoiner causes = new StringJoiner("; ", ": ", "").setEmptyValue("");
            skipped.forEach((reason, count) -> causes.add(reason + " (" + count + " skipped)"));
            warnings.forEach(causes::add);
            return causes.toString();
        }
    }
}
