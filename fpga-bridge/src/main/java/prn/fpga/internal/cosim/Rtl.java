package prn.fpga.internal.cosim;

import java.nio.LongBuffer;
import java.util.Map;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;

/** The hardware under test. It may put off the work that it is given until {@link #observations} is called. */
public interface Rtl extends AutoCloseable {
    CoreSize size();

    /**
     * Returns whether the hardware accepts any edges that the interface allows, rather than only a {@link Sequencer}'s.
     */
    boolean overlaps();

    void edge(Pins pins);

    /** Returns, for each edge since the last call, the value and tag of each node, then out_value and out_tag. */
    LongBuffer observations();

    /** Returns what has happened on the serial link, if there is one. */
    default Map<String, Long> statistics() {
        return Map.of();
    }

    @Override
    void close();
}
