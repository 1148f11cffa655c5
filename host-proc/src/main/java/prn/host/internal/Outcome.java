package prn.host.internal;

import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.statistics.Statistics;
import prn.sim.FinalState;
import prn.sim.Model;
import prn.sim.State;
import prn.sim.Statistic;

/** What a stopped run has committed: the LPs' states, the digest and the counts. */
public final class Outcome implements FinalState {
    private final Workload workload;
    private final FinalLps lps;
    private final Statistics tallies = new Statistics();
    private final RunState runState;
    private final HostCounters counters;
    private final long gvt;
    private final int lpCount;
    private final int stateWords;

    Outcome(Workload workload, List<HostTables> tables, HostCounters counters, long gvt, RunState runState) {
        this(
                workload,
                new InTables(tables),
                counters,
                gvt >= runState.stream.end() ? Model.NEVER : Math.max(gvt, runState.earlier.time()),
                runState);
        tables.forEach(host -> tallies.addAll(host.sideEffects().statistics()));
        counters.resumeFrom(runState.earlier);
    }

    private Outcome(Workload workload, FinalLps lps, HostCounters counters, long gvt, RunState runState) {
        this.workload = workload;
        this.lps = lps;
        this.runState = runState;
        this.counters = counters;
        this.gvt = gvt;
        lpCount = workload.model().lps();
        stateWords = workload.model().stateWords();
    }

    /** The LPs in the tables of some consecutively numbered hosts. */
    private record InTables(List<HostTables> tables) implements FinalLps {
        @Override
        public long digest(int lp) {
            return tableOf(lp).digest(tableOf(lp).slotOf(lp));
        }

        @Override
        public long clock(int lp) {
            return tableOf(lp).get(tableOf(lp).slotOf(lp), LpTable.CLOCK);
        }

        @Override
        public long word(int lp, int word) {
            return tableOf(lp).word(tableOf(lp).slotOf(lp), word);
        }

        @Override
        public @Nullable State object(int lp) {
            return tableOf(lp).object(tableOf(lp).slotOf(lp));
        }

        private LpTable tableOf(int lp) {
            HostTables first = tables.get(0);
            return tables.get(first.partition().hostOf(lp) - first.host()).lps();
        }
    }

    /** Brings stopped hosts to the highest GVT that any host has read, and gathers their results. */
    public static Outcome settle(Workload workload, List<Host> hosts, RunState runState, long gvt) {
        HostCounters counters = new HostCounters();
        for (Host host : hosts) {
            host.kernel().settle(gvt);
            counters.add(host.counters());
        }

        return new Outcome(
                workload, hosts.stream().map(host -> host.kernel().tables()).toList(), counters, gvt, runState);
    }

    /**
     * Returns the outcome of a whole cluster's run, given the LPs of all its nodes. The other nodes' counts and
     * statistics must already have been added to this outcome's.
     */
    public Outcome over(FinalLps all) {
        Outcome whole = new Outcome(workload, all, counters, gvt, runState);
        whole.tallies.addAll(tallies);
        return whole;
    }

    public FinalLps lps() {
        return lps;
    }

    /** Returns the statistics as they stand, with their levels unfinished. */
    public Statistics tallies() {
        return tallies;
    }

    public HostCounters counters() {
        return counters;
    }

    /** Returns the time below which all is committed: {@link Model#NEVER} unless the run was cut short. */
    public long gvt() {
        return gvt;
    }

    /** Returns the tick of the event that stopped the run, if one did. */
    public OptionalLong stoppedAt() {
        return runState.stream.hasStopped() && gvt == Model.NEVER
                ? OptionalLong.of(runState.stream.end() - 1)
                : OptionalLong.empty();
    }

    /**
     * Returns the summary of each statistic. A level lasts until the stop, the GVT at which the run was cut short or
     * the end time, and if there is none of those, until the last event.
     */
    public Map<String, Statistic> statistics() {
        Statistics all = new Statistics();
        all.addAll(tallies);
        long end = stoppedAt().orElse(Math.min(gvt, workload.endTime()));
        return all.finish(
                end != Model.NEVER
                        ? end
                        : IntStream.range(0, lpCount).mapToLong(lps::clock).reduce(0, Math::max));
    }

    /** Hashes every LP's committed events in order, and its final state, into 16 hexadecimal digits. */
    public String digest() {
        long hash = ModelCalls.guard("fingerprint()", () -> {
            long all = 0;
            for (int lp = 0; lp < lpCount; lp++) {
                all = Randomness.fold(all, lps.digest(lp));
            }
            return all;
        });
        return HexFormat.of().toHexDigits(hash);
    }

    /** Asks the model for its results. */
    public Map<String, Object> results() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(
                ModelCalls.guard("results()", () -> workload.model().results(this))));
    }

    @Override
    public long get(int lp, int word) {
        return lps.word(lp, Objects.checkIndex(word, stateWords));
    }

    @Override
    public long sum(int word) {
        return IntStream.range(0, lpCount).mapToLong(lp -> get(lp, word)).sum();
    }

    @Override
    public <S extends State> S state(int lp, Class<S> type) {
        return LpTable.as(type, lps.object(lp));
    }
}
