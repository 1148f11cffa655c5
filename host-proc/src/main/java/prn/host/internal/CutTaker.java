package prn.host.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;

/**
 * Reads the {@link Cut} off a run that stands still, and leaves the run able to go on. Nothing is rolled back, since a
 * host has promised its GVT algorithm to send nothing below its clock.
 *
 * <p>An event belongs to the cut if it was sent before the cut's time, wherever it is: executed, waiting, held back or
 * in the network. The exception is one whose sender was undone before that time, and whose antimessage is still under
 * way.
 */
public final class CutTaker {
    private final Cut cut;
    private final long time;
    private final long[] words = new long[Message.WORDS];

    /** By receiving host, the tickets of the messages that have been cancelled. */
    private final LongHashSet[] cancelled;

    private CutTaker(RunState runState, HostTables any, HostCounters counters, long time) {
        this.time = time;
        Cut.Counts earlier = runState.earlier;
        cut = new Cut(
                new Cut.Counts(
                        time,
                        earlier.committed() + counters.committed,
                        earlier.ties() + counters.ties,
                        earlier.reachedEnd() || counters.reachedEnd),
                any.partition().lps(),
                any.lps().stateWords(),
                runState.payloads);
        cancelled = new LongHashSet[any.partition().hosts()];
        Arrays.setAll(cancelled, host -> new LongHashSet());
    }

    /** Commits all below the highest GVT that a host has read, and returns that time. */
    public static long commit(RunState runState, List<Host> hosts, long gvt) {
        long time = Math.max(runState.earlier.time(), gvt);
        hosts.forEach(host -> host.kernel().commitAllBelow(time));
        return time;
    }

    /**
     * Returns whether there is a cut at a time. There is none at time 0, nor once the run has ended or has been
     * stopped.
     */
    public static boolean isWithinRun(long time, RunState runState) {
        return time > 0 && time != Model.NEVER && !runState.stream.hasStopped();
    }

    /**
     * Returns the part of the cut that some hosts hold. They must have committed all below its time.
     *
     * @param ends the endpoints of the network that are in this process
     * @param sharing adds to the cancelled tickets those that other processes have found
     */
    public static Cut take(
            RunState runState,
            List<Host> hosts,
            long time,
            List<HostNetwork.Endpoint> ends,
            Consumer<LongHashSet[]> sharing) {
        HostCounters counters = new HostCounters();
        hosts.forEach(host -> counters.add(host.counters()));
        CutTaker taker = new CutTaker(runState, hosts.get(0).kernel().tables(), counters, time);
        hosts.forEach(taker::findCancelled);
        ends.forEach(end -> end.forEachUnderWay(taker::noteIfAntimessage));
        sharing.accept(taker.cancelled);
        taker.addEvents(hosts.stream().map(host -> host.kernel().tables()).toList());
        ends.forEach(end -> end.forEachUnderWay(taker::addMessage));
        hosts.forEach(host -> taker.addLps(host.kernel().tables(), host.kernel()));
        return taker.cut;
    }

    /** Returns the cut of the sequential kernel, which has no uncommitted events, if there is one at this time. */
    static Optional<Cut> take(RunState runState, HostTables tables, HostCounters counters, long time) {
        if (!isWithinRun(time, runState)) {
            return Optional.empty();
        }
        CutTaker taker = new CutTaker(runState, tables, counters, time);
        taker.addEvents(List.of(tables));
        taker.addLps(tables, null);
        return Optional.of(taker.cut);
    }

    /** Adds all hosts' events. It makes room for them at once, since growing host by host would enlarge the heap. */
    private void addEvents(List<HostTables> hosts) {
        List<BitSet> inUse = hosts.stream().map(tables -> tables.pool().inUse()).toList();
        cut.events.ensureCapacity(
                Cut.EVENT_WORDS * inUse.stream().mapToInt(BitSet::cardinality).sum());
        for (int host = 0; host < hosts.size(); host++) {
            addEvents(hosts.get(host), inUse.get(host));
        }
    }

    private void findCancelled(Host host) {
        host.kernel().remoteEvents().overtaken().forEach(cancelled[host.id()]::add);
        HostTables tables = host.kernel().tables();
        host.kernel()
                .outbox()
                .forEachAntimessage(copy ->
                        cancelled[tables.partition().hostOf(tables.pool().target(copy))].add(
                                RemoteEvents.ticket(host.id(), tables.pool().ticket(copy))));
    }

    private void noteIfAntimessage(Message message) {
        if (message.isAntimessage()) {
            cancelled[message.to()].add(RemoteEvents.ticket(message.from(), message.cancels()));
        }
    }

    private void addMessage(Message message) {
        message.store(words, 0);
        boolean isEvent = !message.isControl() && !message.isAntimessage();
        if (isEvent
                && isSent(Message.BODY)
                && !cancelled[message.to()].contains(RemoteEvents.ticket(message.from(), message.sequence()))) {
            cut.addEvent(message.target(), false, words, Message.BODY, message.payload());
        }
    }

    /**
     * Returns whether the event at an offset in {@link #words} was sent before the cut's time, or is an input, which
     * nothing can cancel.
     */
    private boolean isSent(int offset) {
        return EventPool.sendTimeIn(words, offset) < time || Input.isIn(words, offset);
    }

    /** Adds one host's events. A suspended timer is among them, since the event that cancelled it has not committed. */
    private void addEvents(HostTables tables, BitSet inUse) {
        EventPool pool = tables.pool();

        for (int event = inUse.nextSetBit(0); event >= 0; event = inUse.nextSetBit(event + 1)) {
            boolean isHere = tables.partition().hostOf(pool.target(event)) == tables.host()
                    || pool.is(event, EventPool.IN_OUTBOX);
            boolean isCancelled = pool.is(event, EventPool.CANCELLED)
                    || (pool.is(event, EventPool.RECEIVED) && cancelled[tables.host()].contains(pool.ticket(event)));
            if (!isHere || isCancelled) {
                continue;
            }
            pool.storeContent(event, words, 0);
            if (isSent(0)) {
                cut.addEvent(pool.target(event), pool.is(event, EventPool.TIMER), words, 0, pool.payload(event));
            }
        }
    }

    private void addLps(HostTables tables, @Nullable TimeWarp kernel) {
        cut.statistics.addAll(tables.sideEffects().statistics());
        for (int slot = 0; slot < tables.lps().size(); slot++) {
            int lp = tables.partition().lpAt(tables.host(), slot);
            cut.setLp(
                    lp,
                    committedSnapshot(tables, slot),
                    kernel == null ? tables.lps().object(slot) : kernel.copies().committedState(slot, lp));
        }
    }

    /**
     * Returns a snapshot of an LP as its committed events have left it, by undoing the others in a copy, newest first.
     */
    static long[] committedSnapshot(HostTables tables, int slot) {
        long[] snapshot = tables.lps().snapshot(slot);
        History history = tables.history();
        for (long record = history.newestOf(slot); record != History.NONE; record = history.previous(record)) {
            for (int effect = history.effects(record) - 1; effect >= 0; effect--) {
                int code = history.code(record, effect);
                if (code >= 0) {
                    snapshot[LpTable.FIELDS + code] = history.value(record, effect);
                } else if (code == SideEffects.TIMER_SET) {
                    snapshot[LpTable.TIMERS]--;
                }
            }
            for (int field = 0; field < LpTable.SAVED_FIELDS; field++) {
                snapshot[field] = history.saved(record, field);
            }
        }
        return snapshot;
    }
}
