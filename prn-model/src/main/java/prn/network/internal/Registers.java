package prn.network.internal;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntConsumer;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/** The IN and OUT registers of a whole network, and which ports have written since the network last looked. */
public final class Registers {
    private final TripleBuffer[] in;
    private final OutRegisters out;
    private final OutRegisters.Reader tap;
    private final Port[] ports;

    /**
     * Has a bit set for each port that has written. With more than 64 ports, a last word summarises the others with a
     * bit for each, so that a scan skips the words of ports that have not written.
     */
    private final AtomicLongArray written;

    private final int summaryWord;
    private final int elements;

    public Registers(Shape shape) {
        elements = shape.elements();
        in = new TripleBuffer[shape.ports()];
        out = new OutRegisters(shape.elements());
        tap = out.newReader();
        ports = new Port[shape.ports()];
        summaryWord = shape.ports() <= Long.SIZE ? 0 : (shape.ports() + Long.SIZE - 1) / Long.SIZE;
        written = new AtomicLongArray(summaryWord + 1);
        for (int port = 0; port < ports.length; port++) {
            in[port] = new TripleBuffer(shape.elements());
            ports[port] = new RegisterPort(port);
        }
    }

    public Port port(int index) {
        return ports[index];
    }

    public TripleBuffer in(int port) {
        return in[port];
    }

    public OutRegisters out() {
        return out;
    }

    /** Returns a reader of the output that belongs to no port. */
    public OutRegisters.Reader tap() {
        return tap;
    }

    public boolean anyWritten() {
        return written.get(summaryWord) != 0;
    }

    /**
     * Takes the newest vector of each port that has written, and passes that port's number to the consumer. Network's
     * thread.
     */
    public void takeWritten(IntConsumer taken) {
        if (!anyWritten()) {
            return;
        }
        if (summaryWord == 0) {
            takeWord(0, taken);
            return;
        }
        for (long words = written.getAndSet(summaryWord, 0); words != 0; words &= words - 1) {
            takeWord(Long.numberOfTrailingZeros(words), taken);
        }
    }

    private void takeWord(int word, IntConsumer taken) {
        for (long bits = written.getAndSet(word, 0); bits != 0; bits &= bits - 1) {
            int port = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            if (in[port].take()) {
                taken.accept(port);
            }
        }
    }

    private void setWrittenBit(int word, int bit) {
        long bits = written.get(word);
        while ((bits & 1L << bit) == 0 && !written.compareAndSet(word, bits, bits | 1L << bit)) {
            bits = written.get(word);
        }
    }

    private final class RegisterPort implements Port {
        private final int index;
        private final OutRegisters.Reader reader = out.newReader();

        RegisterPort(int index) {
            this.index = index;
        }

        @Override
        public void write(StateVector vector) {
            in[index].write(requireFits(vector));
            setWrittenBit(index / Long.SIZE, index % Long.SIZE);
            if (summaryWord != 0) {
                setWrittenBit(summaryWord, index / Long.SIZE);
            }
        }

        @Override
        public boolean read(StateVector into) {
            return reader.read(requireFits(into));
        }
    }

    private StateVector requireFits(StateVector vector) {
        if (vector.elements() != elements) {
            throw new IllegalStateException("a port was given a vector of " + vector.elements()
                    + " elements, but there are " + elements + " operators");
        }
        return vector;
    }
}
