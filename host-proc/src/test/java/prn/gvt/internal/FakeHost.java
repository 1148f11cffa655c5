package prn.gvt.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.function.Consumer;
import prn.host.internal.HostCounters;
import prn.host.internal.HostNetwork;
import prn.host.internal.HostView;
import prn.host.internal.Message;
import prn.host.internal.Nodes;
import prn.host.internal.SyncPolicy;

/** A host whose state a test sets by hand. It hands its control messages to the test. */
final class FakeHost implements HostView, HostNetwork.Endpoint {
    record Control(int from, int to, int kind, long a, long b, long c) {}

    long nowNs;
    long clock;
    boolean stalled;
    long earliestUnsent = NEVER;
    long earliestBuffered = NEVER;
    long earliestUndelivered = NEVER;
    SyncPolicy policy = SyncPolicy.TIME_WARP;

    private final int id;
    private final Nodes nodes;
    private final Consumer<Control> controls;
    private final HostCounters counters = new HostCounters();

    FakeHost(int id, Nodes nodes, Consumer<Control> controls) {
        this.id = id;
        this.nodes = nodes;
        this.controls = controls;
    }

    @Override
    public int id() {
        return id;
    }

    @Override
    public int hosts() {
        return nodes.hosts();
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public void sendControl(int to, int kind, long a, long b, long c) {
        assertThat(to).as("the receiver of a control message").isBetween(0, hosts() - 1);
        controls.accept(new Control(id, to, kind, a, b, c));
    }

    @Override
    public Nodes nodes() {
        return nodes;
    }

    @Override
    public HostNetwork.Endpoint network() {
        return this;
    }

    @Override
    public SyncPolicy policy() {
        return policy;
    }

    @Override
    public boolean isStalled() {
        return stalled;
    }

    @Override
    public long earliestUnsent() {
        return earliestUnsent;
    }

    @Override
    public long earliestBuffered() {
        return earliestBuffered;
    }

    @Override
    public long earliestUndelivered() {
        return earliestUndelivered;
    }

    @Override
    public HostCounters counters() {
        return counters;
    }

    @Override
    public long gvt() {
        throw notForAgents();
    }

    @Override
    public long nextEventTime() {
        throw notForAgents();
    }

    @Override
    public int nextEventDepth() {
        throw notForAgents();
    }

    @Override
    public int uncommitted() {
        throw notForAgents();
    }

    @Override
    public void send(Message message) {
        throw notForAgents();
    }

    @Override
    public boolean flush() {
        throw notForAgents();
    }

    @Override
    public boolean poll(Message into) {
        throw notForAgents();
    }

    private static AssertionError notForAgents() {
        return new AssertionError("a GVT agent has no use for this");
    }
}
