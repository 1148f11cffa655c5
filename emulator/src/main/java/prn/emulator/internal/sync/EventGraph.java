package prn.emulator.internal.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongArrayList;
import prn.host.internal.Partition;
import prn.host.internal.Randomness;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** A run's committed events in order, each with the event that sent it, from a sequential run. */
final class EventGraph {
    private static final int MAX_EVENTS = 5_000_000;
    private static final int NONE = -1;

    private final LongArrayList times = new LongArrayList();
    private final IntArrayList lps = new IntArrayList();
    private final IntArrayList parents = new IntArrayList();

    EventGraph(Workload workload) {
        Long2LongHashMap latest = new Long2LongHashMap(NONE);
        boolean whole = SequentialKernel.pilot(workload, MAX_EVENTS, (lp, time, source, sendTime) -> {
            parents.addInt((int) latest.get(Randomness.fold(source, sendTime)));
            latest.put(Randomness.fold(lp, time), times.size());
            times.addLong(time);
            lps.addInt(lp);
        });
        if (!whole) {
            throw new IllegalArgumentException(
                    "an oracle plans runs of at most " + MAX_EVENTS + " events; lower --end");
        }
    }

    int size() {
        return times.size();
    }

    long time(int event) {
        return times.getLong(event);
    }

    /** Returns the first event, from a given one on, that is not before a time. */
    int firstAt(long time, int from) {
        int event = from;
        while (event < size() && time(event) < time) {
            event++;
        }
        return event;
    }

    /** Returns whether, of a range of events, one sends another to a different host. Only then can any be undone. */
    boolean crossesHosts(int from, int to, Partition partition) {
        return IntStream.range(from, to)
                .anyMatch(event -> parents.getInt(event) >= from
                        && partition.hostOf(lps.getInt(event)) != partition.hostOf(lps.getInt(parents.getInt(event))));
    }

    /**
     * A range of events as a model of its own: those sent earlier are there at the start, and each sends what it did.
     */
    final class Slice implements Model {
        private final int from;
        private final Map<Integer, Integer> numbers = new LinkedHashMap<>();
        private final Map<Integer, List<Integer>> initial = new HashMap<>();
        private final Map<Integer, List<Integer>> sent = new HashMap<>();

        Slice(int from, int to) {
            this.from = from;
            for (int event = from; event < to; event++) {
                int lp = numbers.computeIfAbsent(lps.getInt(event), unused -> numbers.size());
                int parent = parents.getInt(event);
                (parent < from ? initial : sent)
                        .computeIfAbsent(parent < from ? lp : parent, unused -> new ArrayList<>())
                        .add(event);
            }
        }

        /** Returns the hosts of the slice's LPs, which it numbers afresh. */
        Partition placedAs(Partition whole) {
            return new Partition(
                    numbers.keySet().stream().mapToInt(whole::hostOf).toArray(), whole.hosts());
        }

        @Override
        public int lps() {
            return numbers.size();
        }

        @Override
        public void start(Lp lp) {
            send(lp, initial.getOrDefault(lp.id(), List.of()));
        }

        @Override
        public void handle(Lp lp, Event event) {
            send(lp, sent.getOrDefault(event.kind(), List.of()));
        }

        private void send(Lp lp, List<Integer> events) {
            for (int event : events) {
                lp.send(
                        Objects.requireNonNull(numbers.get(lps.getInt(event))),
                        time(event) - time(from) - lp.now(),
                        event);
            }
        }
    }
}
