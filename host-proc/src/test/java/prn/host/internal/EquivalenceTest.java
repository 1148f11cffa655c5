package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.sim.ModelException;
import prn.sim.Statistic;

/**
 * Steps several hosts in a random order, over a network that reorders their messages, and holds all that they commit to
 * the sequential kernel. One seed decides the model, the settings and the schedule. GVT is the true one, read late.
 */
class EquivalenceTest {
    private static final int SEEDS = Integer.getInteger("prn.soak", 8);
    private static final long END_TIME = 60;

    private final HostCounters total = new HostCounters();
    private int cutsResumed;

    /** All that a run shows. One that fails has only its failure and its output. */
    record Result(String summary, Map<String, Statistic> statistics, List<String> rows, List<String> actions) {}

    /** A cut, with the output that came before it. */
    record Checkpoint(Cut cut, List<Row> rows, List<String> actions) {}

    @ParameterizedTest
    @CsvSource({"END_TIME,false", "END_TIME,true", "STOP,false", "STOP,true", "FAILURE,false", "FAILURE,true"})
    void hostsCommitWhatTheSequentialKernelDoesAndSoDoesARunThatResumesFromTheirCut(
            RandomModel.Ending ending, boolean lazy) {
        for (int seed = 0; seed < SEEDS; seed++) {
            compare(seed, ending, lazy);
        }
        assertThat(List.of(total.rollbacks, total.antimessages, total.coasted, total.preempted, (long) cutsResumed))
                .as("how often the runs met the hard cases")
                .allMatch(count -> count >= 3);
    }

    private void compare(int seed, RandomModel.Ending ending, boolean lazy) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomModel model = new RandomModel(seed % 2 == 0, ending);
        List<Input> inputs = List.of(new Input(random.nextInt(50), random.nextInt(RandomModel.LPS), 0, seed, 5, 0));
        Workload workload = new Workload(model, seed, END_TIME, inputs);
        Result expected = runSequentially(workload, new Checkpoint(null, List.of(), List.of()));
        model.punishWrongEvents();

        List<Checkpoint> checkpoints = new ArrayList<>();
        HostRig rig = randomRig(workload, lazy, random);
        model.actions.clear();
        assertThat(resultOf(model, rig.rows, () -> runAtRandom(rig, random, checkpoints)))
                .as("seed %d", seed)
                .isEqualTo(expected);
        rig.hosts.forEach(host -> total.add(host.counters()));

        for (Checkpoint checkpoint : checkpoints) {
            Result resumed = cutsResumed++ % 2 == 0
                    ? runSequentially(workload, checkpoint)
                    : resumeAtRandom(randomRig(workload, lazy, random), random, checkpoint);
            assertThat(resumed)
                    .as("seed %d, resumed at %s", seed, checkpoint.cut().counts)
                    .isEqualTo(expected);
        }
    }

    private static HostRig randomRig(Workload workload, boolean lazy, SplittableRandom random) {
        int hosts = random.nextInt(2, 5);
        HostRig rig = new HostRig(workload, hosts);
        if (random.nextBoolean()) {
            rig.partition = new Partition(random.ints(RandomModel.LPS, 0, hosts).toArray(), hosts);
        }
        rig.lazy = lazy;
        rig.batch = random.nextInt(1, 5);
        rig.historyLimit = random.nextInt(3) == 0 ? random.nextInt(1, 8) : 40;
        rig.broadcasts = random.nextInt(5) == 0;
        rig.statePeriod = random.nextInt(1, 6);
        rig.firstSequence = random.nextInt(1000);
        return rig;
    }

    private static Result runSequentially(Workload workload, Checkpoint from) {
        List<Row> rows = new ArrayList<>();
        RunState runState = restore(workload, from, rows);
        return resultOf((RandomModel) workload.model(), rows, () -> {
            SequentialKernel kernel = new SequentialKernel(workload, runState);
            assertThat(kernel.run(10_000)).isFalse();
            return kernel.outcome();
        });
    }

    private static Result resumeAtRandom(HostRig rig, SplittableRandom random, Checkpoint from) {
        rig.runState = restore(rig.workload, from, rig.rows);
        return resultOf(
                (RandomModel) rig.workload.model(), rig.rows, () -> runAtRandom(rig, random, new ArrayList<>()));
    }

    private static RunState restore(Workload workload, Checkpoint from, List<Row> rows) {
        List<String> actions = ((RandomModel) workload.model()).actions;
        actions.clear();
        actions.addAll(from.actions());
        rows.addAll(from.rows());
        return new RunState(workload, rows::add, from.cut());
    }

    private static Outcome runAtRandom(HostRig rig, SplittableRandom random, List<Checkpoint> checkpoints) {
        rig.start();
        long gvt = 0;
        long nextCut = random.nextInt(1, 30);
        for (int steps = 0; !rig.isDone(); steps++) {
            HostRig.requireProgress(steps);
            move(rig, random);
            long latest = rig.trueGvt();
            if (latest < gvt) {
                throw new AssertionError("true GVT fell from " + gvt + " to " + latest);
            }
            gvt = latest;
            if (rig.highestGvtRead() >= nextCut) {
                nextCut = NEVER;
                rig.cut().filter(cut -> checkpoints.isEmpty()).ifPresent(cut -> checkpoints.add(checkpoint(rig, cut)));
            }
        }
        return rig.settle();
    }

    private static void move(HostRig rig, SplittableRandom random) {
        int host = random.nextInt(rig.hosts.size());
        // The fuller the network, the likelier a delivery. A slower one would make hosts without a brake thrash.
        if (random.nextInt(8) < rig.inFlight.size()) {
            Message message = rig.arrive(random.nextInt(rig.inFlight.size()));
            if (random.nextInt(4) == 0) {
                rig.host(message.to()).preemptFor(message);
            }
        } else if (random.nextInt(4) == 0) {
            rig.agent(host).gvt = rig.trueGvt();
        } else {
            rig.agent(host).maySend = random.nextInt(6) > 0;
            rig.host(host).step();
        }
    }

    /** A cut may hold the LPs' own objects, so one that outlives the pause needs copies. */
    private static Checkpoint checkpoint(HostRig rig, Cut cut) {
        Arrays.setAll(cut.states, lp -> cut.states[lp] == null ? null : cut.states[lp].copy());
        return new Checkpoint(cut, List.copyOf(rig.rows), List.copyOf(((RandomModel) rig.workload.model()).actions));
    }

    private static Result resultOf(RandomModel model, List<Row> rows, Supplier<Outcome> run) {
        String summary;
        Map<String, Statistic> statistics = Map.of();
        try {
            Outcome outcome = run.get();
            HostCounters counters = outcome.counters();
            summary = List.of(
                            outcome.digest(),
                            outcome.stoppedAt(),
                            counters.committed,
                            counters.ties,
                            counters.reachedEnd)
                    .toString();
            statistics = outcome.statistics();
        } catch (ModelException failure) {
            summary = failure.getMessage();
        }
        List<String> shown = rows.stream()
                .map(row -> row.lp() + "@" + row.time() + " " + row.unpack())
                .toList();
        return new Result(summary, statistics, shown, List.copyOf(model.actions));
    }
}
