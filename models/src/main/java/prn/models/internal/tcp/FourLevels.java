package prn.models.internal.tcp;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import prn.net.Link;
import prn.net.Protocol;
import prn.net.Topology;

/**
 * The synthetic topology of Bauer et al., <i>Seven-O'Clock</i>: N fully linked routers, each over N routers, each over
 * N more, each over N hosts. The paper lists six kinds of link and not where each goes, so that part is our reading.
 */
final class FourLevels {
    private static final Link TOP = link(2_480_000, 30, 3000);

    /** By level, from the second down, the links to the level above. Each link is one of them, drawn at random. */
    private static final List<List<Link>> UPLINKS = List.of(
            List.of(link(620_000, 10, 750), link(620_000, 20, 750), link(620_000, 30, 750)),
            List.of(
                    link(155_000, 5, 200),
                    link(155_000, 10, 200),
                    link(155_000, 30, 200),
                    link(45_000, 5, 60),
                    link(45_000, 5, 60),
                    link(45_000, 5, 60)),
            List.of(link(1500, 5, 20), link(500, 5, 15)));

    private final Topology topology;
    private final int fanOut;
    private final Random random;
    private final IntFunction<Supplier<Protocol>> hosts;

    /** Takes what runs on a host, by its number. */
    FourLevels(Topology topology, int fanOut, Random random, IntFunction<Supplier<Protocol>> hosts) {
        this.topology = topology;
        this.fanOut = fanOut;
        this.random = random;
        this.hosts = hosts;
    }

    /** Returns the routers and hosts that a node stands for, with so many levels below it. */
    static int size(int fanOut, int levelsBelow) {
        return levelsBelow == 0 ? 1 : 1 + fanOut * size(fanOut, levelsBelow - 1);
    }

    /** Returns the number of a host among all nodes, given its number among the hosts. */
    static int nodeOf(int fanOut, int host) {
        int node = 3;
        int rest = host;
        for (int levelsBelow = 0; levelsBelow <= 3; levelsBelow++, rest /= fanOut) {
            node += rest % fanOut * size(fanOut, levelsBelow);
        }
        return node;
    }

    void build() {
        for (int top = 0; top < fanOut; top++) {
            addBelow(addNode(3), 3);
        }
        int size = size(fanOut, 3);
        for (int one = 0; one < fanOut; one++) {
            for (int other = one + 1; other < fanOut; other++) {
                topology.connect(one * size, other * size, TOP);
            }
        }
    }

    private int addNode(int levelsBelow) {
        if (levelsBelow == 0) {
            return topology.addHost(hosts.apply(topology.hosts()));
        }
        Router router = new Router(fanOut, size(fanOut, levelsBelow - 1), levelsBelow == 3);
        return topology.addHost(() -> router);
    }

    private void addBelow(int parent, int levelsBelow) {
        for (int child = 0; child < fanOut && levelsBelow > 0; child++) {
            int node = addNode(levelsBelow - 1);
            List<Link> kinds = UPLINKS.get(3 - levelsBelow);
            topology.connect(parent, node, kinds.get(random.nextInt(kinds.size())));
            addBelow(node, levelsBelow - 1);
        }
    }

    private static Link link(long kilobitsPerSecond, int delayMs, int bufferKilobytes) {
        return new Link(1000 * kilobitsPerSecond, Duration.ofMillis(delayMs), 1000 * bufferKilobytes);
    }
}
