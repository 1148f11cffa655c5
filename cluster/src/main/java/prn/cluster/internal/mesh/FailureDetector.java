package prn.cluster.internal.mesh;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Decides when another process is gone. On one machine the system knows, so a pause of any length is no death. Over UDP
 * only silence can tell. Time in which this process itself stood still does not count as silence.
 */
public final class FailureDetector {
    /** Leaves time, within 15 s of a death, to give up on a long event and to tell the others. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(11);

    private static final long LOOK_NS = 20_000_000;
    private static final long LONGEST_GAP_NS = 500_000_000;
    private static final long FIRST_BEAT_NS = 500_000;
    private static final long SLOWEST_BEAT_NS = 100_000_000;

    private final List<String> addresses;
    private final IntFunction<Optional<String>> deaths;
    private final Map<Integer, String> dead = new HashMap<>();
    private final long[] beatAtNs;
    private final long[] beatGapNs;
    private long lookedNs = System.nanoTime();
    private long unjudgedNs;

    /** Takes the nodes' addresses, or none; and what the system says of a node that has died. */
    public FailureDetector(int nodes, List<String> addresses, IntFunction<Optional<String>> deaths) {
        this.addresses = addresses;
        this.deaths = deaths;
        beatAtNs = new long[nodes];
        beatGapNs = new long[nodes];
    }

    int nodes() {
        return beatAtNs.length;
    }

    String nameOf(int node) {
        return "node " + node + (addresses.isEmpty() ? "" : " (" + addresses.get(node) + ")");
    }

    /** Comes before a poll, so that a process's last words are heard before its death is. */
    void look(long nowNs) {
        if (nowNs - lookedNs >= LOOK_NS) {
            unjudgedNs = Math.min(LONGEST_GAP_NS, unjudgedNs + nowNs - lookedNs);
            lookedNs = nowNs;
            for (int node = 0; node < nodes(); node++) {
                int each = node;
                deaths.apply(node).ifPresent(how -> dead.put(each, how));
            }
        }
    }

    /** Comes after a poll that found nothing. */
    void judge(List<Link> links, Consumer<RuntimeException> faults) {
        for (int index = 0; unjudgedNs > 0 && index < links.size(); index++) {
            Link link = links.get(index);
            link.silentNs += link.greeted && !addresses.isEmpty() ? unjudgedNs : 0;
            String how = link.silentNs < LONGEST_SILENCE.toNanos()
                    ? dead.get(link.node)
                    : "has been silent for " + LONGEST_SILENCE.toSeconds() + " s, so it has died or is cut off";
            if (how != null && !link.gone) {
                link.gone = true;
                faults.accept(Aborts.lost(nameOf(link.node) + " " + how));
            }
        }
        unjudgedNs = 0;
    }

    /**
     * Sends a beat on a quiet link: soon after the last frame, and then ever more seldom. A receiver misses a lost packet only
     * when the next one comes, and an acknowledgment may be all that anybody has to say.
     */
    void beat(Link link, long nowNs) {
        boolean busy = link.backlog() > 0;
        if (busy || nowNs - beatAtNs[link.node] >= beatGapNs[link.node]) {
            beatGapNs[link.node] = busy ? FIRST_BEAT_NS : Math.min(SLOWEST_BEAT_NS, 2 * beatGapNs[link.node]);
            beatAtNs[link.node] = nowNs;
            if (!busy) {
                link.frame(Frame.BEAT, 0);
            }
        }
    }
}
