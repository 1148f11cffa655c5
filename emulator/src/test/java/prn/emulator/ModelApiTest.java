package prn.emulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.sim.Behaviour;
import prn.sim.CompositeModel;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.ModelException;
import prn.sim.RunContext;
import prn.sim.Statistic;

/** Records, timers, statistics, output and stops. */
class ModelApiTest {
    @TempDir
    Path folder;

    record Note(String text, double number, Exchange.Row row, List<String> unfit) {}

    record Text(String text, double number, Exchange.Colour colour, Point at) {}

    record Point(int x, Character mark) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Blob(byte[] bytes) {}

    private static Emulator script(Consumer<Lp> start, BiConsumer<Lp, Event> handle) {
        return Emulator.of(new CompositeModel() {
                    @Override
                    protected void compose(RunContext context) {
                        add(1, new Behaviour() {
                            @Override
                            public int stateWords() {
                                return 1;
                            }

                            @Override
                            public void start(Lp lp) {
                                start.accept(lp);
                            }

                            @Override
                            public void handle(Lp lp, Event event) {
                                handle.accept(lp, event);
                            }
                        });
                    }
                })
                .engine(Engine.SEQUENTIAL)
                .endTime(100);
    }

    private static Emulator once(Consumer<Lp> action) {
        return script(lp -> lp.send(0, 1, 0), (lp, event) -> action.accept(lp));
    }

    @ParameterizedTest
    @MethodSource("prn.emulator.Machines#parallel")
    @Tag("slow")
    void everyMachineCommitsWhatTheSequentialOneDoes(String machine) {
        for (String model : List.of("seed=1", "seed=2 stop-from=60", "seed=3 stop-from=0")) {
            Path expected = folder.resolve("expected.csv");
            Path rows = folder.resolve("rows.csv");
            Result sequential = Machines.set(Emulator.of(new Exchange()), model + " engine=sequential")
                    .output(expected)
                    .run();
            Result result = Machines.set(Emulator.of(new Exchange()), model + " " + machine)
                    .output(rows)
                    .run();
            assertThat(Machines.committed(result)).isEqualTo(Machines.committed(sequential));
            assertThat(rows).hasSameBinaryContentAs(expected).isNotEmptyFile();
            assertThat(result.stopReason() == StopReason.STOPPED).isEqualTo(model.contains("stop"));
        }
    }

    @Test
    void thatModelRollsBackAndPassesTheCheck() {
        assertThat(Emulator.of(new Exchange())
                        .engine(Engine.CYCLE)
                        .pairs(4)
                        .set("stop-from", 100)
                        .check()
                        .rollbacks())
                .isGreaterThan(100);
    }

    @Test
    void theCheckComparesWhatIsSentObservedAndEmitted() {
        List<Consumer<Lp>> unrepeatable = List.of(
                lp -> lp.send(0, 1000, new Text("", (double) System.nanoTime(), null, null)),
                lp -> lp.emit(new Text("", (double) System.nanoTime(), null, null)),
                lp -> lp.schedule(1000, 0, System.nanoTime()),
                lp -> lp.observe("clock", (double) System.nanoTime()),
                lp -> lp.level("clock", (double) System.nanoTime()));
        assertThat(unrepeatable)
                .allSatisfy(action -> assertThatThrownBy(once(action)::check).hasMessageContaining("fails --check"));
    }

    @Test
    void aRecordArrivesAsItWasSentAndCountsInTheDigest() {
        List<String> digests = new ArrayList<>();
        for (byte last : new byte[] {1, 2}) {
            byte[] bytes = new byte[1_000_000];
            Result result = script(
                            lp -> {
                                bytes[bytes.length - 1] = last;
                                lp.send(0, 1, new Blob(bytes));
                                bytes[bytes.length - 1] = 0;
                            },
                            (lp, event) -> {
                                ((Blob) event.message()).bytes[0] = 9;
                                assertThat(((Blob) event.message()).bytes)
                                        .hasSize(bytes.length)
                                        .startsWith(0)
                                        .endsWith(last);
                                assertThat(event.value()).isZero();
                            })
                    .run();
            assertThat(result.committedEvents()).isOne();
            digests.add(result.digest());
        }
        assertThat(digests).doesNotHaveDuplicates();
    }

