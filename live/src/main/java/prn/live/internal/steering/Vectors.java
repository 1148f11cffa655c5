package prn.live.internal.steering;

import java.util.ArrayList;
import java.util.List;
import prn.network.Port;
import prn.network.StateVector;

/** The last state vector that each port wrote to the reduction network, and the network's last output. Thread-safe. */
public final class Vectors {
    private static final long[] NOTHING_YET = {};

    private final List<WatchedPort> ports = new ArrayList<>();
    private volatile long[] output = NOTHING_YET;
    private boolean isOutputTold;

    private final class WatchedPort implements Port {
        private final Port port;
        private final boolean showsOutput;
        private long[] written = NOTHING_YET;

        WatchedPort(Port port, boolean showsOutput) {
            this.port = port;
            this.showsOutput = showsOutput;
        }

        @Override
        public void write(StateVector vector) {
            synchronized (this) {
                written = written.length == 0 ? new long[2 * vector.elements()] : written;
                vector.store(written, 0);
            }
            port.write(vector);
        }

        @Override
        public boolean read(StateVector into) {
            boolean isNew = port.read(into);
            if (isNew && showsOutput && !isOutputTold) {
                output = wordsOf(into);
            }
            return isNew;
        }

        synchronized long[] written() {
            return written.clone();
        }
    }

    Port watch(int pair, Port port) {
        ports.add(new WatchedPort(port, pair == 0));
        return ports.get(ports.size() - 1);
    }

    /** Records an output before any port has read it. Called by an engine that can see inside the network. */
    public void tellOutput(StateVector vector) {
        isOutputTold = true;
        output = wordsOf(vector);
    }

    /** Returns the values and tags of each port of this process. A port that has not written yet has an empty array. */
    List<long[]> ports() {
        return ports.stream().map(WatchedPort::written).toList();
    }

    long[] port(int index) {
        return ports.get(index).written();
    }

    long[] output() {
        return output;
    }

    private static long[] wordsOf(StateVector vector) {
        long[] words = new long[2 * vector.elements()];
        vector.store(words, 0);
        return words;
    }
}
