package prn.fpga.internal.cosim;

import java.util.List;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.StateVector;

/**
 * Computes the signature that prn_self_test gives for a correct core, by running that module's steps in Java around a
 * {@link CoreModel}.
 */
public final class Signature {
    private static final long NEVER_ZERO = 0x9E3779B9L << 32;
    private static final long POLYNOMIAL = 0x1B;

    private final CoreSize size;
    private final int pause;
    private final CoreModel core;
    private final OutRegister output;
    private final Pins pins = new Pins();
    private long random;
    private long word;
    private long writers;
    private int nextElement;
    private long cycles;
    private long signature;

    /**
     * One self-test, from its reset on.
     *
     * @param pause unless it is 0, work and rest alternate every 2^pause minor cycles, and only the end of a rest is
     *     signed
     * @param extraCycles how much deeper the core's pipeline is than ours
     */
    public record Episode(List<Operator> operators, int seed, int pause, int extraCycles) {}

    public Signature(CoreSize size, Episode episode) {
        this.size = size;
        pause = episode.pause();
        core = new CoreModel(size, episode.operators());
        output = new OutRegister(episode.operators().size(), episode.extraCycles());
        pins.lastElement = episode.operators().size() - 1;
        random = NEVER_ZERO | Integer.toUnsignedLong(episode.seed());
    }

    /** Runs on until {@code wantedCycles} minor cycles have passed in all, and returns the signature. */
    public long after(long wantedCycles) {
        while (cycles < wantedCycles) {
            step();
        }
        return signature;
    }

    /** Returns the element that was read in the last minor cycle. */
    int element() {
        return pins.outElement;
    }

    StateVector taken() {
        return output.taken();
    }

    private void step() {
        boolean resting = pause != 0 && bits(cycles, pause, 1) == 1;
        boolean signed = pause == 0 || bits(cycles, pause - 1, 2) == 3;
        pins.rest();
        pins.tick = true;
        pins.outTake = resting || bits(random, 49, 1) == 1;
        chooseWrite(resting);
        changeWord();
        random ^= random << 7;
        random ^= random >>> 9;
        pins.inValue = bits(word, 0, size.valueBits());
        pins.inTag = bits(random, 0, size.tagBits());
        cycles++;

        core.edge(pins);
        output.edge(pins, core.reduced());
        if (signed) {
            long seen = taken().value(element()) ^ taken().tag(element());
            signature = (signature << 1) ^ (signature < 0 ? POLYNOMIAL : 0) ^ seen;
        }
        pins.rest();
        output.edge(pins, core.reduced());
    }

    private void chooseWrite(boolean resting) {
        boolean stalled = bits(random, 50, 2) == 0;
        pins.inElement = nextElement;
        pins.outElement = nextElement;
        if (resting) {
            writers = 0;
        } else if (!stalled) {
            if (nextElement == 0) {
                pins.inCommit = writers;
                writers = bits(random, 0, size.ports());
            }
            pins.inWrite = writers;
        }
        if (!stalled) {
            nextElement = nextElement == pins.lastElement ? 0 : nextElement + 1;
        }
    }

    private void changeWord() {
        long calm = (1L << (2 * bits(cycles, 8, 2))) - 1;
        if ((bits(random, 58, 6) & calm) == 0) {
            long lane = Byte.SIZE * bits(random, 55, 3);
            word = (word & ~(0xFFL << lane)) | (bits(random, 40, Byte.SIZE) << lane);
            word ^= bits(random, 52, 3) == 0 ? -1 : 0;
        }
    }

    private static long bits(long of, int lowest, int count) {
        return (of >>> lowest) & (-1L >>> (Long.SIZE - count));
    }
}
