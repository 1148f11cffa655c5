package prn.fpga.internal.cosim;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;
import prn.network.StateVector;

/**
 * Checks a core against what TR-93-07 needs of a network, whatever its timing. There are three rules. Each output is
 * the reduction of one whole vector from each port. No port goes back to an older vector. And a vector, or a newer one,
 * is in every output from {@link CoreSize#latencyBound} minor cycles after its commit. The judge sees only the pins,
 * not the model.
 */
final class AnyLatencyJudge implements Judge {
    /** The search budget that each clock edge adds, per port. This keeps a run's time in proportion to its length. */
    private static final int BUDGET_PER_PORT_AND_EDGE = 64;

    private static final long MOST_BUDGET = 1 << 22;

    private final CoreSize size;
    private List<Operator> operators = List.of();
    private List<PortHistory> ports = List.of();

    /**
     * The count of ticks now, one edge ago and two edges ago. An output is allowed those two edges to become complete.
     */
    private final long[] ticks = new long[3];

    /**
     * The ticks that the last take could know of. The next fields hold the elements read since that take, and the
     * reduction of the vectors that were newest then.
     */
    private long takenAtTicks;

    private long read;
    private StateVector shown = new StateVector(0);
    private StateVector settled = shown;
    private boolean committedSinceTake;
    private boolean caughtUp;

    private Committed[] lastChoice = {};
    private long budget = MOST_BUDGET;
    private long worstCycles;
    private long outputs;
    private long undecided;

    AnyLatencyJudge(CoreSize size) {
        this.size = size;
    }

    @Override
    public @Nullable Finding check(Sample sample, long value, long tag) {
        Pins pins = sample.pins();
        budget = Math.min(MOST_BUDGET, budget + (long) BUDGET_PER_PORT_AND_EDGE * size.ports());
        if ((pins.reset || pins.outTake) && read != 0 && !isWhole()) {
            Finding found = judge();
            if (found != null) {
                return found;
            }
        }
        if (pins.reset) {
            reset(pins);
            return null;
        }
        System.arraycopy(ticks, 0, ticks, 1, 2);
        ticks[0] += pins.tick ? 1 : 0;
        for (long each = pins.inCommit; each != 0; each &= each - 1) {
            ports.get(Long.numberOfTrailingZeros(each)).commit(sample.edge(), ticks[0]);
            committedSinceTake = true;
            caughtUp = false;
        }
        for (long each = pins.inWrite; each != 0; each &= each - 1) {
            ports.get(Long.numberOfTrailingZeros(each)).write(pins);
        }
        if (pins.outTake) {
            take();
        }
        return pins.readsOutput() ? read(pins.outElement, value, tag) : null;
    }

    @Override
    public StateVector expected() {
        return settled;
    }

    @Override
    public SeenLatency latency() {
        return new SeenLatency.Varying(worstCycles, outputs, undecided);
    }

    long worstCycles() {
        return worstCycles;
    }

    /**
     * Returns whether, since the last commit, a whole output has equalled the reduction of every port's newest vector.
     */
    boolean isCaughtUp() {
        return caughtUp;
    }

    private void reset(Pins pins) {
        operators = pins.operatorsInUse();
        ports = Stream.generate(() -> new PortHistory(operators.size()))
                .limit(size.ports())
                .toList();
        lastChoice = ports.stream().map(PortHistory::newest).toArray(Committed[]::new);
        Arrays.fill(ticks, 0);
        shown = new StateVector(operators.size());
        settled = new StateVector(operators.size());
        committedSinceTake = false;
        take();
    }

    private void take() {
        takenAtTicks = ticks[2];
        read = 0;
        ports.forEach(port -> port.take(takenAtTicks - size.latencyBound()));
        if (committedSinceTake) {
            Committed[] newest = ports.stream().map(PortHistory::offered).toArray(Committed[]::new);
            for (int element = 0; element < operators.size(); element++) {
                Explanations.reduce(newest, operators.get(element), element, size.valueBits(), settled);
            }
        }
        committedSinceTake = false;
    }

    private @Nullable Finding read(int element, long value, long tag) {
        if ((read & 1L << element) != 0) {
            return Finding.of(shown, element, value, tag, "the reader's vector has changed without a take");
        }
        read |= 1L << element;
        shown.set(element, value, tag);
        if (!isWhole()) {
            return null;
        }
        caughtUp |= !committedSinceTake && shown.equals(settled);
        return judge();
    }

    private boolean isWhole() {
        return Long.bitCount(read) == operators.size();
    }

    private @Nullable Finding judge() {
        outputs++;
        Explanations search = search(read, PortHistory::allowed, budget);
        boolean explained = search.guess();
        // Searching an output that is already explained only narrows later searches, so it gets at most half the
        // budget.
        if (search.cost() <= (explained ? budget - MOST_BUDGET / 2 : budget) || search.isSettled()) {
            Explanations.Outcome outcome = search.search();
            if (outcome == Explanations.Outcome.NONE) {
                return finding();
            }
            explained |= outcome == Explanations.Outcome.FOUND;
            for (int port = 0; port < ports.size(); port++) {
                ports.get(port)
                        .narrowTo(search.candidates(port))
                        .ifPresent(lacked -> worstCycles = Math.max(worstCycles, takenAtTicks - lacked.ticks() + 1));
            }
        }
        budget = Math.max(0, search.budgetLeft());
        undecided += explained ? 0 : 1;
        return null;
    }

    /** Reports a wrong output, and names the rule that it breaks: the one without which it could be explained. */
    private Finding finding() {
        long blamed = read;
        String reason = "no choice of whole vectors that the ports wrote gives it";
        if (explains(read, PortHistory::allowedOrOverdue)) {
            reason = "a vector has not come through in "
                    + String.format(Locale.ROOT, "%,d minor cycles", size.latencyBound());
        } else if (explains(read, PortHistory::allowedOrOld)) {
            reason = "a port has gone back to an older vector, or an earlier output was torn";
        } else {
            long alone = 0;
            for (long each = read; each != 0; each &= each - 1) {
                alone |= explains(Long.lowestOneBit(each), PortHistory::allowedOrOld) ? Long.lowestOneBit(each) : 0;
            }
            blamed = alone == read ? read : read & ~alone;
            reason = alone == read
                    ? "the output is torn: each element has a choice of vectors, but none gives all"
                    : reason;
        }
        for (long elements : new long[] {blamed, read}) {
            for (long each = elements; each != 0; each &= each - 1) {
                int element = Long.numberOfTrailingZeros(each);
                Finding found = Finding.of(settled, element, shown.value(element), shown.tag(element), reason);
                if (found != null) {
                    return found;
                }
            }
        }
        throw new AssertionError("the newest vectors are always allowed");
    }

    private boolean explains(long elements, Function<PortHistory, List<Committed>> vectors) {
        return search(elements, vectors, MOST_BUDGET).search() == Explanations.Outcome.FOUND;
    }

    private Explanations search(long elements, Function<PortHistory, List<Committed>> vectors, long allowance) {
        return new Explanations(
                operators,
                size.valueBits(),
                shown,
                elements,
                ports.stream().map(vectors).toList(),
                lastChoice,
                allowance);
    }
}
