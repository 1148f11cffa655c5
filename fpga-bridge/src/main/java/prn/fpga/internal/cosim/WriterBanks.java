package prn.fpga.internal.cosim;

import java.util.Arrays;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;

/**
 * Tracks which elements each port has written since its last commit, and so which ports may commit. Sets are bit masks.
 */
final class WriterBanks {
    private final long[] written;
    private long inUse;
    private long full;

    WriterBanks(CoreSize size) {
        written = new long[size.ports()];
    }

    long written(int port) {
        return written[port];
    }

    long missing(int port) {
        return inUse & ~written[port];
    }

    /** Returns the ports that have written every element in use. */
    long full() {
        return full;
    }

    void edge(Pins pins) {
        if (pins.reset) {
            Arrays.fill(written, 0);
            inUse = -1L >>> (Long.SIZE - 1 - pins.lastElement);
            full = 0;
            return;
        }
        for (long ports = pins.inCommit; ports != 0; ports &= ports - 1) {
            written[Long.numberOfTrailingZeros(ports)] = 0;
        }
        full &= ~pins.inCommit;
        for (long ports = pins.inWrite; ports != 0; ports &= ports - 1) {
            int port = Long.numberOfTrailingZeros(ports);
            written[port] |= 1L << pins.inElement;
            if (missing(port) == 0) {
                full |= 1L << port;
            }
        }
    }
}
