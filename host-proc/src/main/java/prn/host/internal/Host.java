package prn.host.internal;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import prn.gvt.GvtAgent;
import prn.gvt.GvtAlgorithm;
import prn.sim.Model;

/**
 * A host processor: the HOST_PROC loop of TR-93-07 Figure 7, for many LPs and any GVT algorithm. It is a state machine
 * that one thread at a time steps; it never waits, and reads no clock but the engine's.
 */
public final class Host implements HostView {
    private static final long NOT_RESTING = Long.MAX_VALUE;

    private final HostSetup setup;
    private final HostNetwork.Endpoint network;
    private final SyncPolicy policy;
    private final HostProbe probe;
    private final TimeWarp kernel;
    private final EventPool pool;
    private final PendingSet pending;
    private final HostCounters counters;
    private final HistoryLimit historyLimit;
    private final Brake brake;
    private final GvtAgent agent;
    private final @Nullable RollbackBroadcast broadcast;

    /** By receiver, the number of messages sent. */
    private final Long2LongHashMap sentTo = new Long2LongHashMap(0);

    private final Message outgoing = new Message();
    private final Message incoming = new Message();
    private final Message control = new Message();
    private final IntPredicate sendMessage = this::sendMessage;
    private final IntPredicate sendRollback = this::sendRollback;
    private @Nullable HostController controller;
    private long clock = LpTable.NO_TIME;

    /** The time of the earliest event that the last step ran, which counts as running until the next step. */
    private long executing = Model.NEVER;

    private boolean preemptible;
    private long gvt;

    /** When the host's rest ends, while the brake has it resting. */
    private long restsUntilNs = NOT_RESTING;

    private boolean rested;

    /** Starts the host's LPs. Their first messages leave in the first step. */
    public Host(HostSetup setup, GvtAlgorithm algorithm) {
        this.setup = setup;
        network = setup.endpoint();
        policy = setup.policy();
        probe = setup.probe();
        kernel = new TimeWarp(setup);
        pool = kernel.pool();
        pending = kernel.pending();
        counters = kernel.counters();
        broadcast = kernel.broadcast();
        brake = new Brake(counters);
        historyLimit =
                new HistoryLimit(setup.options().historyLimit(), kernel.lps().size(), hosts(), brake);
        agent = algorithm.newAgent(this);
    }

    /**
     * Does one round of HOST_PROC, and returns whether there was anything to do. Events run last, and what they send
     * leaves in the next step, so an engine can let their time pass in between.
     *
     * <p>A host that could not take in its messages runs no event. Otherwise one whose sends fill its FIFO in every
     * step would never see the antimessages that chase its work, and would pass that work on faster than it is
     * cancelled.
     *
     * @throws prn.sim.ModelException once GVT has passed an event that failed, on any host
     */
    public boolean step() {
        return step(setup.options().batch());
    }

    /** Does one round as {@link #step()} does, but runs at most so many events, perhaps none. */
    public boolean step(int events) {
        boolean worked = executing != Model.NEVER;
        executing = Model.NEVER;
        preemptible = false;
        if (restsUntilNs != NOT_RESTING && nowNs() >= restsUntilNs) {
            restsUntilNs = NOT_RESTING;
            rested = true;
        }
        worked |= controller != null && controller.attend();
        agent.beginStep();
        worked |= broadcast != null && broadcast.release(sendRollback);
        worked |= kernel.outbox().release(sendMessage);
        worked |= network.flush();
        worked |= receiveMessages();
        boolean caughtUp = agent.ready();
        worked |= reportClock(caughtUp);
        worked |= agent.step();
        worked |= network.flush();
        worked |= readGvt();
        worked |= policy.step(this);
        return (caughtUp ? executeEvents(events) : agent.ready()) || worked;
    }

    /**
     * Does what a manager thread would while the host is busy (Weber §6.1): takes control messages, and steps the
     * agent. The clock that the agent was last given still holds, since the host has taken in nothing since. Returns
     * whether there was anything to do. Only for an engine that steps all on one thread.
     */
    public boolean manage() {
        boolean worked = false;
        while (network.pollControl(incoming)) {
            take(incoming);
            worked = true;
        }
        return agent.step() || worked;
    }

