package prn.models.internal.tcp;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import prn.models.internal.common.Limits;
import prn.net.DeviceStatistics;
import prn.net.Link;
import prn.net.NetworkModel;
import prn.net.Protocol;
import prn.net.Topology;
import prn.sim.FinalState;
import prn.sim.Parameter;
import prn.sim.RunContext;

/** Endless transfers under TCP Tahoe, between hosts that are paired at random or across a bottleneck. */
public final class Tcp extends NetworkModel {
    private static final long SECOND = 1_000_000_000;
    private static final int EVENTS_PER_HOST = 5;

    private static final String DUMBBELL = "topology=dumbbell";

    enum Layout {
        FOUR_LEVEL,
        DUMBBELL
    }

    enum Trace {
        PACKETS,
        WINDOW
    }

    @Parameter("The network")
    Layout topology = Layout.FOUR_LEVEL;

    @Parameter(
            value = "four-level: N, for N^4 hosts under N^3 + N^2 + N routers",
            min = 2,
            max = 63,
            needs = "topology=four-level")
    int fanOut = 4;

    @Parameter(value = "dumbbell: transfers across the bottleneck", min = 1, max = 10_000, needs = DUMBBELL)
    int flows = 4;

    @Parameter(
            value = "dumbbell: the bottleneck's bits a second; the other links have ten times as many",
            min = 1000,
            max = 1e12,
            unit = "bps",
            needs = DUMBBELL)
    long bottleneckRate = 1_500_000;

    @Parameter(value = "dumbbell: the bottleneck's delay; the other links have 1ms", needs = DUMBBELL)
    Duration bottleneckDelay = Duration.ofMillis(20);

    @Parameter(value = "dumbbell: the bottleneck's buffer, in bytes", min = 0, unit = "B", needs = DUMBBELL)
    int bottleneckBuffer = 15_000;

    @Parameter(value = "Bytes of data in a segment, which has 40 more of headers", min = 1, max = 65_000, unit = "B")
    int segmentSize = 1000;

    @Parameter(value = "Segments that a receiver allows", min = 2, max = Receiver.MAX_WINDOW)
    int receiveWindow = 32;

    @Parameter(value = "The shortest time-out", min = 0.001, max = 60)
    Duration minRto = Duration.ofSeconds(1);

    @Parameter(value = "Transfers start at random within this time", max = 2)
    Duration startWithin = Duration.ofSeconds(1);

    @Parameter(value = "What --output gets of one transfer, at its sender", needs = "output|serve")
    Trace record = Trace.PACKETS;

    @Parameter(value = "That transfer's number", min = 0)
    int recordFlow = 0;

    /** By node, the receiver of its transfer; or 0, which is a router, if it sends none. */
    private int[] receiverOf = {};

    private int recorded;

    @Override
    protected void build(Topology network, RunContext context) {
        // Unlike the newer generators, this one's draws are specified for every JVM.
        Random random = new Random(context.seed());
        int[] ends = topology == Layout.DUMBBELL ? endsAcross() : endsAtRandom(random);
        Limits.require(
                recordFlow < ends.length / 2,
                "--record-flow must be below " + ends.length / 2 + ", the number of transfers");
        receiverOf = new int[Arrays.stream(ends).max().orElseThrow() + 1];
        for (int flow = 0; flow < ends.length / 2; flow++) {
            receiverOf[ends[2 * flow]] = ends[2 * flow + 1];
        }
        recorded = ends[2 * recordFlow];

        TahoeSender.Tuning tuning =
                new TahoeSender.Tuning(segmentSize, receiveWindow, minRto.toNanos(), (int) startWithin.toNanos());
        IntFunction<Supplier<Protocol>> hosts = node -> receiverOf[node] == 0
                ? Receiver::new
                : () -> new TahoeSender(tuning, receiverOf[node], node == recorded && record == Trace.WINDOW);
        if (topology == Layout.DUMBBELL) {
            buildDumbbell(network, hosts);
        } else {
            new FourLevels(network, fanOut, random, hosts).build();
        }
        if (record == Trace.PACKETS) {
            network.capture(
                    recorded,
                    0,
                    (packet, bytes) -> ((Segment) packet).headers(segmentSize, receiveWindow * segmentSize));
        }
    }

    /** Returns each transfer's sender, and then its receiver. */
    private int[] endsAcross() {
        return IntStream.rangeClosed(1, flows)
                .flatMap(sender -> IntStream.of(sender, sender + flows + 1))
                .toArray();
    }

    private int[] endsAtRandom(Random random) {
        int count = fanOut * fanOut * fanOut * fanOut;
        Limits.requireRoom((double) EVENTS_PER_HOST * count);
        int[] hosts = new int[count];
        for (int host = 0; host < count; host++) {
            int other = random.nextInt(host + 1);
            hosts[host] = hosts[other];
            hosts[other] = FourLevels.nodeOf(fanOut, host);
        }
        return hosts;
    }

    private void buildDumbbell(Topology network, IntFunction<Supplier<Protocol>> hosts) {
        Link access = new Link(10 * bottleneckRate, Duration.ofMillis(1), Integer.MAX_VALUE);
        for (int side = 0; side < 2; side++) {
            int router = network.addHost(() -> new Router(flows, 1, true));
            for (int flow = 0; flow < flows; flow++) {
                network.connect(router, network.addHost(hosts.apply(network.hosts())), access);
            }
        }
        network.connect(0, flows + 1, new Link(bottleneckRate, bottleneckDelay, bottleneckBuffer));
    }

    @Override
    public long endTime() {
        return 10 * SECOND;
    }

    @Override
    public Map<String, Object> results(FinalState state) {
        Map<String, Long> sums = new LinkedHashMap<>();
        for (int host = 0; host < receiverOf.length; host++) {
            if (protocol(state, host) instanceof TahoeSender sender) {
                sums.merge("transfers", 1L, Long::sum);
                sums.merge("segmentsSent", sender.unsent + sender.retransmissions, Long::sum);
                sums.merge("segmentsDelivered", ((Receiver) protocol(state, receiverOf[host])).expected, Long::sum);
                sums.merge("retransmissions", sender.retransmissions, Long::sum);
                sums.merge("fastRetransmits", sender.fastRetransmits, Long::sum);
                sums.merge("timeOuts", sender.timeOuts, Long::sum);
            }
        }
        Map<String, Object> results = new LinkedHashMap<>(sums);
        results.put(
                "drops",
                IntStream.range(0, lps())
                        .boxed()
                        .flatMap(host -> devices(state, host).stream())
                        .mapToLong(DeviceStatistics::droppedPackets)
                        .sum());
        results.put("recordedRetransmissions", ((TahoeSender) protocol(state, recorded)).retransmissions);
        return results;
    }
}
