package prn.fpga.internal.cosim;

import java.util.ArrayList;
import java.util.List;
import prn.fpga.internal.tools.Pins;

/**
 * The operations that meet on one edge.
 *
 * @param writers how many ports write: 0, 1 or {@link #SEVERAL}
 * @param committers how many commit, likewise
 * @param shared whether some port does both
 */
record Combination(boolean reset, boolean tick, boolean take, int writers, int committers, boolean shared) {
    static final int SEVERAL = 2;

    static Combination of(Pins pins) {
        return new Combination(
                pins.reset,
                pins.tick,
                pins.outTake,
                Math.min(SEVERAL, Long.bitCount(pins.inWrite)),
                Math.min(SEVERAL, Long.bitCount(pins.inCommit)),
                (pins.inWrite & pins.inCommit) != 0);
    }

    /** Returns every combination that a core with this number of ports can be given. */
    static List<Combination> possible(int ports) {
        List<Combination> all = new ArrayList<>();
        for (int writers = 0; writers <= SEVERAL; writers++) {
            for (int committers = 0; committers <= SEVERAL; committers++) {
                for (int flags = 0; flags < 16; flags++) {
                    all.add(new Combination(
                            (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, writers, committers, flags >= 8));
                }
            }
        }
        return all.stream().filter(combination -> combination.fits(ports)).toList();
    }

    private boolean fits(int ports) {
        return shared
                ? Math.min(writers, committers) > 0 && Math.max(writers, committers) <= ports
                : writers + committers <= ports;
    }

    /** Returns a name such as "tick + write + several commits". */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>(List.of(
                reset ? "reset" : "",
                tick ? "tick" : "",
                take ? "take" : "",
                List.of("", "write", "several writes").get(writers),
                List.of("", "commit", "several commits").get(committers)));
        parts.removeIf(String::isEmpty);
        return parts.isEmpty() ? "an idle edge" : String.join(" + ", parts) + (shared ? ", sharing a port" : "");
    }
}
