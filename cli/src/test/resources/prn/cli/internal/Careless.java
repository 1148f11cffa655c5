import java.util.*;
import prn.gvt.*;
import prn.sim.Parameter;

/** An algorithm written against the second release. Each of its mistakes needs a counterexample of version 2. */
public class Careless implements GvtAlgorithm {
    enum Mistake { NONE, NARROW, IMPATIENT }

    @Parameter("What it gets wrong") Mistake mistake = Mistake.NONE;

    private final List<Long> times = new ArrayList<>();

    private synchronized long replace(Long before, Long after) {
        times.remove(before);
        if (after != null) times.add(after);
        Collections.sort(times);
        return times.get(0);
    }

    public GvtAgent newAgent(GvtHost host) {
        replace(null, 0L);
        return new GvtAgent() {
            long clock, gvt, sentNs = -1;

            public void clock(long time) { replace(clock, time); clock = time; }
            public long sent(Envelope message) { replace(null, message.time()); sentNs = host.nowNs(); return 0; }
            public void received(Envelope message) { clock(Math.min(clock, message.time())); replace(message.time(), null); }
            public void control(int from, int kind, long a, long b, long c) { gvt = Math.max(gvt, a); }

            public long gvt() {
                boolean givesUp = mistake == Mistake.IMPATIENT && sentNs >= 0 && host.nowNs() - sentNs > 3e9;
                return givesUp ? Long.MAX_VALUE : mistake == Mistake.NARROW ? (long) (double) gvt : gvt;
            }

            public boolean step() {
                long least = replace(null, null);
                if (least <= gvt) return false;
                gvt = least;
                for (int to = 0; to < host.hosts(); to++) if (to != host.id()) host.sendControl(to, 0, gvt, 0, 0);
                return true;
            }
        };
    }
}
