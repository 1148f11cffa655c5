package prn.verif.internal.faults;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import prn.gvt.Envelope;
import prn.reduction.internal.Afa2pHost;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.LatestValue;
import prn.sim.Model;
import prn.verif.internal.world.Watcher;

/** Variants of AFA2P's host side, each with one procedure wrong. */
final class HostFaults {
    private HostFaults() {}

    /** The mistake of TR-93-07 §3.1. Messages carry their own numbers in the mark, so that batches have no gaps. */
    static final class UnackedAntimessages extends Afa2pHost {
        private final Map<Integer, Long> counts = new HashMap<>();
        private long lowest;

        UnackedAntimessages(EntryFifo fifo, LatestValue cell) {
            super(fifo, cell);
        }

        @Override
        public void clock(long time) {
            lowest = time;
            super.clock(time);
        }

        @Override
        public long sent(Envelope message) {
            if (message.isAntimessage()) {
                return 0;
            }
            long number = counts.merge(message.to(), 1L, Long::sum);
            enqueue(EntryType.SENT_MSG, message.time(), message.to(), number);
            return number;
        }

        @Override
        public void received(Envelope message) {
            if (!message.isAntimessage()) {
                lowest = Math.min(lowest, message.time());
                super.clock(lowest);
                enqueue(EntryType.RCVD_MSG, message.time(), message.from(), message.mark());
            }
        }
    }

    static final class AckBeforeClock extends Afa2pHost {
        AckBeforeClock(EntryFifo fifo, LatestValue cell) {
            super(fifo, cell);
        }

        @Override
        public void received(Envelope message) {
            enqueue(EntryType.RCVD_MSG, message.time(), message.from(), message.sequence());
        }
    }

    static final class LateSentMsg extends Afa2pHost {
        private final List<Watcher.Entry> late = new ArrayList<>();

        LateSentMsg(EntryFifo fifo, LatestValue cell) {
            super(fifo, cell);
        }

        @Override
        public long sent(Envelope message) {
            late.add(new Watcher.Entry(EntryType.SENT_MSG, message.time(), message.to(), message.sequence()));
            return 0;
        }

        @Override
        public boolean step() {
            late.forEach(entry -> enqueue(entry.type(), entry.time(), entry.peer(), entry.sequence()));
            late.clear();
            return super.step();
        }
    }

    static final class LossyFifo extends Afa2pHost {
        private final EntryFifo fifo;

        LossyFifo(EntryFifo fifo, LatestValue cell) {
            super(fifo, cell);
            this.fifo = fifo;
        }

        @Override
        protected void enqueue(EntryType type, long time, int peer, long sequence) {
            if (fifo.hasRoom()) {
                super.enqueue(type, time, peer, sequence);
            }
        }
    }

    static final class IdleClock extends Afa2pHost {
        IdleClock(EntryFifo fifo, LatestValue cell) {
            super(fifo, cell);
        }

        @Override
        public void clock(long time) {
            if (time != Model.NEVER) {
                super.clock(time);
            }
        }
    }
}
