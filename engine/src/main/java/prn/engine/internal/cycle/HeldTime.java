package prn.engine.internal.cycle;

import java.util.Arrays;
import prn.gvt.GvtAgent;

/** Adds up the time for which a GVT algorithm keeps hosts from executing, other than while they handle messages. */
final class HeldTime {
    private final long[] sinceNs;
    private long totalNs;

    HeldTime(int pairs) {
        sinceNs = new long[pairs];
        Arrays.fill(sinceNs, Calendar.NEVER);
    }

    /** Accounts for a host's step that began at {@code nowNs} and ends at {@code freeNs}. */
    void stepped(int pair, GvtAgent agent, long nowNs, long freeNs) {
        totalNs += nowNs - Math.min(nowNs, sinceNs[pair]);
        sinceNs[pair] = agent.ready() && agent.mayExecute() ? Calendar.NEVER : freeNs;
    }

    void add(long ns) {
        totalNs += ns;
    }

    long totalNs() {
        return totalNs;
    }
}
