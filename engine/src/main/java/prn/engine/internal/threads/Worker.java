package prn.engine.internal.threads;

import java.util.List;
import java.util.function.BooleanSupplier;
import prn.sim.Model;

/**
 * One thread of a pool. It runs the host in its queue that has the earliest event. Every few turns, and whenever no
 * host can run, it instead visits the next host in round-robin order. A visited host runs no event, but takes in its
 * messages and GVT, and so gets a new time in the queue. No host is therefore left out, whatever it is waiting for.
 */
final class Worker implements BooleanSupplier {
    private static final int TURNS_PER_VISIT = 4;

    private final LtsfQueue queue;
    private final List<HostTask> hosts;
    private final AuxiliaryScheduler auxiliaryScheduler;
    private final int batch;
    private int turns;
    private int visited;

    /** Creates a worker. {@code hosts} are the queue's hosts, in the order in which the queue numbers them. */
    Worker(LtsfQueue queue, List<HostTask> hosts, AuxiliaryScheduler auxiliaryScheduler, int batch) {
        this.queue = queue;
        this.hosts = hosts;
        this.auxiliaryScheduler = auxiliaryScheduler;
        this.batch = batch;
    }

    /**
     * Takes turns until one finds work. Returns false only after visiting all hosts, or nearly all, without finding
     * any.
     */
    @Override
    public boolean getAsBoolean() {
        for (int idle = 0; idle < 2 * hosts.size(); idle++) {
            int lowest = ++turns % TURNS_PER_VISIT == 0 ? LtsfQueue.NONE : queue.takeLowest();
            boolean worked = lowest == LtsfQueue.NONE ? visit() : run(lowest);
            if (auxiliaryScheduler.serve() || worked) {
                return true;
            }
        }
        return false;
    }

    private boolean run(int index) {
        HostTask task = hosts.get(index);
        long before = task.host().counters().processed;
        boolean worked = task.step(batch);
        boolean ran = task.host().counters().processed != before;
        if (ran) {
            // What the events have sent would otherwise wait for the host's next turn.
            task.step(0);
        }
        putBack(index, ran ? task.host().nextEventTime() : Model.NEVER);
        return worked;
    }

    private boolean visit() {
        visited = visited + 1 == hosts.size() ? 0 : visited + 1;
        if (!queue.take(visited)) {
            return false;
        }
        boolean worked = hosts.get(visited).step(0);
        putBack(visited, hosts.get(visited).host().nextEventTime());
        return worked;
    }

    private void putBack(int index, long time) {
        queue.put(index, time);
        auxiliaryScheduler.hostStepped(hosts.get(index).pair());
    }
}