    /**
     * Cuts short the event in progress if a message that has just arrived would undo it (TR-93-07 §3.2), and returns
     * whether it did. The host takes the message in its next step. Only for an engine that steps all on one thread.
     */
    public boolean preemptFor(Message arrived) {
        boolean cut = preemptible && !arrived.isControl() && kernel.preemptFor(arrived);
        preemptible &= !cut;
        return cut;
    }

    /** Returns whether the host has nothing left to commit. It must still be stepped until all hosts are done. */
    public boolean isDone() {
        return gvt == Model.NEVER;
    }

    /** Returns this host's contribution to true GVT: its earliest event running or waiting, or unsent message. */
    public long earliestWork() {
        return Math.min(Math.min(executing, kernel.gvtLimit()), Math.min(nextEventTime(), earliestUnsent()));
    }

    /** Puts the host under the control of a live run. Call it before the first step. */
    public void controlledBy(HostController outside) {
        controller = outside;
    }

    public GvtAgent agent() {
        return agent;
    }

    /** Returns when, by the engine's clock, the host needs a step even if nothing reaches it. */
    public long wakeAtNs() {
        return Math.min(Math.min(restsUntilNs, policy.wakeAtNs()), Math.min(network.wakeAtNs(), agent.wakeAtNs()));
    }

    /** Returns the lowest GVT that might give work to a host whose last step found none. */
    public long awaitedGvt() {
        if (policy != SyncPolicy.TIME_WARP || controller != null) {
            return gvt == Model.NEVER ? gvt : gvt + 1;
        }
        long oldest = kernel.oldestUncommittedTime();
        return Math.min(
                Math.min(nextEventTime(), kernel.failures().limit()), oldest == Model.NEVER ? oldest : oldest + 1);
    }

    TimeWarp kernel() {
        return kernel;
    }

    /** SEND_MSG, for events and antimessages alike. Returns false if the message must stay in the outbox. */
    private boolean sendMessage(int copy) {
        boolean antimessage = pool.is(copy, EventPool.CANCELLED);
        if (!agent.ready()
                || !agent.maySend()
                || !(antimessage || policy.mayRelease(pool.sendTime(copy), pool.time(copy)))) {
            return false;
        }
        int to = setup.partition().hostOf(pool.target(copy));
        assert to != id();
        assert antimessage == pool.is(copy, EventPool.SENT) : "an event leaves once, and before its antimessage";
        long sequence = nextSequence(to);
        if (antimessage) {
            outgoing.setAntimessage(id(), to, sequence, pool, copy);
            counters.antimessages++;
        } else {
            outgoing.setEvent(id(), to, sequence, pool, copy);
            pool.setTicket(copy, sequence);
            counters.messages++;
        }
        post(antimessage && broadcast != null);
        return true;
    }

    private boolean sendRollback(int to) {
        if (!agent.ready() || !agent.maySend()) {
            return false;
        }
        outgoing.setRollback(
                id(), to, nextSequence(to), Objects.requireNonNull(broadcast).time());
        counters.antimessages++;
        post(false);
        return true;
    }

    private long nextSequence(int to) {
        long sent = sentTo.get(to);
        sentTo.put(to, sent + 1);
        return setup.options().firstSequence() + sent;
    }

    /**
     * Tells the agent of the outgoing message, and sends it. An antimessage that is {@code implied} by a
     * {@link RollbackBroadcast} costs nothing to send, since Kodukula's hosts work out for themselves what it says.
     */
    private void post(boolean implied) {
        outgoing.setMark(agent.sent(outgoing));
        probe.sending(outgoing);
        if (implied) {
            network.sendAlong(outgoing);
        } else {
            network.send(outgoing);
        }
    }

    /** RCV_MSG, with the ROLLBACK that an antimessage causes. A straggler causes its own when it comes to run. */
    private boolean receiveMessages() {
        boolean worked = false;
        while (agent.ready() && network.poll(incoming)) {
            take(incoming);
            worked = true;
        }
        return worked;
    }

