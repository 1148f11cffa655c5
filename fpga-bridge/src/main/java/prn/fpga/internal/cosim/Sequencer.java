package prn.fpga.internal.cosim;

import java.util.List;
import java.util.stream.IntStream;
import prn.fpga.internal.tools.Pins;
import prn.network.Operator;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.ClockedNetwork;
import prn.network.internal.StructuralNetwork;

/**
 * A network that turns whole vectors and minor cycles into edges, one operation at a time, as a stepped board does. It
 * begins with a reset, and reads the whole output after a tick. Its ports are answered by the model.
 */
final class Sequencer implements ClockedNetwork {
    /**
     * How many ticks in every {@link #BURST_PERIOD} come back to back, with no read between them, if the RTL allows it.
     * Reading takes edges, so ticks would otherwise never be adjacent.
     */
    private static final int BURST = 16;

    private static final int BURST_PERIOD = 256;

    private final Lockstep lockstep;
    private final Pins pins = new Pins();
    private final StructuralNetwork model;
    private final List<Port> ports;

    Sequencer(Lockstep lockstep, List<Operator> operators) {
        this.lockstep = lockstep;
        pins.lastElement = operators.size() - 1;
        pins.operators = IntStream.range(0, lockstep.size().elements())
                .mapToObj(element -> operators.get(element % operators.size()))
                .toList();
        pins.reset = true;
        edge();
        model = lockstep.network();
        ports = IntStream.range(0, lockstep.size().ports())
                .<Port>mapToObj(SequencedPort::new)
                .toList();
    }

    @Override
    public Shape shape() {
        return model.shape();
    }

    @Override
    public Port port(int index) {
        return ports.get(index);
    }

    @Override
    public long cycle() {
        return model.cycle();
    }

    @Override
    public long quietUntil() {
        return model.quietUntil();
    }

    @Override
    public boolean readOutput(StateVector into) {
        return model.readOutput(into);
    }

    @Override
    public void advance(long cycles) {
        long left = cycles;
        for (; left > 0 && !lockstep.isOver(); left--) {
            pins.tick = true;
            edge();
            if (!lockstep.overlaps() || cycle() % BURST_PERIOD < BURST_PERIOD - BURST) {
                readWholeOutput();
            }
        }
        model.advance(left);
    }

    /**
     * Reads the whole output. The take is on the second edge after the tick, when an output that the tick finished is
     * complete.
     */
    private void readWholeOutput() {
        edge();
        for (int element = 0; element <= pins.lastElement; element++) {
            pins.outTake = element == 0;
            pins.outElement = element;
            edge();
        }
    }

    private void edge() {
        lockstep.edge(pins);
        pins.rest();
    }

    private final class SequencedPort implements Port {
        private final int index;

        SequencedPort(int index) {
            this.index = index;
        }

        @Override
        public void write(StateVector vector) {
            for (int element = 0; element <= pins.lastElement; element++) {
                pins.inWrite = 1L << index;
                pins.inElement = element;
                pins.inValue = vector.value(element);
                pins.inTag = vector.tag(element);
                edge();
            }
            pins.inCommit = 1L << index;
            edge();
        }

        @Override
        public boolean read(StateVector into) {
            return model.port(index).read(into);
        }
    }
}
