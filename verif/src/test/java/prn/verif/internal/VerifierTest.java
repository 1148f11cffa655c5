package prn.verif.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import prn.engine.internal.machine.Algorithm;
import prn.network.StateVector;
import prn.reduction.Auxiliary;
import prn.reduction.internal.Afa2p;
import prn.reduction.internal.Afa2pAux;
import prn.sim.Model;
import prn.verif.internal.explore.Configuration;
import prn.verif.internal.explore.Explorer;
import prn.verif.internal.faults.Fault;
import prn.verif.internal.world.Claim;
import prn.verif.internal.world.Move;
import prn.verif.internal.world.Script;
import prn.verif.internal.world.Setup;
import prn.verif.internal.world.Violation;
import prn.verif.internal.world.World;

@Tag("slow")
class VerifierTest {
    private static Counterexample failure(Algorithm gvt, Claim only) {
        Counterexample found = new Verifier(gvt, Verifier.Monitor.NONE)
                .sample(Verifier.USUAL_PAIRS, 20_000, 1, only)
                .counterexample();
        assertThat(found).as("a counterexample").isNotNull();
        return found;
    }

    @Test
    void afa2pKeepsEveryClaimAndMeetsEveryHardCase() {
        Verifier.Evidence evidence =
                new Verifier(Algorithm.AFA2P, Verifier.Monitor.NONE).sample(Verifier.USUAL_PAIRS, 6000, 2, null);
        assertThat(evidence.counterexample()).isNull();
        assertThat(evidence.schedules()).isEqualTo(6000);
        Bounds bounds = evidence.bounds();
        assertThat(bounds.pairs()).isEqualTo(64);
        assertThat(bounds.time()).isEqualTo(Model.NEVER - 1);
        assertThat(bounds.messagesFromAHost()).isGreaterThan(2000);
        assertThat(bounds.gvtAdvances()).isGreaterThan(1000);
        assertThat(evidence.reached()).containsOnlyKeys(HardCase.values());
        assertThat(evidence.missed()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void everyFaultDoesHarmThatReplays(Fault fault, @TempDir Path folder) {
        Algorithm faulty = fault.seedInto(Algorithm.AFA2P);
        Path file = folder.resolve("found.json");
        new SavedCounterexample("afa2p", Map.of(), fault.name(), failure(faulty, null)).write(file);
        Counterexample saved = SavedCounterexample.read(file).counterexample();
        assertThat(saved.claim().kind()).isEqualTo(Claim.Kind.OUTCOME);
        assertThat(saved.moves()).hasSizeLessThan(60);
        assertThat(saved.replay(faulty).reproduced()).isTrue();
        assertThat(saved.replay(Algorithm.AFA2P).violations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "LOSSY_FIFO, P1",
        "LOSSY_FIFO, P7",
        "LATE_SENT_MSG, LEMMA_2",
        "LATE_SENT_MSG, NON_DECREASING",
        "TORN_VECTOR, P8",
        "TORN_VECTOR, P11",
        "MARKED_BATCH_COUNTS, P9",
        "MARKED_BATCH_COUNTS, P10",
        "MARKED_BATCH_COUNTS, CONVERGES",
        "ACK_BEFORE_CLOCK, P12",
        "PAPER_FIGURE_5, P14",
        "SINGLE_PHASE_ACK, P15",
        "PAPER_FIGURE_7, LEMMA_4"
    })
    void eachCheckerBites(Fault fault, Claim claim) {
        assertThat(failure(fault.seedInto(Algorithm.AFA2P), claim).claim()).isEqualTo(claim);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "LITERAL.*")
    void thePapersWordingFails(Claim claim) {
        assertThat(failure(Algorithm.AFA2P, claim).replay(Algorithm.AFA2P).violations())
                .extracting(Violation::claim)
                .containsExactly(claim);
    }

    @Test
    void checkersOfTheAuxiliaryLoopBite() {
        Map<Claim, Function<Afa2pAux.Wiring, Auxiliary>> mutants = Map.of(
                Claim.P5, wiring -> entries -> false,
                Claim.P6, wiring -> entries -> new Afa2pAux(wiring).step(0),
                Claim.TRACKS,
                        wiring -> entries -> {
                            wiring.cell().write(12_345);
                            return false;
                        },
                Claim.NO_EXCEPTION,
                        wiring -> entries -> {
                            throw new ArithmeticException();
                        });
        mutants.forEach((claim, mutant) -> {
            Algorithm gvt = new Algorithm("mutant", (settings, options) -> new Afa2p(options) {
                @Override
                protected Auxiliary newAuxSide(Afa2pAux.Wiring wiring) {
                    return mutant.apply(wiring);
                }
            });
            assertThat(failure(gvt, claim).claim()).isEqualTo(claim);
        });
    }

    /** The network is tampered with behind the checkers' backs. */
    @Test
    void checkersOfTheNetworkAndTheResultsBite() {
        StateVector forged = new StateVector(4);
        forged.set(Afa2p.CLOCK, -1, 0);
        assertThat(afterTampering(world -> world.network().port(0).write(forged)))
                .contains(Claim.P2);
        assertThat(afterTampering(world -> {
                    forged.copyFrom(world.presented(0));
                    forged.set(Afa2p.primaryAck(0), -1, 9);
                    world.network().port(0).write(forged);
                }))
                .contains(Claim.P13);
        assertThat(afterTampering(world -> {
                    world.network().advance(8);
                    world.network().readOutput(forged);
                    world.presented(0).set(Afa2p.CLOCK, -1, 0);
                }))
                .contains(Claim.P3, Claim.P4);

        Setup setup = Configuration.upTo(2).get(0).setup();
        List<Script.Line> lines = new ArrayList<>(setup.script().lines());
        Trial trial = new Trial(setup.with(new Script(2, lines)), Algorithm.AFA2P, Set.of(Claim.RESULTS));
        lines.add(new Script.Line(Script.START, 1, 5, false));
        assertThat(trial.play(List.of())).isPresent();
    }

    private static List<Claim> afterTampering(Consumer<World> tamper) {
        World world = new Trial(Configuration.upTo(2).get(0).setup(), Algorithm.AFA2P, Set.of()).world();
        Stream.of(0, 1).forEach(pair -> world.apply(new Move(Move.Kind.AUX, pair)));
        tamper.accept(world);
        world.apply(Move.NETWORK);
        world.apply(Move.NETWORK);
        return world.violations().stream().map(Violation::claim).toList();
    }

    @Test
    @Timeout(3600)
    @Tag("long")
    void theExplorerFindsTheFigure7DeadlockWithOneSenderAndTwoReceivers() {
        Algorithm faulty = Fault.PAPER_FIGURE_7.seedInto(Algorithm.AFA2P);
        Configuration configuration = Configuration.upTo(3).stream()
                .filter(each -> each.name().equals("one sender, two receivers"))
                .findFirst()
                .orElseThrow();
        Explorer.Result result = new Explorer(configuration, faulty).run(states -> false);
        Counterexample found = new Verifier(faulty, Verifier.Monitor.NONE)
                .counterexample(result.broken(), configuration.setup(), result.path());
        assertThat(found.claim()).isEqualTo(Claim.LEMMA_4);
        assertThat(found.replay(faulty).reproduced()).isTrue();
    }

    /** The file is the one that docs/verification.md walks through, in version 1 of the format. */
    @Test
    void theFigure7DeadlockReplays() {
        SavedCounterexample saved =
                SavedCounterexample.read(Path.of(System.getProperty("prn.root"), "docs/examples/figure-7.json"));
        assertThat(saved.counterexample()
                        .replay(Fault.PAPER_FIGURE_7.seedInto(Algorithm.AFA2P))
                        .violations())
                .extracting(Violation::claim)
                .contains(Claim.P14, Claim.CRITERION_2, Claim.LEMMA_4);
    }

    /** A message overtakes the antimessage of the one that it replaces, which has thrown. The file is of version 2. */
    @Test
    void theReplacementOfAFailedEventWaits() throws URISyntaxException {
        Counterexample saved = SavedCounterexample.read(
                        Path.of(getClass().getResource("twin-of-a-failure.json").toURI()))
                .counterexample();
        Counterexample.Replay replay = saved.replay(Algorithm.AFA2P);
        assertThat(replay.vacuousMoves()).isZero();
        assertThat(replay.violations()).isEmpty();
    }
}
