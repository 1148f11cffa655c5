package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static prn.emulator.internal.run.Runs.assertSequential;
import static prn.emulator.internal.run.Runs.until;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.emulator.internal.gvt.Rounds;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.run.Runs.Driver;
import prn.emulator.internal.summary.RunSummary;
import prn.engine.internal.aggregate.AggregatingEndpoint;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.Timing;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.meter.Quantity;
import prn.engine.internal.result.RunResult;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.gvt.internal.ForwardingAgent;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.models.internal.Phold;
import prn.network.Operator;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.reduction.internal.PrnCount;
import prn.reduction.internal.PrnCountAux;
import prn.reduction.internal.PrnCountHost;
import prn.reduction.internal.channel.AuxProbe;
import prn.reduction.internal.channel.EntryFifo;
import prn.reduction.internal.channel.LatestValue;
import prn.reduction.internal.channel.ReductionOptions;
import prn.sim.Model;

/** What each side is charged on the cycle engine, against sums worked out by hand. */
class TimingTest {
    private static final Phold PHOLD = new Phold(256, 1, 0.5, 0.1, 1);
    private static final Model TEN_EVENTS = new Scripted(
            1,
            IntStream.rangeClosed(1, 10)
                    .mapToObj(time -> Scripted.quiet(0, time))
                    .toList());

    private static Rig cycle(int pairs, String gvt) {
        return Driver.CYCLE.settings(pairs).set("gvt", gvt);
    }

    private static double mean(RunResult result, Quantity quantity) {
        return result.measurements().histogram(quantity).getMean();
    }

    private static long elapsedNs(Model model, Rig rig) {
        return Runs.run(model, rig).emulated().elapsedNs();
    }

    @Test
    void theReadLagIsTheSameWithACellAndWithout() {
        RunResult throughCell = assertSequential(PHOLD, until(10, cycle(8, "prn-count")));
        Rig rig = until(10, cycle(8, "prn-count"));
        rig.gvt = new Algorithm("copied", (run, options) -> copyingGvt(options));
        RunResult copied = assertSequential(PHOLD, rig);

        assertThat(mean(copied, Quantity.GVT_READ_LAG))
                .isCloseTo(mean(throughCell, Quantity.GVT_READ_LAG), withinPercentage(2));
        assertThat(mean(copied, Quantity.GVT_LAG)).isEqualTo(mean(copied, Quantity.GVT_READ_LAG));
        assertThat(mean(throughCell, Quantity.GVT_LAG)).isLessThan(mean(throughCell, Quantity.GVT_READ_LAG) / 5);
    }

    /** Returns prn-count with no cell that the meters can see: its agent fetches GVT in its step, as a rival's does. */
    private static ReductionAlgorithm copyingGvt(ReductionOptions options) {
        return new ReductionAlgorithm() {
            @Override
            public List<Operator> operators() {
                return PrnCount.OPERATORS;
            }

            @Override
            public Pair newPair(GvtHost host, Port port) {
                EntryFifo fifo =
                        new EntryFifo(options.fifoSize(), options.probes().apply(host.id()));
                LatestValue unseen = new LatestValue(AuxProbe.NONE);
                LatestValue epoch = new LatestValue(AuxProbe.NONE);
                GvtAgent copying = new ForwardingAgent(new PrnCountHost(fifo, unseen, epoch)) {
                    private long copy;

                    @Override
                    public boolean step() {
                        copy = agent.gvt();
                        return agent.step();
                    }

                    @Override
                    public long gvt() {
                        return copy;
                    }
                };
                return new Pair(copying, new PrnCountAux(port, fifo, unseen, epoch));
            }
        };
    }

    @Test
    void aHostPaysForEachEntryAndEachNewGvt() {
        Rig rig = cycle(1, "afa2p").set("fifo-write", "3us").set("shared-memory-time", 0);
        // Ten clocks and the last, infinite one. It reads each of those as GVT.
        assertThat(Runs.run(TEN_EVENTS, rig).emulated().hostGvtNs()).isEqualTo(11 * 3000);
        long dearNs = elapsedNs(TEN_EVENTS, rig);
        assertThat(dearNs - elapsedNs(TEN_EVENTS, rig.set("fifo-write", 0))).isCloseTo(10 * 3000, within(300L));
        assertThat(Runs.run(TEN_EVENTS, rig.set("shared-memory-time", "1us"))
                        .emulated()
                        .hostGvtNs())
                .isEqualTo(11 * 1000);
    }

    @Test
    void aHostPaysForSharedMemory() {
        Rig rig = cycle(1, "fujimoto").set("gvt-period", "5ms").set("shared-memory-time", "1us");
        // One round, after all events: raising the flag, seeing it, reporting, and reading the result.
        assertThat(Runs.run(TEN_EVENTS, rig).emulated().hostGvtNs()).isEqualTo(4 * 1000);
        rig.set("gvt", "mattern-tree").set("gvt-manager", true);
        assertThat(Runs.run(TEN_EVENTS, rig).emulated().hostGvtNs()).isEqualTo((10 + 1) * 1000);
    }

