package prn.network.internal;

import java.io.Writer;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/** A structural network whose IN registers, stage registers and output go to a VCD file, cycle by cycle. */
public final class WaveformNetwork implements ClockedNetwork {
    private final StructuralNetwork network;
    private final Shape shape;
    private final VcdWriter vcd;
    private final OutRegisters.Reader outputReader;
    private final StateVector output;
    private final long minorCycleNs;
    private final long maxCycles;
    private long cycle;
    private int signal;

    /** Records the first {@code maxCycles} minor cycles; the network goes on working after them. */
    public WaveformNetwork(Shape shape, Writer out, long minorCycleNs, long maxCycles) {
        this.shape = shape;
        this.minorCycleNs = minorCycleNs;
        this.maxCycles = maxCycles;
        network = new StructuralNetwork(shape);
        outputReader = network.newOutputReader();
        output = new StateVector(shape.elements());
        vcd = new VcdWriter(out);
        vcd.beginScope("prn");
        vcd.declare("entering", 8);
        declareScope("out", "e", 0, shape.elements());
        for (int port = 0; port < shape.ports(); port++) {
            declareScope("in" + port, "e", 0, shape.elements());
        }
        declareScope("tree", "node", 1, shape.leaves());
        vcd.endScope();
        sample();
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Port port(int index) {
        return network.port(index);
    }

    @Override
    public long cycle() {
        return cycle;
    }

    @Override
    public long quietUntil() {
        return network.quietUntil() == FOR_EVER ? FOR_EVER : cycle + 1;
    }

    @Override
    public void advance(long cycles) {
        long target = cycle + cycles;
        while (cycle < target) {
            if (cycle >= maxCycles && network.quietUntil() == FOR_EVER) {
                // Recording is over, and a quiet tree repeats itself every input cycle, so whole input cycles can be
                // skipped.
                network.advance((target - cycle) % shape.elements());
                cycle = target;
                return;
            }
            network.advance(1);
            if (++cycle <= maxCycles) {
                sample();
            }
        }
    }

    @Override
    public boolean readOutput(StateVector into) {
        return network.readOutput(into);
    }

    @Override
    public void close() {
        vcd.close();
    }

    private void declareScope(String scope, String prefix, int from, int to) {
        vcd.beginScope(scope);
        for (int index = from; index < to; index++) {
            vcd.declare(prefix + index + "_value", Long.SIZE);
            vcd.declare(prefix + index + "_tag", Long.SIZE);
        }
        vcd.endScope();
    }

    private void sample() {
        vcd.at(cycle * minorCycleNs);
        signal = 0;
        vcd.set(signal++, cycle % shape.elements());
        outputReader.read(output);
        for (int element = 0; element < shape.elements(); element++) {
            samplePair(output.value(element), output.tag(element));
        }
        for (int port = 0; port < shape.ports(); port++) {
            for (int element = 0; element < shape.elements(); element++) {
                samplePair(network.inputValue(port, element), network.inputTag(port, element));
            }
        }
        for (int node = 1; node < shape.leaves(); node++) {
            samplePair(network.nodeValue(node), network.nodeTag(node));
        }
    }

    private void samplePair(long value, long tag) {
        vcd.set(signal++, value);
        vcd.set(signal++, tag);
    }
}
