package prn.emulator.internal.check;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.sim.FinalState;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.State;

/** A model that wraps another, and runs the wrapped model's starts and events in its own way. */
abstract class Observer implements Model {
    final Model model;
    private final boolean last;
    private final BitSet hasState = new BitSet();

    /** Wraps a model. Only the {@code last} run of a check runs commit actions and gives results. */
    Observer(Model model, boolean last) {
        this.model = model;
        this.last = last;
    }

    final @Nullable State stateOf(Lp lp) {
        return hasState.get(lp.id()) ? lp.state(State.class) : null;
    }

    final Effects observe(Lp lp) {
        return new Effects(lp, stateOf(lp), last);
    }

    @Override
    public final @Nullable State newState(int lp) {
        State state = model.newState(lp);
        hasState.set(lp, state != null);
        return state;
    }

    @Override
    public final int lps() {
        return model.lps();
    }

    @Override
    public final int stateWords() {
        return model.stateWords();
    }

    @Override
    public final long ticksPerUnit() {
        return model.ticksPerUnit();
    }

    @Override
    public final long endTime() {
        return model.endTime();
    }

    @Override
    public final int @Nullable [] sendsTo(int lp) {
        return model.sendsTo(lp);
    }

    @Override
    public final long lookahead() {
        return model.lookahead();
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        return last ? model.results(state) : Map.of();
    }
}
