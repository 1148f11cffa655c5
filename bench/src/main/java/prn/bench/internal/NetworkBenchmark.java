package prn.bench.internal;

import java.util.Collections;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.network.internal.StructuralNetwork;

/**
 * Measures the minor cycles per second of the fast and structural networks, with four MIN elements. In every input
 * cycle the next port writes a random vector and port 0 reads the output, as in the Verilator benchmark.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class NetworkBenchmark {
    public static final int ELEMENTS = 4;

    @Param("32")
    public int ports;

    private final StateVector input = new StateVector(ELEMENTS);
    private final StateVector output = new StateVector(ELEMENTS);
    private FastNetwork fast;
    private StructuralNetwork structural;
    private long random = 1;
    private int port;

    @Setup
    public void build() {
        Shape shape = new Shape(ports, Collections.nCopies(ELEMENTS, Operator.MIN));
        fast = new FastNetwork(shape);
        structural = new StructuralNetwork(shape);
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public long fast() {
        fast.port(draw()).write(input);
        fast.advance(ELEMENTS);
        fast.port(0).read(output);
        return output.value(0);
    }

    @Benchmark
    @OperationsPerInvocation(ELEMENTS)
    public long structural() {
        structural.port(draw()).write(input);
        structural.advance(ELEMENTS);
        structural.port(0).read(output);
        return output.value(0);
    }

    private int draw() {
        port = port + 1 == ports ? 0 : port + 1;
        for (int element = 0; element < ELEMENTS; element++) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            input.set(element, random >>> 1, port);
        }
        return port;
    }
}
