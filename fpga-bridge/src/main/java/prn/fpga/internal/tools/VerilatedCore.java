package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import prn.fpga.internal.wire.CoreSize;
import prn.fpga.internal.wire.Request;

/**
 * An implementation of prn_core in Verilator, driven at its pins. Edges gather in a script, which {@link #observe} has
 * the harness perform, so that a pipe's delay is paid once for many of them. {@code core.cpp} is the other end.
 */
public final class VerilatedCore implements AutoCloseable {
    private static final int EDGE_BYTES = 4 * Long.BYTES + 6;

    private final Harness harness;
    private final int nodes;
    private ByteBuffer script = buffer(1 << 16).putLong(0);
    private ByteBuffer observed = buffer(0);
    private int wordsDue;

    public VerilatedCore(Sources design, CoreSize size, Consumer<String> notes) {
        nodes = size.nodes();
        harness = new Harness(Verilator.program(
                design.plus("harness", "prn_probe.v"),
                "prn_probe",
                size.parameters(),
                "core.cpp",
                Verilator.announce("prn_core", notes)));
    }

    /** Runs a rising edge, and observes the value and tag of each node, then out_value and out_tag. */
    public void edge(Pins pins) {
        room(EDGE_BYTES + pins.operators.size());
        script.putLong(pins.inWrite)
                .putLong(pins.inCommit)
                .putLong(pins.inValue)
                .putLong(pins.inTag);
        script.put(bit(pins.reset)).put(bit(pins.tick)).put(bit(pins.outTake));
        script.put((byte) pins.inElement).put((byte) pins.outElement).put((byte) pins.lastElement);
        if (pins.reset) {
            pins.operators.forEach(operator -> script.put((byte) Request.code(operator)));
        }
        wordsDue += 2 * (nodes + 1);
    }

    /** Performs the edges since the last time, and returns what they observed. It is valid until the next time. */
    public LongBuffer observe() {
        int bytes = wordsDue * Long.BYTES;
        if (observed.capacity() < bytes) {
            observed = buffer(bytes);
        }
        try {
            script.putLong(0, script.position() - Long.BYTES);
            harness.input().write(script.array(), script.arrayOffset(), script.position());
            harness.input().flush();
            if (harness.output().readNBytes(observed.array(), observed.arrayOffset(), bytes) < bytes) {
                throw new IOException("end of output");
            }
        } catch (IOException e) {
            throw new IllegalStateException("the RTL's simulation has ended itself, as by $stop or $fatal", e);
        }
        script.position(Long.BYTES);
        wordsDue = 0;
        return observed.limit(bytes).asLongBuffer();
    }

    @Override
    public void close() {
        harness.close();
    }

    private void room(int bytes) {
        if (script.remaining() < bytes) {
            script = buffer(2 * script.capacity()).put(script.flip());
        }
    }

    private static byte bit(boolean high) {
        return (byte) (high ? 1 : 0);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }
}
