package prn.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/** A model whose state has what people keep: collections, a lambda, a cycle, an alias, and a table of the model's. */
final class Attic implements Model {
    private final int[] prices = {3, 1, 4, 1, 5};

    record Job(int rank, long time) {}

    static final class Ring {
        long value;
        Ring next = this;
    }

    static final class Things implements State {
        final PriorityQueue<Job> jobs = new PriorityQueue<>(Comparator.comparingInt(Job::rank));
        final Map<Integer, List<String>> names = new TreeMap<>(Comparator.reverseOrder());
        final Map<Integer, Long> recent = new LinkedHashMap<>(4, 1, true);
        final Set<Exchange.Colour> colours = EnumSet.noneOf(Exchange.Colour.class);
        final BitSet bits = new BitSet();
        final double[][] grid = new double[2][2];
        final Ring ring = new Ring();
        final Ring alias = ring;
        final int[] prices;
        Map<Integer, Integer> spare;

        Things(int[] prices) {
            this.prices = prices;
        }

        @Override
        public State copy() {
            Things copy = new Things(prices);
            jobs.forEach(copy.jobs::add);
            copy.names.putAll(names);
            copy.recent.putAll(recent);
            if (spare != null) {
                copy.spare = new LinkedHashMap<>(4, 1, true);
                copy.spare.putAll(spare);
            }
            copy.colours.addAll(colours);
            copy.bits.or(bits);
            Arrays.setAll(copy.grid, row -> grid[row].clone());
            copy.ring.value = ring.value;
            return copy;
        }

        @Override
        public long fingerprint() {
            return (jobs + " " + names + spare + recent + colours + bits + Arrays.deepToString(grid) + ring.value)
                    .hashCode();
        }
    }

    @Override
    public int lps() {
        return 4;
    }

    @Override
    public State newState(int lp) {
        return new Things(prices);
    }

    @Override
    public void start(Lp lp) {
        lp.send(lp.id(), 1, 0);
    }

    @Override
    public void handle(Lp lp, Event event) {
        Things things = lp.state(Things.class);
        assertThat(things.prices).isSameAs(prices);
        int draw = lp.nextInt(5);
        things.jobs.add(new Job(prices[draw], lp.now()));
        things.alias.next.value += things.jobs.size() > 6 ? things.jobs.remove().time : 0;
        things.names.put(draw, List.of("at", "" + lp.now()));
        things.recent.put(draw, lp.now());
        things.spare = things.spare == null ? new LinkedHashMap<>(4, 1, true) : things.spare;
        things.spare.put(draw, 0);
        things.colours.add(draw == 0 ? Exchange.Colour.RED : Exchange.Colour.GREEN);
        things.bits.flip(lp.nextInt(100));
        things.grid[draw % 2][lp.nextInt(2)] += lp.nextDouble();
        lp.send(lp.nextInt(lps()), 1 + draw, 0, things.fingerprint());
    }
}
