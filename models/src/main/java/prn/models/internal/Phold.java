package prn.models.internal;

import static prn.models.internal.common.Limits.LONGEST;
import static prn.models.internal.common.Limits.TICK;
import static prn.models.internal.common.Limits.TICKS_PER_UNIT;
import static prn.sim.RunContext.MAX_LPS;

import org.jspecify.annotations.Nullable;
import prn.models.internal.common.Limits;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.sim.Parameter;
import prn.sim.RunContext;

/**
 * Fujimoto's PHOLD benchmark. Each LP starts with {@code population} events. An event schedules one more after {@code
 * lookahead} + Exp({@code mean} − {@code lookahead}) units: with probability {@code remote} at a uniformly drawn LP,
 * and otherwise at its own.
 */
public final class Phold implements Model {
    @Parameter(value = "Logical processes", min = 1, max = MAX_LPS, overriddenBy = "lps-per-pair")
    int lps = 1024;

    @Parameter(value = "Instead of --lps: grow the model with --pairs", min = 1, max = MAX_LPS)
    @Nullable
    Integer lpsPerPair;

    @Parameter(value = "Events that each LP starts with", min = 0)
    int population = 1;

    @Parameter(value = "Chance of sending to a random LP", min = 0, max = 1)
    double remote = 0.25;

    @Parameter(value = "Least delay of an event", min = 0, max = LONGEST)
    double lookahead = 0.1;

    @Parameter(value = "Mean delay of an event", min = TICK, max = LONGEST)
    double mean = 1;

    private long lookaheadTicks;
    private double randomTicks;

    public Phold() {}

    /** Makes a model that is ready to run, for benchmarks and stimuli. */
    public Phold(int lps, int population, double remote, double lookahead, double mean) {
        this.lps = lps;
        this.population = population;
        this.remote = remote;
        this.lookahead = lookahead;
        this.mean = mean;
        convertTimes();
    }

    @Override
    public void prepare(RunContext context) {
        if (lpsPerPair != null) {
            lps = Limits.lps("--lps-per-pair times --pairs", (long) lpsPerPair * context.pairs());
        }
        Limits.requireRoom((double) lps * population);
        convertTimes();
    }

    private void convertTimes() {
        Limits.require(lookahead <= mean, "--lookahead must be from 0 to --mean");
        lookaheadTicks = Limits.ticks(lookahead);
        randomTicks = (mean - lookahead) * TICKS_PER_UNIT;
    }

    @Override
    public int lps() {
        return lps;
    }

    @Override
    public long ticksPerUnit() {
        return TICKS_PER_UNIT;
    }

    @Override
    public long endTime() {
        return 500 * TICKS_PER_UNIT;
    }

    @Override
    public long lookahead() {
        return lookaheadTicks;
    }

    @Override
    public void start(Lp lp) {
        for (int event = 0; event < population; event++) {
            lp.send(lp.id(), delay(lp), 0);
        }
    }

    @Override
    public void handle(Lp lp, Event event) {
        int target = lp.nextDouble() < remote ? lp.nextInt(lps) : lp.id();
        lp.send(target, delay(lp), 0);
    }

    private long delay(Lp lp) {
        return lookaheadTicks + lp.exponential(randomTicks);
    }
}
