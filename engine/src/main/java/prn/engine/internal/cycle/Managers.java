package prn.engine.internal.cycle;

import java.util.Arrays;
import prn.engine.internal.describe.Timing;
import prn.host.internal.Host;
import prn.host.internal.HostCounters;
import prn.host.internal.Message;
import prn.host.internal.MessageQueue;

/**
 * The manager threads of {@code --gvt-manager}, after Weber §6.1. One runs beside each host, takes its control messages, and
 * steps its GVT agent while the host is in an event. The algorithm's messages then cost the manager's time and not the host's.
 */
final class Managers {
    private final Calendar calendar;
    private final long messageNs;
    private final MessageQueue[] inboxes;

    /** For each pair, when its manager will have finished the work that it has been given. */
    private final long[] freeNs;

    Managers(int pairs, Timing timing, Calendar calendar) {
        this.calendar = calendar;
        messageNs = timing.messageNs();
        freeNs = new long[pairs];
        inboxes = new MessageQueue[pairs];
        Arrays.setAll(inboxes, pair -> new MessageQueue());
    }

    /** Keeps a manager busy for {@code ns} longer, and returns when it will be free. */
    long occupy(int pair, long ns) {
        freeNs[pair] = Math.max(freeNs[pair], calendar.nowNs()) + ns;
        return freeNs[pair];
    }

    /** Hands a control message to its receiver's manager, and wakes the manager. */
    void deliver(Message control) {
        inboxes[control.to()].add(control);
        calendar.wakeCoprocessor(control.to(), calendar.nowNs());
    }

    /** Takes a manager's next message, at the cost of handling it. Returns false if it has none. */
    boolean poll(int pair, Message into) {
        if (inboxes[pair].isEmpty()) {
            return false;
        }
        inboxes[pair].remove(into);
        occupy(pair, messageNs);
        return true;
    }

    /** Returns the managers as coprocessors for the engine to step. Call it once the machine is built. */
    Coprocessors stepsIn(Emulation emulation) {
        return new Coprocessors() {
            @Override
            public void step(int pair) {
                manage(pair, emulation);
            }

            @Override
            public void hostWorked(int pair) {
                calendar.wakeCoprocessor(pair, calendar.nowNs() + 1);
            }

            /** A host tells its manager what it would put into a FIFO: each event's time, and each message. */
            @Override
            public long linesMoved(HostCounters counters) {
                return counters.processed + counters.messages + counters.antimessages + counters.received;
            }
        };
    }

    /** Like a host, a manager acts at the start of its step, and is then busy for what its messages cost. */
    private void manage(int pair, Emulation emulation) {
        long nowNs = calendar.nowNs();
        if (nowNs < freeNs[pair]) {
            calendar.setCoprocessor(pair, freeNs[pair]);
            return;
        }
        Host host = emulation.machine().host(pair);
        DelayNetwork hostNetwork = emulation.hostNetwork();
        hostNetwork.beginHostStep(nowNs);
        boolean worked = host.manage();
        // Charge the manager for any aggregate that a control message took along to its receiver.
        occupy(pair, hostNetwork.hostNs() - nowNs);
        // Ignore a timer that has already expired without effect: the agent is waiting for the host.
        long timerNs = host.agent().wakeAtNs();
        calendar.setCoprocessor(pair, worked ? nowNs + 1 : timerNs > nowNs ? timerNs : Calendar.NEVER);
        calendar.setArrival(hostNetwork.nextArrivalNs());
        if (worked) {
            emulation.meter().readable(pair, host.agent().gvt());
            calendar.wakeHost(pair);
        }
    }
}
