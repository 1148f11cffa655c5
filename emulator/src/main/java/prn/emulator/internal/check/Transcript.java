package prn.emulator.internal.check;

import java.util.ArrayList;
import java.util.List;

/** A summary of each start and event of a sequential run, in order. */
final class Transcript {
    private static final long MAX_EVENTS = 100_000_000;
    private static final int PAGE = 1 << 12;

    private final List<long[]> pages = new ArrayList<>();
    private long size;

    /**
     * Says that the transcript is full. It is not reported as the model's failure, since it is the command that asks
     * too much.
     */
    static final class Full extends RuntimeException {
        private static final long serialVersionUID = 1;

        Full() {
            super("--check takes at most " + MAX_EVENTS + " events; lower --end");
        }
    }

    void add(long summary) {
        if (size == MAX_EVENTS) {
            throw new Full();
        }
        if (size % PAGE == 0) {
            pages.add(new long[PAGE]);
        }
        pages.get(pages.size() - 1)[(int) (size++ % PAGE)] = summary;
    }

    long size() {
        return size;
    }

    long get(long index) {
        return pages.get((int) (index / PAGE))[(int) (index % PAGE)];
    }
}
