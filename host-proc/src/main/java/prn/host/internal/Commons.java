package prn.host.internal;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import prn.sim.Model;

/** What the hosts of one run have in common, beside the networks. */
public final class Commons {
    final CommitStream stream;
    final SharedStates.Owners owners = new SharedStates.Owners();
    private final List<Executor> executors = new CopyOnWriteArrayList<>();

    public Commons(Workload workload) {
        stream = new CommitStream(workload);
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
        stream.release(Model.NEVER, 0);
    }

    /** Returns the calls into the model that are under way. Any thread; the answer is approximate. */
    public List<Activity> activities() {
        return Stream.concat(executors.stream().map(Executor::activity), Stream.ofNullable(stream.activity()))
                .filter(Objects::nonNull)
                .toList();
    }
}
