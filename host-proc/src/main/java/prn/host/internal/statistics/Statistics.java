package prn.host.internal.statistics;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import prn.host.internal.flat.Bytes;
import prn.host.internal.flat.Primitive;
import prn.sim.ModelException;
import prn.sim.Statistic;

/** The committed statistics of some LPs, by name. For one thread. */
public final class Statistics {
    public static final double MAX_VALUE = 1e100;

    private static final int MAX_NAMES = 1000;

    private final Map<String, Tally> tallies = new HashMap<>();

    /** Adds a value that an LP has observed, or, if {@code timed}, its level. */
    public void add(String name, boolean timed, int lp, long time, double value) {
        tally(name, timed).add(lp, time, value);
    }

    /** Merges in the statistics of other LPs, with their unfinished levels. */
    public void addAll(Statistics other) {
        other.tallies.forEach((name, theirs) -> {
            Tally own = tally(name, theirs.timed);
            own.addAll(theirs);
            own.levels.putAll(theirs.levels);
        });
    }

    /**
     * Distributes a cut's statistics among the hosts of a run that resumes. Each LP's unfinished levels go to the
     * statistics of its host, and all the rest to those of LP 0's host.
     */
    public void dealOut(IntFunction<Statistics> ofLp) {
        tallies.forEach((name, tally) -> {
            ofLp.apply(0).tally(name, tally.timed).addAll(tally);
            tally.levels.forEach(
                    (lp, level) -> ofLp.apply(lp).tally(name, true).levels.put(lp, level));
        });
    }

    /** Ends every level at the given time, and returns the summary of each statistic, in the order of their names. */
    public Map<String, Statistic> finish(long time) {
        Map<String, Statistic> all = new TreeMap<>();
        tallies.forEach((name, tally) -> all.put(name, tally.finish(time)));
        return Collections.unmodifiableMap(all);
    }

    public byte[] write() {
        Bytes out = new Bytes(Integer.MAX_VALUE - 8);
        out.putCount(tallies.size());
        tallies.forEach((name, tally) -> {
            out.putString(name);
            Primitive.BOOLEAN.write(out, tally.timed);
            tally.write(out);
            out.putCount(tally.levels.size());
            tally.levels.forEach((lp, level) -> {
                out.put(lp, Integer.BYTES);
                Primitive.DOUBLE.write(out, level.value());
                out.put(level.since(), Long.BYTES);
            });
        });
        return out.written();
    }

    /** Merges in the statistics that {@link #write} has serialised. */
    public void addWritten(byte[] bytes) {
        Bytes in = new Bytes(bytes);
        for (int names = in.getCount(); names > 0; names--) {
            Tally tally = tally(in.getString(), (Boolean) Primitive.BOOLEAN.read(in));
            tally.addWritten(in);
            for (int levels = in.getCount(); levels > 0; levels--) {
                tally.levels.put(
                        (int) in.get(Integer.BYTES),
                        new Tally.Level((Double) Primitive.DOUBLE.read(in), in.get(Long.BYTES)));
            }
        }
    }

    private Tally tally(String name, boolean timed) {
        Tally tally = tallies.get(name);
        if (tally == null) {
            if (tallies.size() == MAX_NAMES) {
                throw new ModelException(
                        "a model has at most " + MAX_NAMES + " statistics; for more, emit the values", null);
            }
            tally = new Tally(timed);
            tallies.put(name, tally);
        }
        if (tally.timed != timed) {
            throw new ModelException("the statistic '" + name + "' is given to both observe() and level()", null);
        }
        return tally;
    }
}