    private void take(Message message) {
        probe.receiving(message);
        if (message.isControl()) {
            counters.controlReceived++;
            message.deliverControl(agent);
        } else {
            counters.received++;
            kernel.receive(message);
            agent.received(message);
        }
    }

    /**
     * Gives the agent the time of the host's earliest work, and returns whether that has changed. An idle or stalled
     * host reports its next event's time, since its last one's would pin GVT.
     */
    private boolean reportClock(boolean caughtUp) {
        long earliest = controller == null ? earliestWork() : controller.clockFor(earliestWork());
        probe.holding(earliest);
        if (!caughtUp) {
            return false;
        }
        long before = clock;
        clock = earliest;
        agent.clock(clock);
        return clock != before;
    }

    private boolean readGvt() {
        long latest = agent.gvt();
        if (latest <= gvt) {
            return false;
        }
        probe.gvtRead(latest);
        gvt = latest;
        brake.gvtAdvanced();
        kernel.collectFossils(gvt, historyLimit);
        return true;
    }

    private boolean executeEvents(int most) {
        if (!agent.ready() || !agent.mayExecute()) {
            return false;
        }
        for (int left = most; left > 0; left--) {
            long time = kernel.nextEventTime();
            if (!mayRun(time) || !hasRested()) {
                break;
            }
            assert time >= clock : "a host runs nothing below the clock that it has reported";
            executing = Math.min(executing, time);
            policy.executing(this, time);
            kernel.executeFirst();
        }
        // A true GVT is at most the clock, so it follows that nothing below such a GVT is ever undone or sent.
        assert earliestWork() >= clock : "events cause no rollback and no message below the reported clock";
        preemptible = executing != Model.NEVER;
        kernel.publishOutput();
        historyLimit.adapt(counters);
        if (setup.options().brakes()) {
            brake.afterStep(kernel.uncommitted());
        }
        return executing != Model.NEVER;
    }

    /** Returns whether the next event may run. However full the history is, an event that GVT is waiting for may. */
    private boolean mayRun(long time) {
        return time < kernel.failures().limit()
                && (time <= gvt || !historyLimit.isReached(kernel.uncommitted()))
                && (controller == null || time <= gvt || controller.mayExecute(time, kernel.uncommitted()))
                && policy.mayExecute(this, time);
    }

    /** Begins a rest before an event if the brake asks for one, and returns whether the event may run now. */
    private boolean hasRested() {
        if (brake.restNs() == 0 || rested) {
            rested = false;
            return true;
        }
        if (restsUntilNs == NOT_RESTING) {
            restsUntilNs = nowNs() + brake.restNs();
        }
        return false;
    }

    @Override
    public int id() {
        return setup.id();
    }

    @Override
    public int hosts() {
        return setup.partition().hosts();
    }

    @Override
    public Nodes nodes() {
        return new Nodes(hosts(), setup.options().nodes());
    }

    @Override
    public long nowNs() {
        return setup.clockNs().getAsLong();
    }

    @Override
    public void sendControl(int to, int kind, long a, long b, long c) {
        control.setControl(id(), Objects.checkIndex(to, hosts()), kind, a, b, c);
        counters.controlMessages++;
        probe.sending(control);
        network.send(control);
    }

    @Override
    public long gvt() {
        return gvt;
    }

    @Override
    public long nextEventTime() {
        return kernel.nextEventTime();
    }

    @Override
    public int nextEventDepth() {
        pending.firstTime();
        return pool.depth(pending.first());
    }

    @Override
    public HostNetwork.Endpoint network() {
        return network;
    }

    @Override
    public SyncPolicy policy() {
        return policy;
    }

    @Override
    public boolean isStalled() {
        return executing == Model.NEVER
                && agent.gvt() <= gvt
                && earliestUnsent() == Model.NEVER
                && !mayRun(nextEventTime());
    }

    @Override
    public long earliestUnsent() {
        return Math.min(kernel.outbox().earliest(), broadcast == null ? Model.NEVER : broadcast.time());
    }

    @Override
    public int uncommitted() {
        return kernel.uncommitted();
    }

    @Override
    public HostCounters counters() {
        return counters;
    }
}
