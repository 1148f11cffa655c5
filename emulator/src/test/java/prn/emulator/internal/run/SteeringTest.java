package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Row;
import prn.host.internal.RunState;
import prn.live.internal.steering.Barrier;
import prn.live.internal.steering.Refusal;
import prn.live.internal.steering.Router;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;
import prn.storage.internal.inputs.InjectionRequest;
import prn.storage.internal.inputs.InputFile;
import prn.storage.internal.inputs.InputRecorder;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

/** A client does things at random to generated models, over the whole space of settings. A sequential replay judges it all. */
@Tag("slow")
class SteeringTest {
    private static final int ACTIONS = 25;
    private static final int POKE = 99;

    record Memory(long word) {}

    /** Says after every event what its LP holds, and answers an injected one with a message. */
    private record Talking(Swarm swarm, boolean idle) implements Model {
        @Override
        public int lps() {
            return swarm.lps();
        }

        @Override
        public int stateWords() {
            return 1;
        }

        @Override
        public void start(Lp lp) {
            if (!idle) {
                swarm.start(lp);
            }
        }

        @Override
        public void handle(Lp lp, Event event) {
            swarm.handle(lp, event);
            if (event.kind() == POKE) {
                lp.send(lp.nextInt(lps()), lp.nextInt(3), POKE + 1, lp.get(0));
            }
            lp.emit(new Memory(lp.get(0)));
        }
    }

    private record Said(long time, int lp, Record what) {}

    @TempDir
    Path folder;

    private final List<Said> rows = Collections.synchronizedList(new ArrayList<>());
    private final List<JsonObject> answers = new ArrayList<>();
    private final Barrier barrier = new Barrier();
    private long barrierTime = Model.NEVER;
    private Router router;
    private SplittableRandom random;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("prn.soak", 100));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whateverAClientDoesTheReplayAgrees(long seed) throws Exception {
        random = new SplittableRandom(seed);
        // With more hops, a step of some ticks could take longer than a request may.
        Swarm swarm = Stream.generate(() -> Swarm.draw(random))
                .filter(each -> each.hopsPerTick() <= 5)
                .findFirst()
                .orElseThrow();
        Model model = new Talking(swarm, random.nextInt(4) == 0);
        Draw draw = new Draw(random);
        Rig settings = draw.settings();
        while (!settings.plan(model).policy().rollsBack()) {
            draw = new Draw(random);
            settings = draw.settings();
        }
        if (draw.one("paced", false, false, true)) {
            settings.set("pace", 2000);
        }
        System.out.println(model + " with " + draw.choices);
        Path file = folder.resolve("inputs.jsonl");
        RunResult live = steer(settings.set("serve", 0).plan(model), file);

        Plan again = new Rig().set("engine", "sequential").set("inputs", file).plan(model);
        List<Said> expected = new ArrayList<>();
        RunResult replay = Run.execute(
                again, new RunState(again.workload(), row -> expected.add(said(row)), null), new RunControl());
        assertThat(live.violations()).isZero();
        assertThat(live.digest()).isEqualTo(replay.digest());
        assertThat(rows.equals(expected)).as("the same rows").isTrue();
        for (JsonObject answer : answers) {
            assertThat(answer.list("words", Long.class))
                    .containsExactly(expected.stream()
                            .filter(row -> row.lp() == answer.whole("lp") && row.time() < answer.whole("time"))
                            .map(row -> ((Memory) row.what()).word())
                            .reduce(0L, (earlier, later) -> later));
        }
    }

    private static Said said(Row row) {
        return new Said(row.time(), row.lp(), row.unpack());
    }

    private RunResult steer(Plan plan, Path file) throws Exception {
        RunControl control = new RunControl();
        try (InputRecorder recorder = new InputRecorder(file, List.of("model"))) {
            router = new Router(plan, null, recorder, () -> 0, control::stop, warning -> {});
            control.steeredBy(router.controller());
            Consumer<Row> output = row -> {
                assertThat(row.time())
                        .as("a row behind a time update")
                        .isGreaterThanOrEqualTo(router.feed().time());
                rows.add(said(row));
            };
            CompletableFuture<RunResult> result = CompletableFuture.supplyAsync(
                    () -> Run.execute(router.watchedPlan(), new RunState(plan.workload(), output, null), control),
                    work -> new Thread(work).start());
            CompletableFuture<?> unused = result.whenComplete((ended, failure) -> router.end(0, 0, Map.of()));
            try {
                for (int action = 0; action < ACTIONS; action++) {
                    act();
                    assertThat(time()).isLessThanOrEqualTo(barrierTime);
                }
            } finally {
                control.stop();
                result.get();
            }
            assertThat(result.get().gvt()).isLessThanOrEqualTo(barrierTime);
            recorder.end(new InputFile.Ending(result.get().gvt(), result.get().digest()));
            return result.get();
        }
    }

    private long time() {
        return router.feed().time();
    }

    private void act() {
        long before = time();
        switch (random.nextInt(11)) {
            case 0, 1 ->
                assertThat(router.inject(request(OptionalLong.empty()))).isGreaterThanOrEqualTo(before);
            case 2 ->
                unlessPast(
                        before + random.nextInt(-2, 20),
                        time -> assertThat(router.inject(request(OptionalLong.of(time))))
                                .isEqualTo(time));
            case 3 -> {
                JsonObject answer = Json.parse(
                        router.query(random.nextInt(router.plan().model().lps())));
                assertThat(answer.whole("time")).isGreaterThanOrEqualTo(before);
                answers.add(answer);
            }
            case 4 -> router.pauses().pause();
            case 5 -> router.pauses().resume();
            case 6 -> router.pauses().step(OptionalLong.empty());
            case 7 -> stepExactly(random.nextInt(10));
            case 8 -> barrierTime = router.putBarrierAhead(barrier, random.nextInt(30));
            case 9 ->
                unlessPast(before + random.nextInt(3), time -> {
                    router.moveBarrier(barrier, time);
                    barrierTime = time;
                });
            default -> {
                barrierTime = barrierTime == Model.NEVER || random.nextBoolean() ? Model.NEVER : barrierTime + 5;
                router.moveBarrier(barrier, barrierTime);
            }
        }
    }

    private void stepExactly(long ticks) {
        router.pauses().pause();
        long paused = time();
        assertThat(router.inject(request(OptionalLong.empty()))).isEqualTo(paused);
        router.pauses().step(OptionalLong.of(ticks));
        assertThat(time()).isEqualTo(Math.min(barrierTime, paused + ticks));
        long stepped = time();
        barrierTime = Model.NEVER;
        router.moveBarrier(barrier, barrierTime);
        router.pauses().pause();
        assertThat(time()).isEqualTo(stepped);
    }

    private static void unlessPast(long time, LongConsumer action) {
        try {
            action.accept(time);
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageContaining("is in the past");
        }
    }

    private InjectionRequest request(OptionalLong time) {
        return new InjectionRequest(random.nextInt(router.plan().model().lps()), POKE, random.nextLong(), 0, time);
    }
}
