package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static prn.emulator.internal.run.Runs.assertSequential;
import static prn.emulator.internal.run.Runs.run;
import static prn.emulator.internal.run.Runs.until;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.internal.gvt.Algorithms;
import prn.emulator.internal.run.Runs.Driver;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.meter.Quantity;
import prn.host.internal.HostProbe;
import prn.host.internal.Message;
import prn.models.internal.Phold;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** The cycle engine, with its hosts grouped into nodes. */
class NodesTest {
    private static final Phold PHOLD = new Phold(64, 1, 0.5, 0.1, 1);

    private static Rig grouped(int pairs, int nodes) {
        return Driver.CYCLE.settings(pairs).set("processes", "" + nodes);
    }

    static List<String> algorithms() {
        return Algorithms.names();
    }

    @ParameterizedTest
    @MethodSource("algorithms")
    void everyAlgorithmHolds(String gvt) {
        assertSequential(PHOLD, until(15, grouped(11, 3).set("gvt", gvt).set("gvt-fan-out", "2")));
    }

    @Test
    void eachLevelOfTheHostNetworkHasItsLatency() {
        Map<Integer, Long> arrivedNs = new HashMap<>();
        Rig rig = grouped(4, 2)
                .set("network-latency", "7ms")
                .set("node-latency", "3ms")
                .set("event-time", "1ns")
                .set("message-time", "0")
                .set("fifo-write", "0")
                .set("shared-memory-time", "0");
        rig.instruments.add(new Instrument() {
            private LongSupplier clockNs = () -> 0;

            @Override
            public void attach(int pairs, LongSupplier clock) {
                clockNs = clock;
            }

            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void receiving(Message message) {
                        arrivedNs.put(pair, clockNs.getAsLong());
                    }
                };
            }
        });
        run(
                new Model() {
                    @Override
                    public int lps() {
                        return 4;
                    }

                    @Override
                    public void start(Lp lp) {
                        for (int to = 1; lp.id() == 0 && to < 4; to++) {
                            lp.send(to, 1, 0);
                        }
                    }

                    @Override
                    public void handle(Lp lp, Event event) {}
                },
                rig);
        assertThat(arrivedNs).isEqualTo(Map.of(1, 3_000_000L, 2, 7_000_000L, 3, 7_000_000L));
    }

    /** By default that is a message each way: twice 50 us and two message times of 2. */
    @Test
    void aReductionGoesToTheRootAndBack() {
        ToLongFunction<Rig> leastNs = rig -> run(PHOLD, until(3, rig))
                .measurements()
                .histogram(Quantity.REDUCTION_LATENCY)
                .getMinValue();
        long flatNs = leastNs.applyAsLong(Driver.CYCLE.settings(4));
        assertThat(leastNs.applyAsLong(grouped(4, 2)) - flatNs).isCloseTo(108_000, within(200L));
        assertThat(leastNs.applyAsLong(grouped(4, 2).set("root-latency", "1us")) - flatNs)
                .isCloseTo(1000, within(150L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seven-oclock", "fujimoto"})
    void onlyLeadersHearFromOtherNodes(String gvt) {
        Set<Integer> hearers = new HashSet<>();
        Rig rig = until(5, grouped(12, 3).set("gvt", gvt).set("gvt-fan-out", "2"));
        rig.instruments.add(new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void receiving(Message message) {
                        if (message.isControl() && message.from() / 4 != pair / 4) {
                            hearers.add(pair);
                        }
                    }
                };
            }
        });
        run(PHOLD, rig);
        assertThat(hearers).containsExactlyInAnyOrder(0, 4, 8);
    }
}
