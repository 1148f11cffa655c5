package prn.network.internal;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import prn.network.StateVector;

/**
 * The OUT registers of every port. The tree writes the same vector to all of them, so they share the writer's bank and
 * the latest complete one, and only the reader's bank exists once per port. Publishing costs the same for any size.
 *
 * <p>A reader copies the latest bank into its own, then checks that the writer has not come round to it meanwhile. If
 * it has, the reader misses that vector, as a slow reader may. Nobody waits.
 */
public final class OutRegisters {
    private final int width;
    private final long[] banks;

    /** Twice the number of vectors published, plus one while the next is being written. */
    private final AtomicLong version = new AtomicLong();

    public OutRegisters(int elements) {
        width = 2 * elements;
        banks = new long[2 * width];
    }

    /** Publishes a vector, unless it equals the latest. Before the first, the latest is all zeros. Writer's thread. */
    public void publish(long[] words, int offset) {
        long complete = version.getPlain();
        int latest = offsetOf(complete);
        if (Arrays.equals(banks, latest, latest + width, words, offset, offset + width)) {
            return;
        }
        version.setRelease(complete + 1);
        VarHandle.storeStoreFence();
        System.arraycopy(words, offset, banks, offsetOf(complete + 2), width);
        version.setRelease(complete + 2);
    }

    /** Creates a reader with a bank of its own, for use by one thread. */
    public Reader newReader() {
        return new Reader();
    }

    private int offsetOf(long version) {
        return (int) (version >> 1 & 1) * width;
    }

    /** One port's view of the output: its own bank, and the version that it last read. */
    public final class Reader {
        private final long[] bank = new long[width];
        private long seenVersion;

        private Reader() {}

        /**
         * Copies the newest vector if there is one that this reader has not seen, as {@link prn.network.Port#read}
         * does.
         */
        public boolean read(StateVector into) {
            long complete = version.getAcquire() & ~1;
            if (complete == seenVersion) {
                return false;
            }
            System.arraycopy(banks, offsetOf(complete), bank, 0, width);
            VarHandle.loadLoadFence();
            if (version.getAcquire() > complete + 2) {
                return false;
            }
            seenVersion = complete;
            into.load(bank, 0);
            return true;
        }
    }
}
