package prn.host.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.flat.Payloads;
import prn.sim.Model;

/** What the hosts of one run have in common, beside the networks. */
public final class Commons {
    final CommitStream stream;
    final SharedStates.Owners owners = new SharedStates.Owners();
    final Payloads payloads;
    final @Nullable Consumer<Record> output;

    /** What was committed before this run began. */
    final Cut.Counts earlier;

    private @Nullable Cut from;
    private final List<Executor> executors = new CopyOnWriteArrayList<>();

    public Commons(Workload workload) {
        this(workload, null, null);
    }

    /** Takes where committed records go, and the cut from which the run resumes, if there are such. */
    public Commons(Workload workload, @Nullable Consumer<Record> output, @Nullable Cut from) {
        this.output = output;
        this.from = from;
        payloads = from == null ? new Payloads() : from.payloads;
        earlier = from == null ? Cut.Counts.NONE : from.counts;
        stream = new CommitStream(workload);
    }

    @Nullable
    Cut resumedFrom() {
        return from;
    }

    void join(Executor executor) {
        executors.add(executor);
    }

    /**
     * Commits what the LPs did when they started. Call it once every host is made.
     *
     * @throws prn.sim.ModelException that of the lowest LP that failed to start
     */
    public void started() {
        owners.forget();
        if (from != null) {
            Partition partition = executors.get(0).tables().partition();
            from.statistics.dealOut(
                    lp -> executors.get(partition.hostOf(lp)).tables().notes().statistics());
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
