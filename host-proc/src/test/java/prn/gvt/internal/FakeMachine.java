package prn.gvt.internal;

import java.util.ArrayList;
import java.util.List;
import prn.gvt.GvtAgent;
import prn.gvt.GvtAlgorithm;
import prn.gvt.GvtHost;
import prn.host.internal.Nodes;

/**
 * One algorithm's agents on {@link FakeHost}s, for a test to step by hand. A control message reaches its receiver in
 * that host's next step. Any other message is in transit until the test has it received.
 */
final class FakeMachine {
    /** Every control message sent so far. */
    final List<FakeHost.Control> controlsSent = new ArrayList<>();

    private final List<FakeHost.Control> controlsInTransit = new ArrayList<>();
    private final List<FakeHost> hosts = new ArrayList<>();
    private final List<GvtAgent> agents = new ArrayList<>();

    /** Puts all hosts in one node, with one host for each clock. */
    FakeMachine(GvtAlgorithm algorithm, long... clocks) {
        this(new Nodes(clocks.length, 1), algorithm);
        setClocks(clocks);
    }

    FakeMachine(Nodes nodes, GvtAlgorithm algorithm) {
        for (int id = 0; id < nodes.hosts(); id++) {
            hosts.add(new FakeHost(id, nodes, control -> {
                controlsSent.add(control);
                controlsInTransit.add(control);
            }));
            agents.add(algorithm.newAgent(hosts.get(id)));
        }
    }

    /** Returns a reducer on a binary tree of the hosts. */
    static Reducer tree(GvtHost host) {
        return new HostTree(host, 2, unused -> {});
    }

    FakeHost host(int id) {
        return hosts.get(id);
    }

    GvtAgent agent(int id) {
        return agents.get(id);
    }

    void setClocks(long... clocks) {
        for (int id = 0; id < clocks.length; id++) {
            host(id).clock = clocks[id];
        }
    }

    void setTimeNs(long nowNs) {
        hosts.forEach(host -> host.nowNs = nowNs);
    }

    FakeMessage send(int from, int to, long time) {
        long mark = agent(from).sent(new FakeMessage(from, to, 0, time, false, 0));
        return new FakeMessage(from, to, 0, time, false, mark);
    }

    /** Has a message taken in, which brings its receiver's clock down to its time. */
    void receive(FakeMessage message) {
        FakeHost receiver = host(message.to());
        receiver.clock = Math.min(receiver.clock, message.time());
        agent(message.to()).received(message);
    }

    /** Takes one host through a step, and returns whether its agent had work. */
    boolean step(int id) {
        GvtAgent agent = agent(id);
        agent.beginStep();
        List<FakeHost.Control> arrived =
                controlsInTransit.stream().filter(control -> control.to() == id).toList();
        controlsInTransit.removeIf(control -> control.to() == id);
        arrived.forEach(
                control -> agent.control(control.from(), control.kind(), control.a(), control.b(), control.c()));
        agent.clock(host(id).clock);
        return agent.step();
    }

    /** Steps every host, while time stands still, often enough to finish any round of GVT that can finish. */
    void settle() {
        for (int turn = 0; turn < 20; turn++) {
            for (int id = 0; id < hosts.size(); id++) {
                step(id);
            }
        }
    }

    void settleAt(long nowNs) {
        setTimeNs(nowNs);
        settle();
    }

    List<Long> gvts() {
        return agents.stream().map(GvtAgent::gvt).toList();
    }

    List<Long> wakeTimesNs() {
        return agents.stream().map(GvtAgent::wakeAtNs).toList();
    }

    /** Returns the way of each control message sent so far, as in "0>1". */
    List<String> routes() {
        return controlsSent.stream()
                .map(control -> control.from() + ">" + control.to())
                .toList();
    }
}