    @ParameterizedTest
    @CsvSource({"prn-count,port-latency", "prn-count,fifo-latency", "afa,port-latency", "afa,fifo-latency"})
    void aLinkAddsItsLatencyToTheLag(String gvt, String link) {
        // Whole input cycles, so that no vector waits longer for one.
        double nearNs = elapsedNs(TEN_EVENTS, cycle(1, gvt).set(link, "600ns"));
        assertThat(elapsedNs(TEN_EVENTS, cycle(1, gvt).set(link, "6600ns")) - nearNs)
                .isEqualTo(6000);
    }

    /** With no events, a run is one period and then one all-reduce. */
    @ParameterizedTest
    @CsvSource({"sharp,128,2830", "sharp,36,1850", "sharp,649,3810", "mattern-tree,2,1590"})
    void anAllReduceTakesItsTime(String gvt, int pairs, long expectedNs) {
        Rig rig = cycle(pairs, gvt).set("timing", "modern");
        assertThat(elapsedNs(new Scripted(pairs, List.of()), rig) - 10_000)
                .isCloseTo(expectedNs, within(gvt.equals("sharp") ? 30L : 135L));
    }

    @Test
    void theLastRoundIsNoPartOfTheWork() {
        RunResult result = Runs.run(TEN_EVENTS, cycle(1, "mattern-tree").set("gvt-period", "10ms"));
        assertThat(result.emulated().elapsedNs()).isGreaterThan(10_000_000);
        assertThat(result.measurements().lastEventNs()).isBetween(1_000_000L, 1_100_100L);
    }

    @Test
    void aManagerDoesNotMakeSpeedesAskEarly() {
        Rig rig = until(10, cycle(8, "speedes")).set("gvt-period", "5ms").set("history", 4096);
        long alone = Runs.run(PHOLD, rig).counters().controlMessages;
        assertThat(Runs.run(PHOLD, rig.set("gvt-manager", true)).counters().controlMessages)
                .isLessThan(2 * alone);
    }

    @Test
    void aManagerWorksDuringEvents() {
        Rig rig = until(10, cycle(8, "mattern")).set("gvt-period", "10us").set("event-time", "2ms");
        RunResult alone = assertSequential(PHOLD, rig);
        RunResult managed = assertSequential(PHOLD, rig.set("gvt-manager", true));
        // A lap waits for half an event at each host. With managers only the read waits for one.
        assertThat(mean(alone, Quantity.GVT_READ_LAG)).isGreaterThan(8e6);
        assertThat(mean(managed, Quantity.GVT_READ_LAG)).isBetween(1e6, 4e6);
        assertThat(mean(managed, Quantity.GVT_LAG)).isLessThan(mean(managed, Quantity.GVT_READ_LAG) - 0.5e6);
    }

    @Test
    void aManagerPaysForItsMessages() {
        Rig rig = cycle(9, "mattern-tree").set("gvt-manager", true).set("shared-memory-time", 0);
        // Up: a send, a crossing, and the root's 8 receipts. Down: its 8 sends, and a crossing.
        assertThat(elapsedNs(new Scripted(9, List.of()), rig) - 1_000_000)
                .isCloseTo(2000 + 50_000 + 16_000 + 16_000 + 50_000, within(10L));
    }

    @Test
    void defaultsFollowTheTimingAndAFlagOverridesIt() {
        RunDescription paper =
                RunDescription.DEFAULT.with(Flags.ENGINE, "cycle").with(Flags.PAIRS, 1024);
        RunDescription modern = paper.with(Timing.ERA, "modern");
        assertThat(Timing.of(paper))
                .isEqualTo(new Timing(100_000, 1000, 2000, 50_000, 200, 1000, 150, 200, 200, 0, 980));
        assertThat(Timing.of(Catalog.set(modern, "event-time", "100us")))
                .isEqualTo(new Timing(100_000, 50, 130, 600, 850, 30, 30, 130, 50, 600, 980));
        assertThat(Timing.of(Timing.of(modern).applyTo(paper))).isEqualTo(Timing.of(modern));
        assertThat(List.of(Rounds.fanOut(paper), Rounds.fanOut(modern))).containsExactly(32, 6);
        assertThat(Rounds.fanOuts(1024)).containsExactly(1023, 32, 11, 6, 4);
        assertThat(AggregatingEndpoint.longestWaitNs(modern.with(AggregatingEndpoint.MESSAGES, 2)))
                .isEqualTo(10_000);

        RunResult cuts =
                assertSequential(PHOLD, until(20, cycle(8, "seven-oclock")).set("timing", "modern"));
        assertThat(mean(cuts, Quantity.GVT_READ_LAG)).isLessThan(15_000);
        assertThat(cuts.counters().lateMessages).isZero();
    }

