package prn.fpga.internal.tools;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import prn.fpga.internal.wire.Request;

/** An implementation of prn_core in Verilator, driven at its pins. {@code core.cpp} is the other end. */
public final class VerilatedCore implements AutoCloseable {
    private static final int EDGE_BYTES = 4 * Long.BYTES + 6;

    private final Scripts scripts;
    private final int nodes;

    public VerilatedCore(Core core, Consumer<String> notes) {
        nodes = core.size().nodes();
        scripts = new Scripts(Verilator.program(
                core.sources().plus("harness", "prn_probe.v"),
                "prn_probe",
                core.size().parameters(),
                "core.cpp",
                Verilator.announce("prn_core", notes)));
    }

    /** Runs a rising edge, and observes the value and tag of each node, then out_value and out_tag. */
    public void edge(Pins pins) {
        ByteBuffer script = scripts.extend(EDGE_BYTES + pins.operators.size(), 2 * (nodes + 1));
        script.putLong(pins.inWrite)
                .putLong(pins.inCommit)
                .putLong(pins.inValue)
                .putLong(pins.inTag);
        script.put(bit(pins.reset)).put(bit(pins.tick)).put(bit(pins.outTake));
        script.put((byte) pins.inElement).put((byte) pins.outElement).put((byte) pins.lastElement);
        if (pins.reset) {
            pins.operators.forEach(operator -> script.put((byte) Request.code(operator)));
        }
    }

    /**
     * Runs the edges added since the last call, and returns what they observed. The buffer is valid until the next
     * call.
     */
    public LongBuffer observe() {
        return scripts.perform();
    }

    @Override
    public void close() {
        scripts.close();
    }

    private static byte bit(boolean high) {
        return (byte) (high ? 1 : 0);
    }
}