    @Test
    void misuseNamesItsCause() {
        Map<String, Consumer<Lp>> mistakes = Map.of(
                "1 MiB", lp -> lp.send(0, 1, new Blob(new byte[1 << 20])),
                "unfit", lp -> lp.send(0, 1, new Note("", 0, null, List.of())),
                "not a handle", lp -> lp.cancel(7),
                "the value NaN", lp -> lp.observe("x", Double.NaN),
                "1000", lp -> IntStream.rangeClosed(0, 1000).forEach(name -> lp.observe("x" + name, 0)),
                "both",
                        lp -> {
                            lp.observe("x", 0);
                            lp.level("x", 0);
                        },
                "FILE.jsonl",
                        lp -> {
                            lp.emit(new Point(1, 'a'));
                            lp.emit(new Blob(new byte[0]));
                        });
        mistakes.forEach((cause, mistake) -> assertThatThrownBy(once(mistake).output(folder.resolve("rows.csv"))::run)
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cause));
    }

    @Test
    void onlyTimersThatStandFire() {
        List<Long> fired = new ArrayList<>();
        script(
                        lp -> {
                            lp.schedule(5, 0, 5);
                            lp.set(0, lp.schedule(5, 0, -1));
                            lp.cancel(lp.schedule(0, 0, -1));
                            lp.schedule(9, 0, 9);
                            lp.cancel(0);
                        },
                        (lp, event) -> {
                            fired.add(event.value());
                            lp.cancel(lp.get(0));
                        })
                .run();
        assertThat(fired).containsExactly(5L, 9L);
    }

    @Test
    void statisticsWorkedOutByHand() {
        // The level is 2 from time 10 to 40, and 6 from then to the end at 100.
        Map<String, Statistic> found = script(
                        lp -> IntStream.of(10, 40, 70).forEach(time -> lp.send(0, time, 0)), (lp, event) -> {
                            lp.observe("time", (double) lp.now());
                            lp.level("level", lp.now() == 10 ? 2 : 6);
                            lp.send(0, 100, 0);
                        })
                .run()
                .statistics();
        assertThat(found.get("time")).isEqualTo(new Statistic(3, 40, 30, 10, 70, 40, 70));
        assertThat(found.get("level"))
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-12, Double.class)
                .isEqualTo(new Statistic(3, 14.0 / 3, Math.sqrt(32.0 / 9), 2, 6, 6, 6));
    }

    @Test
    void sumsAreExactAndQuantilesWithinAThousandth() {
        Map<String, Statistic> found = once(lp -> {
                    DoubleStream.of(1e100, 3, -1e100).forEach(value -> lp.observe("cancelling", value));
                    IntStream.rangeClosed(1, 100_000).forEach(value -> lp.observe("many", -value));
                })
                .run()
                .statistics();
        assertThat(found.get("cancelling").mean()).isEqualTo(1);
        assertThat(found.get("many").p50()).isBetween(-50_001.0, -49_950.0);
        assertThat(found.get("many").p99()).isBetween(-1001.0, -999.0);
    }

    @Test
    void aStopRunsItsTickOutAndNothingLater() {
        Result result = script(lp -> IntStream.of(3, 7, 7, 8).forEach(time -> lp.send(0, time, 0)), (lp, event) -> {
                    if (lp.now() == 7) {
                        lp.stop();
                    }
                })
                .run();
        assertThat(result.committedEvents()).isEqualTo(3);
        assertThat(result.stopReason()).isEqualTo(StopReason.STOPPED);
    }

    @Test
    void textStaysTextInBothFormats() {
        Emulator emulator = once(lp -> {
            lp.emit(new Text("=1+1,\"é\"", 0.1, Exchange.Colour.RED, new Point(-3, 'x')));
            lp.emit(new Text(null, 1e-7, null, null));
        });
        emulator.output(folder.resolve("rows.csv")).run();
        emulator.output(folder.resolve("rows.jsonl")).run();
        assertThat(folder.resolve("rows.csv")).usingCharset(UTF_8).hasContent("""
                text,number,colour,at.x,at.mark
                "'=1+1,""é""\",0.1,RED,-3,x
                ,1.0E-7,,,
                """);
        assertThat(folder.resolve("rows.jsonl")).usingCharset(UTF_8).hasContent("""
                {"text":"=1+1,\\"\\u00E9\\"","number":0.1,"colour":"RED","at":{"x":-3,"mark":"x"}}
                {"text":null,"number":1.0E-7,"colour":null,"at":null}
                """);
    }

    @Test
    void eachKindOfLpRunsItsOwnBehaviour() {
        List<String> calls = new ArrayList<>();
        Emulator.of(new CompositeModel() {
                    private Group tills;

                    @Override
                    protected void compose(RunContext context) {
                        add(2, new Behaviour() {
                            @Override
                            public void start(Lp lp) {
                                lp.send(tills.lp(2 * lp.id()), context.seed(), 0);
                            }

                            @Override
                            public void handle(Lp lp, Event event) {
                                calls.add("door");
                            }
                        });
                        add(0, (lp, event) -> calls.add("nobody"));
                        tills = add(3, (lp, event) -> calls.add("till " + tills.indexOf(lp.id()) + " at " + lp.now()));
                    }
                })
                .engine(Engine.SEQUENTIAL)
                .seed(7)
                .run();
        assertThat(calls).containsExactly("till 0 at 7", "till 2 at 7");
    }
}