    /** Host 0's one event ends first, and reaches host 1 during the second of its own. */
    @ParameterizedTest
    @CsvSource({"aggressive,3,1", "lazy,3,1", "aggressive,30,0"})
    void aStragglerCutsShortTheEventThatItWouldUndo(String cancellation, long arrivalTime, int cut) {
        Model model = new Scripted(
                2,
                List.of(
                        new Scripted.Line(0, 1, 1, arrivalTime),
                        Scripted.quiet(1, 2),
                        new Scripted.Line(1, 20, 0, 40)));
        List<Long> startsNs = new ArrayList<>();
        Rig rig = cycle(2, "prn-count")
                .set(new Timing(1_000_000, 7000, 0, 0, 200, 1000, 150))
                .set("cancellation", cancellation);
        rig.instruments.add(new Instrument() {
            private LongSupplier clockNs;

            @Override
            public void attach(int pairs, LongSupplier clock) {
                clockNs = clock;
            }

            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void executing(int lp, int source, long time) {
                        if (source == 0) {
                            startsNs.add(clockNs.getAsLong());
                        }
                    }
                };
            }
        });
        // Whatever the hosts' offsets, the message arrives half-way through host 1's second event.
        SplittableRandom offsets = new SplittableRandom(1);
        long firstNs = offsets.nextLong(1_000_000);
        long latencyNs = offsets.nextLong(1_000_000) + 500_000 - firstNs;
        RunResult result = assertSequential(
                model, rig.set("network-latency", latencyNs + "ns").set("preempt", true));

        assertThat(result.counters().preempted).isEqualTo(cut);
        assertThat(result.counters().antimessages)
                .as("an event that was cut short has sent nothing")
                .isZero();
        assertThat(result.counters().messages).isEqualTo(2);
        assertThat(startsNs.get(1) - (firstNs + 1_000_000 + latencyNs))
                .isCloseTo(cut == 1 ? 7000 : 500_000, within(5L));
    }

    @Test
    void aMessageForAnotherLpCutsNothingShort() {
        Model model = new Scripted(
                4,
                List.of(
                        new Scripted.Line(0, 1, 3, 3),
                        Scripted.quiet(2, 2),
                        Scripted.quiet(2, 20),
                        Scripted.quiet(2, 21),
                        Scripted.quiet(2, 22)));
        assertThat(assertSequential(model, cycle(2, "prn-count").set("preempt", true))
                        .counters()
                        .preempted)
                .isZero();
    }

    @Test
    void underLazyCancellationTooAnEventThatIsCutShortSendsNothing() {
        Rig rig = until(60, cycle(16, "prn-count")).set("preempt", true).set("cancellation", "lazy");
        Set<Integer> cutShort = new HashSet<>();
        rig.instruments.add(new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    private boolean inEvent;

                    @Override
                    public void executing(int lp, int source, long time) {
                        inEvent = true;
                    }

                    @Override
                    public void rolledBack(int lp, long time, int events) {
                        if (inEvent) {
                            cutShort.add(pair);
                        }
                    }

                    @Override
                    public void sending(Message message) {
                        assertThat(message.isAntimessage() || !cutShort.contains(pair))
                                .isTrue();
                    }

                    @Override
                    public void receiving(Message message) {
                        inEvent = false;
                    }

                    @Override
                    public void holding(long time) {
                        inEvent = false;
                        cutShort.remove(pair);
                    }
                };
            }
        });
        assertThat(assertSequential(new Phold(16, 2, 1, 0, 1), rig).counters().preempted)
                .isPositive();
    }

    @Test
    void anAntimessageCostsAsMuchAsAMessage() {
        Model model = new Scripted(3, List.of(new Scripted.Line(0, 1, 1, 5), new Scripted.Line(1, 10, 2, 20)));
        Rig rig = cycle(3, "prn-count").set(new Timing(100_000, 0, 0, 5_000_000, 0, 1, 1));
        long freeNs = Runs.run(model, rig).measurements().lastEventNs();
        // One after another: the straggler's two ends, the antimessage's send, and the two ends of the message sent
        // again.
        assertThat(Runs.run(model, rig.set("message-time", "10us"))
                                .measurements()
                                .lastEventNs()
                        - freeNs)
                .isCloseTo(50_000, within(10L));
    }

    @Test
    void preemptionShortensARunOfOneLpToAHost() {
        Phold sparse = new Phold(16, 2, 1, 0, 1);
        Rig rig = until(60, cycle(16, "prn-count"));
        long plainNs = assertSequential(sparse, rig).emulated().elapsedNs();
        assertThat(assertSequential(sparse, rig.set("preempt", true)).emulated().elapsedNs())
                .isLessThan(plainNs * 9 / 10);
    }

    @ParameterizedTest
    @CsvSource({"afa2p,100us,1000000,false", "afa2p,5us,1000000,true", "afa2p,5us,16,true", "prn-count,5us,16,false"})
    void theSummarySaysWhenAcksSaturate(String gvt, String eventTime, int history, boolean saturated) {
        Rig rig = until(6, cycle(32, gvt)).set("event-time", eventTime).set("history", history);
        Phold busy = new Phold(1024, 1, 0.5, 0.1, 1);
        RunSummary summary = new RunSummary(rig.plan(busy), Runs.run(busy, rig), false, List.of());
        assertThat(summary.json()).containsEntry("acksSaturated", saturated);
        assertThat(summary.text().toString().contains("--gvt prn-count needs none"))
                .isEqualTo(saturated);
    }
}
