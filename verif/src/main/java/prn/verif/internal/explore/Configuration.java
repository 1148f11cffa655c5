package prn.verif.internal.explore;

import static prn.verif.internal.world.Script.START;

import java.util.List;
import prn.reduction.internal.AckTag;
import prn.sim.Model;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Script.Line;
import prn.verif.internal.world.Setup;

/** A machine and a workload that are small enough to search in full. Each pair has one LP. */
public record Configuration(String name, Grain grain, Setup setup) {
    private static final long ABOUT_TO_WRAP = (1L << AckTag.SEQUENCE_BITS) - 1;

    /** A limit on the history that none of these runs reaches. */
    private static final int HISTORY = 64;

    /** The pairs of the crowd configuration when the user gives no number: more than eight, and not a power of two. */
    public static final int USUAL_CROWD = 9;

    /** Returns the configurations of up to {@code pairs} pairs, quickest first. One of them has exactly that many. */
    public static List<Configuration> upTo(int pairs) {
        return all(pairs).stream().filter(each -> each.setup().pairs() <= pairs).toList();
    }

    private static List<Configuration> all(int crowd) {
        return List.of(
                of("one message", Grain.FINE, 2, 4, event(START, 0, 10), event(0, 1, 10)),
                fromAfar("across 2^31 and 2^32", Grain.COARSE, 2, (1L << 31) - 1, (1L << 31) + 1, (1L << 32) + 1),
                fromAfar(
                        "from 2^53 to the end of time",
                        Grain.COARSE,
                        2,
                        (1L << 53) + 1,
                        (1L << 53) + 3,
                        Model.NEVER - 1),
                fromAfar("from the far side of a crowd", Grain.CROWD, crowd, 10, 20, 30),
                of("a message each way", Grain.FINE, 2, 2, event(START, 0, 10), event(0, 1, 0), event(1, 0, 10)),
                of(
                        "two messages across the wrap",
                        Grain.COARSE,
                        2,
                        2,
                        event(START, 0, 10),
                        event(0, 1, 10),
                        event(0, 1, 5)),
                of(
                        "a straggler and an antimessage",
                        Grain.COARSE,
                        2,
                        1,
                        event(START, 0, 10),
                        event(START, 1, 20),
                        event(0, 1, 0),
                        new Line(1, 0, 0, true)),
                of(
                        "one sender, two receivers",
                        Grain.COARSE,
                        3,
                        1,
                        event(START, 0, 10),
                        event(0, 1, 10),
                        event(0, 2, 0)),
                of(
                        "a straggler among three",
                        Grain.COARSE,
                        3,
                        1,
                        event(START, 0, 10),
                        event(START, 2, 20),
                        event(0, 1, 0),
                        event(2, 2, 0)));
    }

    private static Configuration of(String name, Grain grain, int pairs, int fifoSize, Line... lines) {
        return new Configuration(
                name,
                grain,
                new Setup(pairs, 1, fifoSize, HISTORY, 1, false, ABOUT_TO_WRAP, new Script(pairs, List.of(lines))));
    }

    /** The last host has two events, of which the second sends host 0 a message. */
    private static Configuration fromAfar(String name, Grain grain, int pairs, long first, long second, long third) {
        return of(
                name,
                grain,
                pairs,
                4,
                event(START, pairs - 1, first),
                event(0, pairs - 1, second - first),
                event(1, 0, third - second));
    }

    private static Line event(int parent, int lp, long delay) {
        return new Line(parent, lp, delay, false);
    }
}
