package prn.reduction.internal.channel;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import java.util.ArrayDeque;

/**
 * The channel from a host to its auxiliary processor, on a single-producer Disruptor ring. It keeps order and loses
 * nothing (P1). An entry that finds the ring full waits on the host's side, and the host waits with it.
 */
public final class EntryFifo implements FifoReader {
    private static final class Entry {
        EntryType type = EntryType.NEW_CLOCK;
        int peer;
        long time;
        long sequence;

        void set(EntryType newType, long newTime, int newPeer, long newSequence) {
            // Storing a reference costs a collector barrier, and the type often repeats.
            if (type != newType) {
                type = newType;
            }
            time = newTime;
            peer = newPeer;
            sequence = newSequence;
        }
    }

    private final RingBuffer<Entry> ring;
    private final EventPoller<Entry> poller;
    private final AuxProbe probe;
    private final ArrayDeque<Entry> waiting = new ArrayDeque<>(2);
    // These are transient to keep them out of the state that the explorer hashes.
    private final transient ArrayDeque<Entry> spare = new ArrayDeque<>(2);
    private final transient PollHandler pollHandler = new PollHandler();

    /** Makes a FIFO whose size is a power of two. */
    public EntryFifo(int size, AuxProbe probe) {
        this.probe = probe;
        ring = RingBuffer.createSingleProducer(Entry::new, size, new BusySpinWaitStrategy());
        poller = ring.newPoller();
        ring.addGatingSequences(poller.getSequence());
    }

    /** Adds an entry. If the ring is full, the entry waits until a {@link #retry} finds room. Host's thread. */
    public void enqueue(EntryType type, long time, int peer, long sequence) {
        if (hasRoom()) {
            publish(type, time, peer, sequence);
            return;
        }
        Entry entry = spare.isEmpty() ? new Entry() : spare.removeLast();
        entry.set(type, time, peer, sequence);
        waiting.addLast(entry);
    }

    /** Returns whether another entry would go straight in. Host's thread. */
    public boolean hasRoom() {
        return waiting.isEmpty() && ring.hasAvailableCapacity(1);
    }

    /** Returns whether an entry is waiting for room. Host's thread. */
    public boolean isBlocked() {
        return !waiting.isEmpty();
    }

    /** Moves waiting entries into the ring, and returns whether any fitted. Host's thread. */
    public boolean retry() {
        boolean moved = false;
        while (!waiting.isEmpty() && ring.hasAvailableCapacity(1)) {
            Entry entry = waiting.removeFirst();
            publish(entry.type, entry.time, entry.peer, entry.sequence);
            spare.addLast(entry);
            moved = true;
        }
        return moved;
    }

    @Override
    public int take(int most, Handler handler) {
        if (most == 0) {
            return 0;
        }
        if (pollHandler.handler != handler) {
            pollHandler.handler = handler;
        }
        pollHandler.left = most;
        try {
            poller.poll(pollHandler);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("no handler throws a checked exception", e);
        }
        return most - pollHandler.left;
    }

    private void publish(EntryType type, long time, int peer, long sequence) {
        probe.enqueued(type, time, peer, sequence);
        long slot = claim();
        ring.get(slot).set(type, time, peer, sequence);
        ring.publish(slot);
    }

    /**
     * Claims the next slot of the ring. It avoids the ring's {@code next}, which asserts that the producer stays on one
     * thread: a host that runs on a thread pool does not.
     */
    private long claim() {
        try {
            return ring.tryNext();
        } catch (InsufficientCapacityException e) {
            throw new IllegalStateException("the ring had room", e);
        }
    }

    private final class PollHandler implements EventPoller.Handler<Entry> {
        Handler handler = (type, time, peer, sequence) -> {};
        int left;

        @Override
        public boolean onEvent(Entry entry, long slot, boolean endOfBatch) {
            probe.dequeued(entry.type, entry.time, entry.peer, entry.sequence);
            handler.accept(entry.type, entry.time, entry.peer, entry.sequence);
            return --left > 0;
        }
    }
}
