package prn.emulator.internal.gvt;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.VerilatedGvtUnit;
import prn.network.Network;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.reduction.internal.PrnCount;
import prn.reduction.internal.PrnCountAux;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryType;
import prn.reduction.internal.channel.FifoReader;
import prn.reduction.internal.channel.LatestValue;

/** What prn_gvt must do on each clock edge after a reset: Java's auxiliary processors, around Java's network. */
final class GvtUnitModel {
    /** An entry at a port's pins. For SENT_MSG the epoch means nothing. */
    record Entry(EntryType type, long time, long epoch) {}

    private final Network network;
    private final List<Side> sides;
    private final LatestValue gvt = new LatestValue(AuxProbe.NONE);

    /** An output reaches the ports two edges after its last element reached the root. */
    private StateVector gathered = new StateVector(PrnCount.OPERATORS.size());

    private StateVector published = gathered;
    private StateVector shown = gathered;
    private long busyUntil;

    GvtUnitModel(int ports) {
        network = new Network(new Shape(ports, PrnCount.OPERATORS));
        sides = IntStream.range(0, ports).mapToObj(Side::new).toList();
        sides.forEach(side -> side.auxiliary.step(0));
    }

    /** Gives a port an entry for the next edge. */
    void offer(int port, Entry entry) {
        sides.get(port).offered = entry;
    }

    void edge() {
        shown = published;
        published = gathered;
        if (network.clock()) {
            gathered = new StateVector(gathered.elements());
            network.read(gathered);
        }
        for (Side side : sides) {
            if (side.offered != null || !shown.equals(side.seen)) {
                side.auxiliary.step(1);
            }
        }
    }

    /** Returns whether nothing will change until a port gets an entry. */
    boolean isQuiet() {
        return network.cycle() >= busyUntil;
    }

    long edges() {
        return network.cycle();
    }

    int nextEpoch(int port) {
        return (int) sides.get(port).nextEpoch.read();
    }

    VerilatedGvtUnit.Outputs outputs() {
        long[] portsTo = new long[3];
        for (int port = 0; port < sides.size(); port++) {
            portsTo[nextEpoch(port)] |= 1L << port;
        }
        return new VerilatedGvtUnit.Outputs(gvt.read(), -1L >>> -sides.size(), portsTo[1], portsTo[2]);
    }

    /** An auxiliary processor, and what it takes for its port and its FIFO. */
    private final class Side implements Port, FifoReader {
        final int port;
        final LatestValue nextEpoch = new LatestValue(AuxProbe.NONE);
        final PrnCountAux auxiliary = new PrnCountAux(this, this, gvt, nextEpoch);
        StateVector seen = shown;

        @Nullable
        Entry offered;

        Side(int port) {
            this.port = port;
        }

        @Override
        public void write(StateVector vector) {
            network.write(port, vector);
            busyUntil = network.cycle() + vector.elements() + network.shape().reductionCycles() + 2;
        }

        @Override
        public boolean read(StateVector into) {
            boolean news = !shown.equals(seen);
            seen = shown;
            into.copyFrom(shown);
            return news;
        }

        @Override
        public int take(int most, Handler handler) {
            Entry entry = offered;
            if (entry == null) {
                return 0;
            }
            offered = null;
            handler.accept(entry.type(), entry.time(), 0, entry.epoch());
            return 1;
        }
    }
}
