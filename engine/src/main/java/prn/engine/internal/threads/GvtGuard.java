package prn.engine.internal.threads;

import java.util.concurrent.atomic.AtomicLong;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.Plan;
import prn.host.internal.Host;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.host.internal.Workload;

/**
 * Checks Criterion 1 on real threads: it fails the run when work turns up below a GVT that any host has read. True GVT
 * cannot be computed there without a lock, but this is the only way in which too high a GVT can do harm. A rollback
 * needs no check of its own, since it follows from an event or antimessage that is no later.
 */
public final class GvtGuard implements Instrument {
    private final Workload workload;
    private final String algorithm;
    private final boolean boundsDelays;
    private final AtomicLong highestRead = new AtomicLong();

    public GvtGuard(Plan plan) {
        workload = plan.workload();
        algorithm = plan.algorithm().name();
        boundsDelays = plan.algorithm().maxDelayNs().applyAsLong(plan.description()) != Algorithm.ANY_DELAY;
    }

    @Override
    public HostProbe hostProbe(int pair) {
        return new HostProbe() {
            private long held;

            @Override
            public void receiving(Message message) {
                requireReceivable(message);
            }

            @Override
            public void holding(long time) {
                held = time;
                requireHeld(pair, time, highestRead.get());
            }

            @Override
            public void gvtRead(long gvt) {
                requireHeld(pair, held, gvt);
                noteRead(gvt);
            }
        };
    }

    /** Records a GVT that some host has read, perhaps in another process. */
    public void noteRead(long gvt) {
        if (gvt > highestRead.get()) {
            highestRead.accumulateAndGet(gvt, Math::max);
        }
    }

    public long highestRead() {
        return highestRead.get();
    }

    /**
     * Checks the events and messages that the stopped hosts have left. This catches an early infinite GVT, which ends a
     * run before any work can turn up.
     */
    public void inspect(Machine machine) {

        Message message = new Message();
        for (boolean moved = true; moved; ) {
            moved = false;
            for (int pair = 0; pair < machine.pairs(); pair++) {
                moved |= machine.host(pair).network().flush();
                while (machine.host(pair).network().poll(message)) {
                    requireReceivable(message);
                    moved = true;
                }
            }
        }
        for (int pair = 0; pair < machine.pairs(); pair++) {
            Host host = machine.host(pair);
            requireHeld(host.id(), Math.min(host.earliestWork(), host.network().earliestBuffered()), highestRead.get());
        }
        // What is left is on its way to another process.
        machine.hosts().forEach(host -> host.network().forEachUnderWay(this::requireReceivable));
    }

    public void requireReceivable(Message message) {
        if (!message.isControl() && message.time() < highestRead.get()) {
            throw violation(
                    "host " + message.to() + " got " + (message.isAntimessage() ? "an antimessage" : "a message")
                            + " from host " + message.from(),
                    message.time(),
                    highestRead.get());
        }
    }

    private void requireHeld(int pair, long time, long gvt) {
        if (time < gvt) {
            throw violation("host " + pair + " has an event or message", time, gvt);
        }
    }

    private IllegalStateException violation(String what, long time, long gvt) {
        return new IllegalStateException(what + " for time " + workload.show(time) + ", but a GVT of "
                + workload.show(gvt) + " has been read (Criterion 1); "
                + (boundsDelays
                        ? "a message outlived the bound of " + algorithm + ", so raise --max-send-delta"
                        : algorithm + " or its network is at fault, and prn verify may show how"));
    }
}
