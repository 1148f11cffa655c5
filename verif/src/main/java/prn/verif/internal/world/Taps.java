package prn.verif.internal.world;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import prn.engine.internal.machine.Instrument;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.network.Port;
import prn.network.StateVector;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;

/** Passes what the probes and ports of a machine see on to watchers, and keeps each port's latest vectors. */
public final class Taps implements Instrument {
    final List<Watcher> watchers = new ArrayList<>();
    final Map<Integer, StateVector> presented = new HashMap<>();
    final Map<Integer, StateVector> seen = new HashMap<>();

    Taps() {}

    @Override
    public HostProbe hostProbe(int pair) {
        return new HostProbe() {
            @Override
            public void executing(int lp, int source, long time) {
                watchers.forEach(watcher -> watcher.executing(pair, lp, time));
            }

            @Override
            public void rolledBack(int lp, long time, int events) {
                watchers.forEach(watcher -> watcher.rolledBack(pair, lp, time, events));
            }

            @Override
            public void sending(Message message) {
                watchers.forEach(watcher -> watcher.sending(message));
            }

            @Override
            public void receiving(Message message) {
                watchers.forEach(watcher -> watcher.receiving(message));
            }
        };
    }

    @Override
    public AuxProbe auxProbe(int pair) {
        return new AuxProbe() {
            @Override
            public void enqueued(EntryType type, long time, int peer, long sequence) {
                Watcher.Entry entry = new Watcher.Entry(type, time, peer, sequence);
                watchers.forEach(watcher -> watcher.enqueued(pair, entry));
            }

            @Override
            public void dequeued(EntryType type, long time, int peer, long sequence) {
                Watcher.Entry entry = new Watcher.Entry(type, time, peer, sequence);
                watchers.forEach(watcher -> watcher.dequeued(pair, entry));
            }

            @Override
            public void ackCompleted(long tag) {
                watchers.forEach(watcher -> watcher.ackCompleted(pair, tag));
            }
        };
    }

    @Override
    public Port watchPort(int pair, Port port) {
        return new TappedPort(pair, port);
    }

    /** The boundary between an algorithm and the network. */
    public final class TappedPort implements Port {
        private final int pair;
        private final Port port;

        private TappedPort(int pair, Port port) {
            this.pair = pair;
            this.port = port;
        }

        @Override
        public void write(StateVector vector) {
            port.write(vector);
            presented
                    .computeIfAbsent(pair, unused -> new StateVector(vector.elements()))
                    .copyFrom(vector);
            watchers.forEach(watcher -> watcher.written(pair));
        }

        @Override
        public boolean read(StateVector into) {
            boolean news = port.read(into);
            if (news) {
                seen.computeIfAbsent(pair, unused -> new StateVector(into.elements()))
                        .copyFrom(into);
            }
            watchers.forEach(watcher -> watcher.read(pair, news));
            return news;
        }
    }
}
