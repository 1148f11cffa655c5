package prn.emulator.internal.run;

import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/**
 * A model that is hard on a kernel: ties, zero delays, fan-out, far-future timers, words, objects and commit actions.
 */
final class Churn implements Model {
    final long[] committed;
    private final int lps;

    Churn(int lps) {
        this.lps = lps;
        committed = new long[lps];
    }

    static final class Memory implements State {
        long hash;

        @Override
        public State copy() {
            Memory copy = new Memory();
            copy.hash = hash;
            return copy;
        }

        @Override
        public long fingerprint() {
            return hash;
        }
    }

    @Override
    public int lps() {
        return lps;
    }

    @Override
    public int stateWords() {
        return 2;
    }

    @Override
    public State newState(int lp) {
        return new Memory();
    }

    @Override
    public long endTime() {
        return 150;
    }

    @Override
    public void start(Lp lp) {
        lp.send(lp.nextInt(lps), lp.nextInt(3), 0);
    }

    @Override
    public void handle(Lp lp, Event event) {
        Memory memory = lp.state(Memory.class);
        memory.hash = 31 * memory.hash + event.source() + event.value() + lp.add(lp.nextInt(2), lp.now());
        int id = lp.id();
        long hash = memory.hash;
        lp.onCommit(() -> committed[id] = 31 * committed[id] + hash);
        if (event.kind() == 0) {
            lp.send(lp.nextInt(lps), lp.nextInt(4), 0, hash & 1);
            for (int extra = lp.nextInt(3); extra > 0; extra--) {
                lp.send(lp.nextInt(lps), lp.nextInt(8) == 0 ? 100 : 0, 1);
            }
        }
    }
}
