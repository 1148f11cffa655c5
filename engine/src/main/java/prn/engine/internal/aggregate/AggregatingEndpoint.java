package prn.engine.internal.aggregate;

import static prn.engine.internal.describe.Flags.ENGINE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.collections.Int2ObjectHashMap;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Feature;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Setting;
import prn.engine.internal.describe.Timing;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.host.internal.MessageQueue;
import prn.sim.Model;

/**
 * Message aggregation as in Weber's thesis, §6.2.2: messages for one receiver wait until there are so many, or until a
 * control message joins them. There, GVT tokens keep coming and take the stragglers along. The PRN sends none, and its
 * GVT would wait for ever for a held message, so here an aggregate also leaves when it has waited long enough.
 */
public final class AggregatingEndpoint implements HostNetwork.Endpoint {
    public static final Setting<Integer> MESSAGES = Setting.of("aggregate", 1, "Messages to one host that go as one")
            .within(1, 1 << 16)
            .needing(Feature.SEVERAL_HOSTS);
    public static final Setting<Duration> WAIT = Setting.optional(
                    "aggregate-wait",
                    Duration.class,
                    "After which fewer go anyway (default 1ms emulated, 10us at modern timing, 50us on threads)")
            .needing(Feature.SEVERAL_HOSTS, Condition.flag("aggregate"), Condition.overriddenBy("aggregate=1"));
    public static final List<Setting<?>> FLAGS = List.of(MESSAGES, WAIT);

    private static final long THREADS_WAIT_NS = 50_000;

    private static final class Aggregate {
        final MessageQueue messages = new MessageQueue();
        int size;
        long earliest = Model.NEVER;
        long dueNs;
    }

    private final HostNetwork.Endpoint network;
    private final LongSupplier clockNs;
    private final int messages;
    private final long waitNs;
    private final Int2ObjectHashMap<Aggregate> byReceiver = new Int2ObjectHashMap<>();

    /** The aggregates that hold a message, the first to fall due first. */
    private final List<Aggregate> waiting = new ArrayList<>();

    private final Message leaving = new Message();

    private AggregatingEndpoint(HostNetwork.Endpoint network, LongSupplier clockNs, int messages, long waitNs) {
        this.network = network;
        this.clockNs = clockNs;
        this.messages = messages;
        this.waitNs = waitNs;
    }

    /** Returns a host's end of the network, with the aggregation that a run asks for. */
    public static HostNetwork.Endpoint wrap(RunDescription run, HostNetwork.Endpoint network, LongSupplier clockNs) {
        return run.get(MESSAGES) == 1
                ? network
                : new AggregatingEndpoint(network, clockNs, run.get(MESSAGES), longestWaitNs(run));
    }

    /** Returns how long a run may keep a message waiting. */
    public static long longestWaitNs(RunDescription run) {
        long usualNs = run.get(ENGINE).isEmulated() ? 10 * Timing.scaleNs(run) : THREADS_WAIT_NS;
        return run.get(MESSAGES) == 1
                ? 0
                : run.find(WAIT).map(Duration::toNanos).orElse(usualNs);
    }

    @Override
    public void send(Message message) {
        Aggregate aggregate = byReceiver.computeIfAbsent(message.to(), unused -> new Aggregate());
        if (aggregate.size++ == 0) {
            aggregate.dueNs = clockNs.getAsLong() + waitNs;
            waiting.add(aggregate);
        }
        aggregate.messages.add(message);
        if (message.isControl() || aggregate.size == messages) {
            release(aggregate);
        } else {
            aggregate.earliest = Math.min(aggregate.earliest, message.time());
        }
    }

    @Override
    public void sendAlong(Message message) {
        network.sendAlong(message);
    }

    @Override
    public boolean flush() {
        boolean released = false;
        while (!waiting.isEmpty() && waiting.get(0).dueNs <= clockNs.getAsLong()) {
            release(waiting.get(0));
            released = true;
        }
        return network.flush() || released;
    }

    private void release(Aggregate aggregate) {
        aggregate.messages.remove(leaving);
        network.send(leaving);
        while (!aggregate.messages.isEmpty()) {
            aggregate.messages.remove(leaving);
            network.sendAlong(leaving);
        }
        aggregate.size = 0;
        aggregate.earliest = Model.NEVER;
        waiting.remove(aggregate);
    }

    @Override
    public long wakeAtNs() {
        return Math.min(network.wakeAtNs(), waiting.isEmpty() ? Long.MAX_VALUE : waiting.get(0).dueNs);
    }

    @Override
    public long earliestBuffered() {
        return Math.min(network.earliestBuffered(), earliestHeld());
    }

    @Override
    public long earliestUndelivered() {
        return Math.min(network.earliestUndelivered(), earliestHeld());
    }

    private long earliestHeld() {
        long earliest = Model.NEVER;
        for (int index = 0; index < waiting.size(); index++) {
            earliest = Math.min(earliest, waiting.get(index).earliest);
        }
        return earliest;
    }

    @Override
    public void forEachUnderWay(Consumer<Message> visitor) {
        waiting.forEach(aggregate -> aggregate.messages.forEach(visitor));
        network.forEachUnderWay(visitor);
    }

    @Override
    public boolean poll(Message into) {
        return network.poll(into);
    }

    @Override
    public boolean pollControl(Message into) {
        return network.pollControl(into);
    }
}
