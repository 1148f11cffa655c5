package prn.engine.internal.describe;

import java.time.Duration;
import java.util.List;
import prn.host.internal.Nodes;

/**
 * What differs on the cycle engine when its hosts are grouped into nodes.
 *
 * @param withinNs a message between two hosts of one node
 * @param rootNs a vector from a node's subtree to the root and back, beside the links to the subtree
 */
public record NodeTiming(Nodes nodes, long withinNs, long rootNs) {
    private static final Setting<Duration> WITHIN = Setting.optional(
                    "node-latency",
                    Duration.class,
                    "With --processes: crossing the host network within a node (default: twice --shared-memory-time)")
            .needing(Feature.CYCLE_ENGINE, Feature.SEVERAL_NODES);
    private static final Setting<Duration> ROOT = Setting.optional(
                    "root-latency",
                    Duration.class,
                    "With --processes: from a node's subtree to the PRN's root and back (default: a message each way)")
            .needing(Feature.CYCLE_ENGINE, Feature.SEVERAL_NODES, Feature.PRN);

    public static final List<Setting<?>> FLAGS = List.of(WITHIN, ROOT);

    public static NodeTiming of(RunDescription run) {
        Timing timing = Timing.of(run);
        Nodes nodes = Placement.nodes(run);
        return nodes.count() == 1
                ? new NodeTiming(nodes, timing.networkLatencyNs(), 0)
                : new NodeTiming(
                        nodes,
                        run.find(WITHIN).map(Duration::toNanos).orElse(2 * timing.sharedMemoryNs()),
                        run.find(ROOT)
                                .map(Duration::toNanos)
                                .orElse(2 * (timing.networkLatencyNs() + 2 * timing.messageNs())));
    }
}
