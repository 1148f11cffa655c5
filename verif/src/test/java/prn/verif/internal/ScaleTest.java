package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.engine.internal.machine.Algorithm;
import prn.gvt.Envelope;
import prn.gvt.GvtAgent;
import prn.gvt.GvtHost;
import prn.gvt.internal.ForwardingAgent;
import prn.gvt.internal.Samadi;
import prn.sim.Model;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.DeafAgent;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;

/** Mistakes that no small case can show, each made in Samadi's algorithm. */
@Tag("slow")
class ScaleTest {
    @TempDir
    Path folder;

    private static Algorithm mutant(BiFunction<GvtHost, GvtAgent, GvtAgent> mistake) {
        return new Algorithm(
                "mutant",
                (settings, options) -> Algorithm.withoutNetwork(host -> mistake.apply(host, new Samadi(host, 0, 8))));
    }

    /** The hosts from a given one on report their clocks through a function. */
    private static Algorithm misreporting(int firstHost, LongUnaryOperator report) {
        return mutant((host, sound) -> host.id() < firstHost
                ? sound
                : new ForwardingAgent(sound) {
                    @Override
                    public void clock(long time) {
                        agent.clock(time == Model.NEVER ? time : report.applyAsLong(time));
                    }
                });
    }

    /** Finds a counterexample, and checks that it replays from its file. */
    private Counterexample found(Algorithm gvt, int pairs) {
        Counterexample found = new Verifier(gvt, Verifier.Monitor.NONE)
                .sample(pairs, 20_000, 1, null)
                .counterexample();
        assertThat(found).as("a counterexample").isNotNull();
        Path file = folder.resolve("found.json");
        new SavedCounterexample("mutant", Map.of(), null, found).write(file);
        assertThat(SavedCounterexample.read(file).counterexample()).isEqualTo(found);
        Counterexample.Replay replay = found.replay(gvt);
        assertThat(replay.reproduced()).isTrue();
        assertThat(replay.steps().rows()).hasSizeLessThan(160);
        return found;
    }

    @ParameterizedTest
    @CsvSource({"4, 64", "32, 64", "63, 64", "64, 70"})
    @Tag("long")
    void aForgottenHostIsFoundOnTheSmallestMachineThatHasIt(int host, int pairs) {
        Setup setup = found(misreporting(host, time -> Model.NEVER), pairs).setup();
        assertThat(setup.pairs()).isEqualTo(host + 1);
        assertThat(setup.script().lines()).hasSize(1);
    }

    @Test
    void theLargestMachineRuns() {
        int last = Setup.MAX_PAIRS - 1;
        Script script = new Script(Setup.MAX_PAIRS, List.of(new Script.Line(Script.START, last, 7, false)));
        Counterexample run = new Counterexample(
                Claim.CRITERION_1, new Setup(Setup.MAX_PAIRS, 1, 16, 64, 1, false, 0, script), List.of());
        assertThat(run.replay(misreporting(last, time -> Model.NEVER)).reproduced())
                .isTrue();
    }

    @Test
    void aSearchKeepsToItsPairsAndSaysSo() {
        Verifier.Evidence evidence =
                new Verifier(misreporting(6, time -> Model.NEVER), Verifier.Monitor.NONE).sample(6, 400, 1, null);
        assertThat(evidence.counterexample()).isNull();
        assertThat(evidence.bounds().pairs()).isEqualTo(6);
    }

    static Stream<Arguments> narrowTypes() {
        return Stream.of(
                Arguments.of((LongUnaryOperator) time -> (int) time, 1L << 31),
                Arguments.of((LongUnaryOperator) time -> time & 0xffff_ffffL, 1L << 32),
                Arguments.of((LongUnaryOperator) time -> (long) (double) time, 1L << 53),
                Arguments.of((LongUnaryOperator) time -> time > Model.NEVER - 3 ? Model.NEVER : time, Model.NEVER - 3));
    }

    @ParameterizedTest
    @MethodSource("narrowTypes")
    void aTimeThatIsCutIsFoundJustPastItsLandmark(LongUnaryOperator cut, long landmark) {
        Script script = found(misreporting(0, cut), 4).setup().script();
        assertThat(script.lines()).hasSizeLessThan(6);
        assertThat(script.latestTime() - landmark).isBetween(0L, 100L);
    }

