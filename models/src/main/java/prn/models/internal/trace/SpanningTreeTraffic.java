package prn.models.internal.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Ethernet switches that elect a root and find their shortest paths to it, rest, and start again with new priorities.
 * It follows the Ethernet trace of Kodukula's thesis, section 4.2.2: bursts in which nearly every packet is caused by
 * another, between idle periods.
 */
public final class SpanningTreeTraffic implements PacketSource {
    private static final int LINK_DELAY_NS = 10_000;
    private static final int WAKING_NS = 50_000;
    private static final int MIN_HANDLING_NS = 2_000;
    private static final int MAX_HANDLING_NS = 20_000;
    private static final int MIN_REST_NS = 500_000;
    private static final int MAX_REST_NS = 3_000_000;
    private static final int BPDU_BYTES = 60;

    private final Agenda agenda = new Agenda();
    private final List<Switch> switches = new ArrayList<>();
    private final Random random;

    /** Joins the switches in a ring, and each to one more at random. */
    public SpanningTreeTraffic(int endpoints, long seed) {
        random = new Random(seed);
        PacketSource.names("switch", endpoints).forEach(name -> switches.add(new Switch(name)));
        for (int index = 0; index < endpoints; index++) {
            switches.get(index).join(switches.get((index + 1) % endpoints));
            switches.get(index).join(switches.get((index + between(1, endpoints)) % endpoints));
        }
        elect();
    }

    @Override
    public Packet next() {
        return agenda.nextPacket();
    }

    @Override
    public long linkDelayNs() {
        return LINK_DELAY_NS;
    }

    private void elect() {
        Collections.shuffle(switches, random);
        for (int priority = 0; priority < switches.size(); priority++) {
            switches.get(priority).claimRoot(priority);
        }
    }

    private int between(int lowest, int beyond) {
        return lowest + random.nextInt(beyond - lowest);
    }

    private final class Switch {
        private final String name;
        private final Set<Switch> neighbours = new LinkedHashSet<>();
        private Switch towardsRoot = this;
        private int root;
        private int hops;
        private boolean announcing;

        Switch(String name) {
            this.name = name;
        }

        void join(Switch other) {
            neighbours.add(other);
            other.neighbours.add(this);
        }

        void claimRoot(int priority) {
            adopt(this, priority, 0, random.nextInt(WAKING_NS));
        }

        /** News that comes while an announcement is being prepared goes out with it. */
        private void adopt(Switch from, int newRoot, int newHops, int delayNs) {
            towardsRoot = from;
            root = newRoot;
            hops = newHops;
            if (!announcing) {
                announcing = true;
                agenda.at(agenda.nowNs() + delayNs, this::announce);
            }
        }

        private void announce() {
            announcing = false;
            int offeredRoot = root;
            int offeredHops = hops + 1;
            for (Switch neighbour : neighbours) {
                if (!neighbour.equals(towardsRoot)) {
                    agenda.send(new Packet(agenda.nowNs(), name, neighbour.name, "STP", BPDU_BYTES));
                    agenda.at(agenda.nowNs() + LINK_DELAY_NS, () -> neighbour.hear(this, offeredRoot, offeredHops));
                }
            }
            restIfSettled();
        }

        private void hear(Switch from, int offeredRoot, int offeredHops) {
            if (offeredRoot < root || (offeredRoot == root && offeredHops < hops)) {
                adopt(from, offeredRoot, offeredHops, between(MIN_HANDLING_NS, MAX_HANDLING_NS));
            }
            restIfSettled();
        }

        private void restIfSettled() {
            if (agenda.isEmpty()) {
                agenda.at(agenda.nowNs() + between(MIN_REST_NS, MAX_REST_NS), SpanningTreeTraffic.this::elect);
            }
        }
    }
}
