package prn.models.internal.trace;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import prn.models.internal.trace.PacketSource.Packet;

/** The event list of a traffic generator. Actions at one time run in the order in which they were planned. */
final class Agenda {
    private record Entry(long timeNs, long number, Runnable action) {}

    private final Queue<Entry> entries =
            new PriorityQueue<>(Comparator.comparingLong(Entry::timeNs).thenComparingLong(Entry::number));
    private final Queue<Packet> sent = new ArrayDeque<>();
    private long planned;
    private long nowNs;

    long nowNs() {
        return nowNs;
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    void at(long timeNs, Runnable action) {
        entries.add(new Entry(timeNs, planned++, action));
    }

    void send(Packet packet) {
        at(packet.timeNs(), () -> sent.add(packet));
    }

    /** Runs actions until a packet is sent. */
    Packet nextPacket() {
        while (sent.isEmpty()) {
            Entry entry = entries.remove();
            nowNs = entry.timeNs();
            entry.action().run();
        }
        return sent.remove();
    }
}
