package prn.emulator.internal.sync;

import prn.host.internal.HostProbe;
import prn.host.internal.HostView;
import prn.host.internal.SyncPolicy;
import prn.sim.Model;

/**
 * Time Warp within a window, with its barrier on the host network, as in Kodukula §3.3.1.2.2. A host that has nothing
 * left in the window says so to the master, the root of the GVT algorithm's tree, and goes back to work if a message
 * gives it some. The master answers with GVT once all have spoken and all that they sent before has arrived. If that is
 * past the window's end, the next window begins there.
 */
final class HostWindow implements SyncPolicy {
    private final WindowRule rule;
    private final HostProbe probe;
    private long start;
    private long end;
    private long agreed = Long.MAX_VALUE;

    HostWindow(WindowRule rule, HostProbe probe) {
        this.rule = rule;
        this.probe = probe;
    }

    @Override
    public boolean step(HostView host) {
        if (host.gvt() < end || host.gvt() == Model.NEVER) {
            return false;
        }
        if (end > start) {
            rule.ended(end - start);
        }
        start = host.gvt();
        end = start + Math.min(Math.min(agreed, rule.lengthFrom(start)), Model.NEVER - start);
        probe.window(end - start);
        return true;
    }

    @Override
    public boolean mayExecute(HostView host, long time) {
        return time < end;
    }

    @Override
    public void rolledBack(long time, int events) {
        rule.rolledBack(time - start);
    }

    @Override
    public boolean pacesRounds() {
        return true;
    }

    @Override
    public long longestNextWindow() {
        return rule.lengthAfter(end - start);
    }

    @Override
    public void agreed(long wish) {
        agreed = wish;
    }
}
