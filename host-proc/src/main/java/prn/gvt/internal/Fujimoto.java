package prn.gvt.internal;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtAlgorithm;
import prn.gvt.GvtHost;
import prn.host.internal.HostView;
import prn.host.internal.Nodes;
import prn.sim.Model;

/**
 * Fujimoto and Hybinette's algorithm for shared memory, as Bauer and others give it in <i>Seven-O'Clock</i>. A node's leader
 * raises a flag. A host that has seen it empties its queues and reports; a message stored after the flag went up is its
 * sender's to report. The last to report takes the minimum.
 *
 * <p>That rests on a sender knowing when a store has reached the receiver, which only shared memory tells it. So several
 * nodes run it under {@link Mattern}'s (Weber §8.2.3). Messages between nodes have colours. The token raises each node's
 * flag in turn, the hosts turn red as they report and add their counts to it, and the last to report passes it on.
 */
public final class Fujimoto implements GvtAlgorithm {
    /** How many times in a period an idle host looks at the flag. */
    private static final int LOOKS_PER_PERIOD = 16;

    /** The kind of the token's control message is this plus the colour that is red in its computation. */
    private static final int TOKEN = HostTree.FIRST_FREE_KIND;

    /** The fan-out of the tree down which the nodes' leaders broadcast GVT. */
    private static final int FAN_OUT = 8;

    private final long periodNs;
    private final List<NodeState> sharedByNode = new ArrayList<>();

    public Fujimoto(long periodNs) {
        this.periodNs = periodNs;
    }

    @Override
    public GvtAgent newAgent(GvtHost host) {
        Nodes nodes = ((HostView) host).nodes();
        while (sharedByNode.size() < nodes.count()) {
            sharedByNode.add(new NodeState(nodes.sizeOf(sharedByNode.size())));
        }
        return new Agent(host, nodes, sharedByNode.get(nodes.nodeOf(host.id())));
    }

    /** The state that the hosts of one cluster node keep in shared memory. */
    private static final class NodeState {
        private final int hosts;

        /**
         * Raising the flag means flipping this value, which begins a computation. The write also publishes that
         * computation's colour.
         */
        volatile boolean flag;

        volatile long gvt;
        int red;
        long count;
        long least;
        private int reportsAwaited;

        NodeState(int hosts) {
            this.hosts = hosts;
        }

        /**
         * Begins a computation from the token's count and least time. Returns false, and does nothing, if the previous
         * computation still awaits a report.
         */
        synchronized boolean raiseFlag(int colour, long countSoFar, long leastSoFar) {
            if (reportsAwaited > 0) {
                return false;
            }
            reportsAwaited = hosts;
            red = colour;
            count = countSoFar;
            least = leastSoFar;
            flag = !flag;
            return true;
        }

        /**
         * Adds one host's report, and returns whether it was the last. The count and the least time then no longer
         * change, so that host may read them without the lock.
         */
        synchronized boolean report(long balance, long minimum, boolean isWholeMachine) {
            count += balance;
            least = Math.min(least, minimum);
            if (--reportsAwaited == 0 && isWholeMachine) {
                learn(least);
            }
            return reportsAwaited == 0;
        }

        synchronized void learn(long value) {
            gvt = Math.max(gvt, value);
        }
    }

    private final class Agent extends ColouredAgent {
        private final Nodes nodes;
        private final NodeState node;
        private final HostTree leaders;

        /** The flag's value when this host last reported. The flag is up for this host while the two differ. */
        private boolean lastAnsweredFlag;

        /** Whether the flag was up when this step began, before the host took in its messages. */
        private boolean sawFlag;

        /** Whether the token is on its way round the nodes. Only host 0 uses this. */
        private boolean computing;

        /**
         * The least time of the messages within the node that this host must report: those that had not reached their
         * receivers when it last saw the flag down, and those that it has sent since.
         */
        private long sendMinimum = Model.NEVER;

        Agent(GvtHost host, Nodes nodes, NodeState node) {
            super(host, Fujimoto.this.periodNs);
            this.nodes = nodes;
            this.node = node;
            leaders = new HostTree(host, FAN_OUT, false, node::learn);
        }

        @Override
        public void beginStep() {
            sawFlag = node.flag != lastAnsweredFlag;
        }

        @Override
        public long sent(Envelope message) {
            if (!nodes.areTogether(message.from(), message.to())) {
                return super.sent(message);
            }
            sendMinimum = Math.min(sendMinimum, message.time());
            return 0;
        }

        @Override
        public void received(Envelope message) {
            if (!nodes.areTogether(message.from(), message.to())) {
                super.received(message);
            }
        }

        @Override
        public void control(int from, int kind, long count, long least, long unused) {
            if (kind < TOKEN) {
                leaders.control(kind, count, least, unused);
            } else if (host.id() != 0) {
                raiseFlag(kind - TOKEN, count, least);
            } else if (count != 0) {
                raiseFlag(kind - TOKEN, 0, Model.NEVER);
            } else {
                computing = false;
                leaders.broadcast(least);
            }
        }

        @Override
        public boolean step() {
            long undelivered = host.network().earliestUndelivered();
            if (sawFlag) {
                sawFlag = false;
                lastAnsweredFlag = !lastAnsweredFlag;
                // The next flag goes up only after this report. So a message that has been delivered by now will be in
                // its receiver's next report, and only undelivered ones stay with this host.
                report();
                sendMinimum = undelivered;
                return true;
            }
            // The messages must be visible before the flag is read.
            VarHandle.fullFence();
            if (node.flag != lastAnsweredFlag) {
                return true;
            }
            sendMinimum = undelivered;
            if (host.id() != 0
                    || computing
                    || !isDue()
                    || !raiseFlag(nodes.count() == 1 ? 0 : 1 - colour(), 0, Model.NEVER)) {
                return false;
            }
            computing = nodes.count() > 1;
            restartTimer();
            return true;
        }

        private boolean raiseFlag(int red, long count, long least) {
            boolean raised = node.raiseFlag(red, count, least);
            host.counters().sharedAccesses += raised ? 1 : 0;
            return raised;
        }

        private void report() {
            if (colour() != node.red) {
                turnRed();
            }
            // A report fetches two shared cache lines: the flag's, and the one with the count and the minimum.
            host.counters().sharedAccesses += 2;
            if (node.report(whiteBalance(), Math.min(localBound(), sendMinimum), nodes.count() == 1)
                    && nodes.count() > 1) {
                int next = nodes.firstOf((nodes.nodeOf(host.id()) + 1) % nodes.count());
                host.sendControl(next, TOKEN + colour(), node.count, node.least, 0);
            }
        }

        @Override
        public long gvt() {
            return node.gvt;
        }

        @Override
        public long wakeAtNs() {
            return periodNs == 0 ? 0 : host.nowNs() + Math.max(Math.min(1000, periodNs), periodNs / LOOKS_PER_PERIOD);
        }
    }
}
