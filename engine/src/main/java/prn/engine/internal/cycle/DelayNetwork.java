package prn.engine.internal.cycle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.agrona.collections.LongArrayQueue;
import org.jspecify.annotations.Nullable;
import prn.engine.internal.describe.NodeTiming;
import prn.engine.internal.describe.Timing;
import prn.host.internal.HostNetwork;
import prn.host.internal.Message;
import prn.host.internal.MessageQueue;
import prn.sim.Model;

/**
 * The cycle engine's host network: a message arrives a fixed time after its host has finished sending it. In an
 * aggregate, only the first message costs the sender and the receiver time. If hosts have manager threads, control
 * messages go to the managers, and cost their time.
 */
final class DelayNetwork implements HostNetwork {
    private static final class Flight implements Comparable<Flight> {
        final Message message = new Message();
        long leavesNs;
        long arrivalNs;
        long order;
        long time;
        long handlingNs;

        @Override
        public int compareTo(Flight other) {
            return arrivalNs != other.arrivalNs
                    ? Long.compare(arrivalNs, other.arrivalNs)
                    : Long.compare(order, other.order);
        }
    }

    private final PriorityQueue<Flight> flights = new PriorityQueue<>();
    private final ArrayDeque<Flight> spare = new ArrayDeque<>();
    private final List<ArrayDeque<Flight>> bySender = new ArrayList<>();
    private final MessageQueue[] inboxes;

    /** For each receiver, the time that it will need to handle each message in its inbox. */
    private final LongArrayQueue[] handlingNs;

    private final @Nullable Managers managers;
    private final Timing timing;
    private final NodeTiming grouping;
    private long sent;

    /** The emulated time that the stepping host has reached. Each message that it handles advances this. */
    private long hostNs;

    private long stepNs;

    DelayNetwork(int hosts, Timing timing, NodeTiming grouping, @Nullable Managers managers) {
        this.grouping = grouping;
        this.managers = managers;
        this.timing = timing;
        inboxes = new MessageQueue[hosts];
        handlingNs = new LongArrayQueue[hosts];
        for (int host = 0; host < hosts; host++) {
            inboxes[host] = new MessageQueue();
            handlingNs[host] = new LongArrayQueue();
            bySender.add(new ArrayDeque<>(2));
        }
    }

    void beginHostStep(long nowNs) {
        hostNs = nowNs;
        stepNs = nowNs;
    }

    void occupyHost(long ns) {
        hostNs += ns;
    }

    /** Returns when the stepping host will have finished with its messages. */
    long hostNs() {
        return hostNs;
    }

    long nextArrivalNs() {
        return flights.isEmpty() ? Long.MAX_VALUE : flights.peek().arrivalNs;
    }

    /**
     * Delivers the next message. Returns it if it is for a host, and null otherwise. The result is valid until another
     * message is sent.
     */
    @Nullable
    Message deliverNext() {
        Flight flight = flights.remove();
        Message arriving = flight.message;
        bySender.get(arriving.from()).remove(flight);
        spare.add(flight);
        if (managers != null && arriving.isControl()) {
            managers.deliver(arriving);
            return null;
        }
        inboxes[arriving.to()].add(arriving);
        handlingNs[arriving.to()].addLong(flight.handlingNs);
        return arriving;
    }

    @Override
    public Endpoint endpoint(int host) {
        return new Endpoint() {
            @Override
            public void send(Message message) {
                launch(message, timing.messageNs());
            }

            @Override
            public void sendAlong(Message message) {
                launch(message, 0);
            }

            private void launch(Message message, long costNs) {
                Flight flight = spare.isEmpty() ? new Flight() : spare.removeLast();
                flight.message.copyFrom(message);
                flight.handlingNs = costNs;
                if (managers != null && message.isControl()) {
                    flight.leavesNs = managers.occupy(host, costNs);
                } else {
                    hostNs += costNs;
                    flight.leavesNs = hostNs;
                }
                flight.arrivalNs = flight.leavesNs
                        + (grouping.nodes().areTogether(host, message.to())
                                ? grouping.withinNs()
                                : timing.networkLatencyNs());
                flight.order = sent++;
                flight.time = message.isControl() ? Model.NEVER : message.time();
                flights.add(flight);
                bySender.get(host).add(flight);
            }

            @Override
            public long earliestBuffered() {
                return earliestLeavingAfter(stepNs);
            }

            @Override
            public long earliestUndelivered() {
                return earliestLeavingAfter(-1);
            }

            private long earliestLeavingAfter(long ns) {
                long earliest = Model.NEVER;
                for (Flight flight : bySender.get(host)) {
                    earliest = flight.leavesNs > ns ? Math.min(earliest, flight.time) : earliest;
                }
                return earliest;
            }

            @Override
            public boolean flush() {
                return false;
            }

            @Override
            public void forEachUnderWay(Consumer<Message> visitor) {
                bySender.get(host).forEach(flight -> visitor.accept(flight.message));
                inboxes[host].forEach(visitor);
            }

            @Override
            public boolean pollControl(Message into) {
                return managers != null && managers.poll(host, into);
            }

            @Override
            public boolean poll(Message into) {
                if (inboxes[host].isEmpty()) {
                    return false;
                }
                inboxes[host].remove(into);
                hostNs += handlingNs[host].pollLong();
                return true;
            }
        };
    }
}
