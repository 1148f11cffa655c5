package prn.cluster.internal.mesh;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Decides when another process has died. On one machine the operating system knows, so a pause of any length is not
 * mistaken for a death. Over UDP, only silence can tell. Time in which this process itself stood still does not count
 * as silence.
 */
public final class FailureDetector {
    /**
     * The silence after which a node counts as dead. It leaves time to give up on a long event and tell the other nodes
     * within 15 s of the death.
     */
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

    /**
     * Creates a detector.
     *
     * @param addresses the nodes' UDP addresses, or none if they are on one machine
     * @param deaths returns the operating system's account of a node's death, if it has died
     */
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

    /**
     * Checks for dead processes. Call it before a poll, so that a process's last frames are handled before its death is
     * reported.
     */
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

    /** Reports each node that is dead or has been silent too long. Call it after a poll that found nothing. */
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
     * Sends a heartbeat on a quiet link: soon after the last frame, and then at growing intervals. A receiver notices a
     * lost packet only when the next packet comes, and an acknowledgment may be the only traffic there is.
     */
    void beat(Link link, long nowNs) {
        boolean busy = link.backlog() > 0;
        if (busy || nowNs - beatAtNs[link.node] >= beatGapNs[link.node]) {
            beatGapNs[link.node] = busy ? FIRST_BEAT_NS : Math.min(SLOWEST_BEAT_NS, 2 * beatGapNs[link.node]);
            beatAtNs[link.node] = nowNs;
            if (!busy) {
                link.frame(Frame.HEARTBEAT, 0);
            }
        }
    }
}
