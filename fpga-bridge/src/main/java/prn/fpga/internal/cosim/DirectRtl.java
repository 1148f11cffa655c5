package prn.fpga.internal.cosim;

import java.nio.LongBuffer;
import java.util.function.Consumer;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.tools.VerilatedCore;
import prn.fpga.internal.wire.CoreSize;

/** An implementation of prn_core, directly on Verilator. */
public final class DirectRtl implements Rtl {
    private final CoreSize size;
    private final VerilatedCore core;

    public DirectRtl(Core design, Consumer<String> notes) {
        size = design.size();
        core = new VerilatedCore(design, notes);
    }

    @Override
    public CoreSize size() {
        return size;
    }

    @Override
    public boolean overlaps() {
        return true;
    }

    @Override
    public void edge(Pins pins) {
        core.edge(pins);
    }

    @Override
    public LongBuffer observations() {
        return core.observe();
    }

    @Override
    public void close() {
        core.close();
    }
}
