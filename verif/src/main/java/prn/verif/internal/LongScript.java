package prn.verif.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Script.Line;
import prn.verif.internal.world.Setup;

/** The kinds of workload that have thousands of events. In each, tokens hop among the LPs. */
enum LongScript {
    /** One or two tokens and a short history, so that nearly every event waits for a GVT of its own. */
    RELAY,
    /** Many tokens, each hop setting off a burst, with a long history and a short FIFO: much to roll back. */
    SWARM,
    /** A relay whose first event sends thousands of messages at once, the earliest either first or last. */
    FLOOD,
    /** More messages from one host to another than 16 bits can count. */
    STREAM;

    private static final int BURST_DEPTH = 3;

    /**
     * Returns how many hostile stretches the schedule has. A swarm gets few, which leaves it to the fair phase, where
     * its wasted work can be judged.
     */
    int hostileStretches() {
        return this == SWARM ? 3 : 200;
    }

    /** Returns a workload, and a machine that suits it and is otherwise like the given one. */
    Setup draw(Setup like, int mostPairs, SplittableRandom random) {
        int pairs = Math.min(mostPairs, this == SWARM || this == STREAM ? 3 : random.nextInt(2, 4));
        int lps = this == SWARM ? 3 * pairs : pairs;
        List<Line> lines = new ArrayList<>();
        int[] tokens = new int[this == SWARM ? lps : this == RELAY ? random.nextInt(1, 3) : 1];
        Arrays.fill(tokens, Script.START);
        int events = switch (this) {
            case RELAY -> random.nextInt(4000, 12_000);
            case SWARM -> 1500;
            case STREAM -> 76_000;
            case FLOOD -> random.nextInt(2500, 6000);
        };
        for (int hop = 0; lines.size() < events; hop++) {
            int token = hop % tokens.length;
            int from =
                    tokens[token] == Script.START ? 0 : lines.get(tokens[token]).lp();
            int to = this == SWARM || lps == 1 ? random.nextInt(lps) : (from + random.nextInt(1, lps)) % lps;
            lines.add(new Line(tokens[token], to, random.nextInt(this == SWARM ? 3 : 6), false));
            tokens[token] = lines.size() - 1;
            if (this == SWARM) {
                addBurst(lines, lps, BURST_DEPTH, random);
            }
            for (int left = this == STREAM && to == 0 ? 30 : 0; left > 0; left--) {
                lines.add(new Line(tokens[token], lps - 1, random.nextInt(6), false));
            }
            if (this == FLOOD && hop == 0) {
                addFlood(lines, events - 1000, (to + 1) % lps, random.nextBoolean());
                tokens[token] = random.nextInt(1, lines.size());
            }
        }
        return new Setup(
                pairs,
                like.lanes(),
                this == SWARM ? 1 : like.fifoSize(),
                this == SWARM ? 1000 : this == STREAM ? 64 : random.nextInt(1, 4),
                like.batch(),
                like.lazy(),
                like.firstSequence(),
                new Script(lps, lines, like.script().objects()));
    }

    private static void addBurst(List<Line> lines, int lps, int depth, SplittableRandom random) {
        int parent = lines.size() - 1;
        for (int left = depth == 0 ? 0 : random.nextInt(3); left > 0; left--) {
            lines.add(new Line(parent, random.nextInt(lps), 0, random.nextInt(3) == 0));
            addBurst(lines, lps, depth - 1, random);
        }
    }

    private static void addFlood(List<Line> lines, int messages, int to, boolean rising) {
        for (int message = 0; message < messages; message++) {
            lines.add(new Line(0, to, rising ? message : messages - message, false));
        }
    }
}
