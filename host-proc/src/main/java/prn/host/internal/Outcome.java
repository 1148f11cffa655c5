package prn.host.internal;

import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import prn.sim.FinalState;
import prn.sim.State;

/** What a stopped run has committed: the LPs' states, the digest and the counts. */
public final class Outcome implements FinalState {
    private final Workload workload;
    private final Partition partition;
    private final List<LpTable> tables;
    private final HostCounters counters;
    private final long gvt;

    Outcome(Workload workload, Partition partition, List<LpTable> tables, HostCounters counters, long gvt) {
        this.workload = workload;
        this.partition = partition;
        this.tables = tables;
        this.counters = counters;
        this.gvt = gvt;
    }

    /**
     * Brings stopped hosts to the highest GVT that any has read, and gathers their results.
     */
    public static Outcome settle(Workload workload, Partition partition, List<Host> hosts) {
        long gvt = hosts.stream().mapToLong(Host::gvt).max().orElseThrow();

        HostCounters counters = new HostCounters();
        for (Host host : hosts) {
            host.kernel().settle(gvt);
            counters.add(host.counters());
        }

        return new Outcome(
                workload,
                partition,
                hosts.stream().map(host -> host.kernel().lps()).toList(),
                counters,
                gvt);
    }

    public HostCounters counters() {
        return counters;
    }

    /** Returns the time below which all is committed: {@link Model#NEVER} unless the run was cut short. */
    public long gvt() {
        return gvt;
    }

    /** Hashes every LP's committed events in order, and its final state, into 16 hexadecimal digits. */
    public String digest() {
        long hash = ModelCalls.guard("fingerprint()", () -> {
            long all = 0;
            for (int lp = 0; lp < partition.lps(); lp++) {
                all = Randomness.fold(all, tableOf(lp).digest(partition.slotOf(lp)));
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
        return tableOf(lp)
                .word(partition.slotOf(lp), Objects.checkIndex(word, tableOf(lp).stateWords()));
    }

    @Override
    public long sum(int word) {
        return IntStream.range(0, partition.lps())
                .mapToLong(lp -> get(lp, word))
                .sum();
    }

    @Override
    public <S extends State> S state(int lp, Class<S> type) {
        return tableOf(lp).object(partition.slotOf(lp), type);
    }

    private LpTable tableOf(int lp) {
        return tables.get(partition.hostOf(lp));
    }
}
