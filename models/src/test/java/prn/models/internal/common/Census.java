package prn.models.internal.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import prn.host.internal.Outcome;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.RunContext;
import prn.sim.State;

/**
 * A sequential run, and the events that were still to come at its end: a count that owes nothing to the model's own.
 */
public final class Census {
    public record Pending(int lp, int kind, long value) {}

    private static final RunContext CONTEXT = new RunContext() {
        @Override
        public long seed() {
            return 1;
        }

        @Override
        public int pairs() {
            return 1;
        }

        @Override
        public void warn(String message) {
            throw new AssertionError(message);
        }
    };

    private final List<Pending> pending = new ArrayList<>();
    private final Outcome outcome;
    private final Map<String, Object> results;

    public Census(Model model, double end) {
        model.prepare(CONTEXT);
        long endTime = Math.round(end * (double) model.ticksPerUnit());
        SequentialKernel kernel = new SequentialKernel(new Workload(new Watched(model, endTime), 1, endTime));
        kernel.run(Long.MAX_VALUE);
        outcome = kernel.outcome();
        results = model.results(outcome);
    }

    public List<Pending> pending() {
        return pending;
    }

    public long pending(int kind) {
        return pending.stream().filter(event -> event.kind() == kind).count();
    }

    public Outcome state() {
        return outcome;
    }

    public Object result(String name) {
        return Objects.requireNonNull(results.get(name), name);
    }

    public long count(String name) {
        return (Long) result(name);
    }

    public double number(String name) {
        return ((Number) result(name)).doubleValue();
    }

    private final class Watched implements Model {
        private final Model model;
        private final long end;

        Watched(Model model, long end) {
            this.model = model;
            this.end = end;
        }

        @Override
        public int lps() {
            return model.lps();
        }

        @Override
        public int stateWords() {
            return model.stateWords();
        }

        @Override
        public @Nullable State newState(int lp) {
            return model.newState(lp);
        }

        @Override
        public long lookahead() {
            return model.lookahead();
        }

        @Override
        public void start(Lp lp) {
            model.start(watch(lp));
        }

        @Override
        public void handle(Lp lp, Event event) {
            model.handle(watch(lp), event);
        }

        private Lp watch(Lp watched) {
            return new ForwardingLp(watched) {
                @Override
                public void send(int target, long delay, int kind, long value, long extra) {
                    if (now() + delay >= end) {
                        pending.add(new Pending(target, kind, value));
                    }
                    super.send(target, delay, kind, value, extra);
                }
            };
        }
    }
}
