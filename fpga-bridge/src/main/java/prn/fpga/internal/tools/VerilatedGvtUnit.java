package prn.fpga.internal.tools;

import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** prn_gvt in Verilator, driven at its pins. {@code gvt.cpp} is the other end. */
public final class VerilatedGvtUnit implements AutoCloseable {
    private static final int WORDS = 4;
    private static final byte EDGE = (byte) 0xFE;
    private static final byte RESET = (byte) 0xFF;

    private final Scripts scripts;

    /** The unit's outputs after an edge. A set of ports has a bit for each. */
    public record Outputs(long gvt, long ready, long portsTo1, long portsTo2) {
        public int nextEpoch(int port) {
            return (int) (((portsTo1 >>> port) & 1) + 2 * ((portsTo2 >>> port) & 1));
        }
    }

    /** Builds the RTL in a folder, or ours. */
    public VerilatedGvtUnit(@Nullable Path folder, int ports, Consumer<String> notes) {
        scripts = new Scripts(Verilator.program(
                (folder == null ? Sources.gvtUnit() : Sources.in(folder)).plus("harness", "prn_gvt_probe.v"),
                "prn_gvt_probe",
                List.of("PORTS=" + ports),
                "gvt.cpp",
                Verilator.announce("a GVT unit of " + ports + " ports", notes)));
    }

    /** Gives a port an entry for the next edge. */
    public void offer(int port, int kind, long time, int epoch) {
        scripts.extend(3 + Long.BYTES, 0)
                .put((byte) port)
                .put((byte) kind)
                .put((byte) epoch)
                .putLong(time);
    }

    public void edge(boolean reset) {
        scripts.extend(1, WORDS).put(reset ? RESET : EDGE);
    }

    /** Runs the edges added since the last call, and returns the outputs after each. */
    public List<Outputs> observe() {
        List<Outputs> all = new ArrayList<>();
        for (LongBuffer words = scripts.perform(); words.hasRemaining(); ) {
            all.add(new Outputs(words.get(), words.get(), words.get(), words.get()));
        }
        return all;
    }

    @Override
    public void close() {
        scripts.close();
    }
}
