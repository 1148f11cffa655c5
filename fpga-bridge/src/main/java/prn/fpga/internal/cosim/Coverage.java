package prn.fpga.internal.cosim;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import prn.fpga.internal.tools.Pins;
import prn.fpga.internal.wire.CoreSize;

/**
 * Counts the {@link Combination}s of operations on the edges compared, and the ways in which an operation can overlap
 * what earlier edges began. It sees only the pins, so it does not depend on what the stimulus meant to do.
 */
public final class Coverage {
    /** A random stimulus of this many minor cycles must reach everything, at any size. */
    public static final int ENOUGH_CYCLES = 5000;

    /**
     * The ways in which an operation can overlap earlier ones. An output's last tick is the one that puts its last
     * element in the root.
     */
    private enum Situation {
        RESET_AFTER_A_RESET,
        RESET_WITH_A_VECTOR_WAITING,
        RESET_WITHIN_AN_INPUT_CYCLE(2),
        RESET_ONE_EDGE_AFTER_AN_OUTPUTS_LAST_TICK,
        RESET_TWO_EDGES_AFTER_AN_OUTPUTS_LAST_TICK,
        TICK_AFTER_A_RESET,
        TICK_AFTER_A_TICK,
        WRITE_OVER_AN_ELEMENT,
        WRITE_OUT_OF_ORDER(2),
        WRITE_ON_EVERY_PORT,
        COMMIT_ON_EVERY_PORT,
        COMMIT_AFTER_A_WRITE,
        COMMIT_OVER_A_VECTOR_WAITING,
        COMMIT_JUST_BEFORE_AN_INPUT_CYCLE,
        COMMIT_AS_AN_INPUT_CYCLE_BEGINS,
        COMMIT_WITHIN_AN_INPUT_CYCLE(2),
        TAKE_ON_AN_OUTPUTS_LAST_TICK,
        TAKE_ONE_EDGE_AFTER_AN_OUTPUTS_LAST_TICK,
        TAKE_TWO_EDGES_AFTER_AN_OUTPUTS_LAST_TICK,
        TAKE_WITH_NOTHING_NEW,
        TAKE_AFTER_SEVERAL_OUTPUTS;

        final int elementsNeeded;

        Situation() {
            this(1);
        }

        Situation(int elementsNeeded) {
            this.elementsNeeded = elementsNeeded;
        }

        String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("outputs last", "output's last");
        }
    }

    private final CoreSize size;
    private final int depth;
    private final Map<Combination, Long> combinations = new HashMap<>();
    private final Map<Situation, Long> situations = new EnumMap<>(Situation.class);
    private final WriterBanks banks;
    private Pins previous = new Pins();
    private long ticks;
    private long portsWaiting;
    private long outputsUntaken;

    /** Bit n says that an output's last tick was n edges ago. */
    private int lastTicks;

    Coverage(CoreSize size) {
        this.size = size;
        depth = Integer.bitCount(size.nodes());
        banks = new WriterBanks(size);
    }

    /** Returns how often each combination and situation has occurred, for those that are possible at this size. */
    public Map<String, Long> counts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        Combination.possible(size.ports())
                .forEach(each -> counts.put(each.toString(), combinations.getOrDefault(each, 0L)));
        Arrays.stream(Situation.values())
                .filter(each -> each.elementsNeeded <= size.elements())
                .forEach(each -> counts.put(each.words(), situations.getOrDefault(each, 0L)));
        return counts;
    }

    public List<String> missed() {
        return counts().entrySet().stream()
                .filter(count -> count.getValue() == 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Counts an edge, and keeps its pins. */
    void record(Pins pins) {
        combinations.merge(Combination.of(pins), 1L, Long::sum);
        lastTicks <<= 1;
        long entering = ticks % (previous.lastElement + 1);
        if (pins.reset) {
            recordReset(entering);
        } else {
            recordInput(pins, entering);
            recordOutput(pins);
        }
        banks.edge(pins);
        previous = pins;
    }

    private void recordReset(long entering) {
        count(Situation.RESET_AFTER_A_RESET, previous.reset);
        count(Situation.RESET_WITH_A_VECTOR_WAITING, portsWaiting != 0);
        count(Situation.RESET_WITHIN_AN_INPUT_CYCLE, entering != 0);
        count(Situation.RESET_ONE_EDGE_AFTER_AN_OUTPUTS_LAST_TICK, lastTickWas(1));
        count(Situation.RESET_TWO_EDGES_AFTER_AN_OUTPUTS_LAST_TICK, lastTickWas(2));
        ticks = 0;
        portsWaiting = 0;
        outputsUntaken = 0;
        lastTicks = 0;
    }

    private void recordInput(Pins pins, long entering) {
        boolean begins = pins.tick && entering == 0;
        if (begins) {
            portsWaiting = 0;
        }
        count(Situation.TICK_AFTER_A_RESET, pins.tick && previous.reset);
        count(Situation.TICK_AFTER_A_TICK, pins.tick && previous.isMinorCycle());
        long continuing = pins.inWrite & ~pins.inCommit;
        if (continuing != 0) {
            long written = banks.written(Long.numberOfTrailingZeros(continuing));
            count(Situation.WRITE_OVER_AN_ELEMENT, ((written >>> pins.inElement) & 1) != 0);
            count(Situation.WRITE_OUT_OF_ORDER, Long.numberOfTrailingZeros(~written) < pins.inElement);
        }
        count(Situation.WRITE_ON_EVERY_PORT, Long.bitCount(pins.inWrite) == size.ports());
        count(Situation.COMMIT_ON_EVERY_PORT, Long.bitCount(pins.inCommit) == size.ports());
        count(Situation.COMMIT_AFTER_A_WRITE, (pins.inCommit & previous.inWrite) != 0);
        count(Situation.COMMIT_OVER_A_VECTOR_WAITING, (pins.inCommit & portsWaiting) != 0);
        count(Situation.COMMIT_JUST_BEFORE_AN_INPUT_CYCLE, begins && previous.inCommit != 0 && !previous.reset);
        count(Situation.COMMIT_AS_AN_INPUT_CYCLE_BEGINS, begins && pins.inCommit != 0);
        count(Situation.COMMIT_WITHIN_AN_INPUT_CYCLE, entering != 0 && pins.inCommit != 0);
        portsWaiting |= pins.inCommit;
    }

    private void recordOutput(Pins pins) {
        if (pins.tick && ++ticks >= depth && (ticks - depth) % (pins.lastElement + 1) == pins.lastElement) {
            lastTicks |= 1;
        }
        if (lastTickWas(2)) {
            outputsUntaken++;
        }
        if (pins.outTake) {
            count(Situation.TAKE_ON_AN_OUTPUTS_LAST_TICK, lastTickWas(0));
            count(Situation.TAKE_ONE_EDGE_AFTER_AN_OUTPUTS_LAST_TICK, lastTickWas(1));
            count(Situation.TAKE_TWO_EDGES_AFTER_AN_OUTPUTS_LAST_TICK, lastTickWas(2));
            count(Situation.TAKE_WITH_NOTHING_NEW, outputsUntaken == 0);
            count(Situation.TAKE_AFTER_SEVERAL_OUTPUTS, outputsUntaken > 1);
            outputsUntaken = 0;
        }
    }

    private boolean lastTickWas(int edgesAgo) {
        return ((lastTicks >>> edgesAgo) & 1) != 0;
    }

    private void count(Situation situation, boolean happened) {
        if (happened) {
            situations.merge(situation, 1L, Long::sum);
        }
    }
}