    @Test
    void theExhaustiveSearchReachesThoseToo() {
        for (Algorithm gvt :
                List.of(misreporting(8, time -> Model.NEVER), misreporting(0, time -> (long) (double) time))) {
            List<Verifier.Exploration> searches = new Verifier(gvt, Verifier.Monitor.NONE).explore(9, 100_000);
            assertThat(searches.get(searches.size() - 1)
                            .counterexample()
                            .replay(gvt)
                            .reproduced())
                    .isTrue();
        }
    }

    @Test
    void aCounterThatWrapsAfterHundredsOfRoundsIsFound() {
        Algorithm gvt = mutant((host, sound) -> new ForwardingAgent(sound) {
            private long last;
            private int advances;

            @Override
            public boolean step() {
                advances += agent.gvt() > last ? 1 : 0;
                last = agent.gvt();
                return advances < 256 && agent.step();
            }
        });
        Counterexample found = found(gvt, 4);
        assertThat(found.claim()).isEqualTo(Claim.CRITERION_2);
        assertThat(found.setup().script().lines()).hasSizeBetween(250, 1000);
    }

    /** The mistake is to give up on acknowledgments after a time, or after so many looks. */
    @ParameterizedTest
    @CsvSource({"3000000000, 999999999", "9999999999999, 1000"})
    void impatienceIsFound(long timeOutNs, int mostSteps) {
        Algorithm gvt = mutant((host, sound) -> new ForwardingAgent(sound) {
            private long sentNs;
            private int steps = -1;

            @Override
            public long sent(Envelope message) {
                sentNs = host.nowNs();
                steps = 0;
                return agent.sent(message);
            }

            @Override
            public boolean step() {
                steps += steps < 0 ? 0 : 1;
                return agent.step();
            }

            @Override
            public long gvt() {
                return steps >= 0 && (steps > mostSteps || host.nowNs() - sentNs > timeOutNs)
                        ? Model.NEVER
                        : agent.gvt();
            }
        });
        assertThat(found(gvt, 4).claim()).isEqualTo(Claim.CRITERION_1);
    }

    /** One message a step is enough for wrong events to multiply faster than their antimessages are read. */
    @Test
    void wasteWithoutBoundIsALivelock() {
        class SlowReader extends ForwardingAgent implements DeafAgent {
            private boolean hasRead;

            SlowReader(GvtAgent agent) {
                super(agent);
            }

            @Override
            public void beginStep() {
                hasRead = false;
            }

            @Override
            public void received(Envelope message) {
                hasRead = true;
                agent.received(message);
            }

            @Override
            public boolean isDeaf() {
                return hasRead;
            }
        }
        Setup swarm = LongScript.SWARM.draw(
                new Setup(3, 1, 1, 1, 1, false, 0, new Script(1, List.of())), 3, new SplittableRandom(1));
        Counterexample storm = new Counterexample(Claim.NO_LIVELOCK, swarm, List.of());
        assertThat(storm.replay(mutant((host, sound) -> new SlowReader(sound))).violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.detail()).contains("has undone"));
        assertThat(storm.replay(mutant((host, sound) -> sound)).violations()).isEmpty();
    }

    @Test
    void aControlMessageShowsItsWords() {
        Setup setup = new Setup(
                2, 1, 16, 64, 1, false, 0, new Script(2, List.of(new Script.Line(Script.START, 1, 77, false))));
        assertThat(new Counterexample(Claim.CRITERION_1, setup, List.of(Move.PAUSE))
                        .replay(mutant((host, sound) -> sound))
                        .steps()
                        .toString())
                .contains("sends control message 0 (0, 77, 0) to host 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"host 0\"|\"host 3\"|names a pair that a machine of 3 does not have",
                "\"aux-all 1\"|\"aux-all 99\"|names a pair",
                "\"network 0\"|\"rounds 999999\"|the number of rounds",
                "\"delay\": 5|\"delay\": 9223372036854775806|\"delay\" must be from 0 to"
            })
    void aFileThatCannotBePlayedAsWrittenIsRefused(String right, String wrong, String message) throws IOException {
        String text = Files.readString(Path.of(System.getProperty("prn.root"), "docs/examples/figure-7.json"));
        Path file = Files.writeString(folder.resolve("x.json"), text.replace(right, wrong));
        assertThatThrownBy(() -> SavedCounterexample.read(file))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
