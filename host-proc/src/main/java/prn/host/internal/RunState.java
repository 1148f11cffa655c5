package prn.host.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.flat.Payloads;
import prn.host.internal.statistics.Statistics;
import prn.sim.Model;

/** The state that the hosts of one run share, apart from the networks. */
public final class RunState {
    public final CommitStream stream;
    final SharedStates.Owners owners = new SharedStates.Owners();
    public final Payloads payloads;

    /** Takes the bytes of each committed row. It is null if the run's output is not wanted. */
    final @Nullable Consumer<byte[]> output;

    /** What was committed before this run began. */
    final Cut.Counts earlier;

    private @Nullable Cut from;
    private volatile boolean hasActions;
    private final List<Executor> executors = new CopyOnWriteArrayList<>();

    public RunState(Workload workload) {
        this(workload, null, null);
    }

    /**
     * Creates the state that the hosts of a run in one process share.
     *
     * @param output takes the committed rows, or is null if they are not wanted
     * @param from the cut from which the run resumes, or null if it starts afresh
     */
    public RunState(Workload workload, @Nullable Consumer<Row> output, @Nullable Cut from) {
        this.from = from;
        payloads = from == null ? new Payloads() : from.payloads;
        earlier = from == null ? Cut.Counts.NONE : from.counts;
        stream = new CommitStream(workload, null);
        this.output = output == null ? null : row -> output.accept(stream.rowOf(row, payloads));
    }

    /**
     * Creates the state that the hosts of one cluster node share.
     *
     * @param withRows whether committed rows are passed to the relay
     * @param from the cut from which the run resumes, or null if it starts afresh
     * @param first whether this is the first node, which alone counts what was committed before the cut
     */
    public RunState(Workload workload, CommitStream.Relay relay, boolean withRows, @Nullable Cut from, boolean first) {
        this.from = from;
        payloads = from == null ? new Payloads() : from.payloads;
        earlier =
                from == null ? Cut.Counts.NONE : first ? from.counts : new Cut.Counts(from.counts.time(), 0, 0, false);
        stream = new CommitStream(workload, relay);
        output = withRows ? stream::relay : null;
    }

    /** Returns whether the model has asked for a commit action of its own. */
    public boolean hasActions() {
        return hasActions;
    }

    void noteAction() {
        if (!hasActions) {
            hasActions = true;
        }
    }

    @Nullable
    Cut resumedFrom() {
        return from;
    }

    void join(Executor executor) {
        executors.add(executor);
    }

    /**
     * Commits what the LPs did when they started, or hands the hosts the statistics of the cut from which they resume.
     * Call it once every host has been created.
     *
     * @throws prn.sim.ModelException that of the lowest LP that failed to start
     */
    public void started() {
        owners.forget();
        if (from != null) {
            Partition partition = executors.get(0).tables().partition();
            Statistics[] byHost = new Statistics[partition.hosts()];
            // The statistics of other nodes' hosts go to a spare object, and are dropped.
            Arrays.fill(byHost, new Statistics());
            executors.forEach(each ->
                    byHost[each.tables().host()] = each.tables().sideEffects().statistics());
            from.statistics.dealOut(lp -> byHost[partition.hostOf(lp)]);
            from = null;
        }
        stream.release(Model.NEVER, 0);
    }

    /** Returns the calls into the model that are under way. Any thread; the answer is approximate. */
    public List<Activity> activities() {
        return Stream.concat(executors.stream().map(Executor::activity), Stream.ofNullable(stream.activity()))
                .filter(Objects::nonNull)
                .toList();
    }
}
