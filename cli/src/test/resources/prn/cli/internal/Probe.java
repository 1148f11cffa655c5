import java.util.*;
import prn.emulator.*;
import prn.gvt.*;
import prn.network.*;
import prn.sim.*;

/** A program written against the first release. It is not public, and its results show what the API has told it. */
class Probe implements Model {
    static class Memory implements State {
        long hash;
        public State copy() { Memory copy = new Memory(); copy.hash = hash; return copy; }
        public long fingerprint() { return hash; }
    }

    private final boolean nested;

    Probe() { this(false); }
    Probe(boolean nested) { this.nested = nested; }

    public int lps() { return 5; }
    public int stateWords() { return 2; }
    public long endTime() { return 300; }
    public State newState(int lp) { return new Memory(); }
    public void start(Lp lp) { lp.send(lp.id(), lp.id(), 7); }

    public void handle(Lp lp, Event event) {
        Memory memory = lp.state(Memory.class);
        for (long seen : new long[] {lp.id(), lp.now(), event.source(), event.sendTime(), event.kind(), event.value(),
                event.extra(), lp.nextLong(), (long) (1e9 * lp.nextDouble()), lp.add(0, 1), lp.get(1)}) {
            memory.hash = 31 * memory.hash + seen;
        }
        lp.set(1, memory.hash);
        lp.send(lp.nextInt(5), lp.exponential(3), lp.nextInt(9), lp.now(), memory.hash);
    }

    public Map<String, Object> results(FinalState state) {
        Map<String, Object> results = new LinkedHashMap<>();
        results.put("state", List.of(state.sum(0), state.get(3, 1), state.state(4, Memory.class).hash).toString());
        if (nested) return results;

        for (Operator operator : Operator.values()) {
            results.put(operator.name(), operator.identity() + " " + operator.apply(-6, 3));
        }
        StateVector vector = new StateVector(2);
        long[] words = new long[4];
        boolean changed = vector.set(1, -5, 255);
        vector.store(words, 0);
        results.put("vector", changed + " " + vector + " " + Arrays.toString(words));

        Emulator emulator = Emulator.of(new Probe(true));
        emulator.engine(Engine.CYCLE).pairs(3).seed(4).endTime(200);
        Result run = emulator.run();
        results.put("run", List.of(run.digest(), run.committedEvents(), run.stopReason(), run.modelResults(),
                run.processedEvents() > run.committedEvents(), run.rollbacks() > 0, run.wallSeconds() > 0).toString());
        return results;
    }

    /** For one pair, GVT is the clock. */
    static class Alone implements GvtAlgorithm {
        public GvtAgent newAgent(GvtHost host) {
            return new GvtAgent() {
                long gvt;
                public void clock(long time) { gvt = time; }
                public long sent(Envelope message) { return 0; }
                public void received(Envelope message) {}
                public boolean step() { return false; }
                public long gvt() { return gvt; }
            };
        }
    }
}
