package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.sim.Lp;

class SequentialKernelTest {
    private final List<String> commits = new ArrayList<>();
    private final ScriptedModel model =
            ScriptedModel.withEventsAt(times(1, 5, 5, 9), times(5, 7)).loggingTo(commits);

    @Test
    void itRunsAboutAsManyEventsAsAskedButFinishesTheInstant() {
        SequentialKernel kernel = new SequentialKernel(model.workload());
        assertThat(kernel.gvt()).isZero();
        assertThat(kernel.run(1)).isTrue();
        assertThat(commits).containsExactly("0@1");
        assertThat(kernel.gvt()).isEqualTo(5);

        assertThat(kernel.run(1)).isTrue();
        assertThat(commits).containsExactly("0@1", "0@5", "0@5", "1@5");
        assertThat(kernel.gvt()).isEqualTo(7);

        assertThat(kernel.run(2)).isFalse();
        assertThat(kernel.gvt()).isEqualTo(NEVER);
        assertThat(kernel.counters().processed).isEqualTo(6);
        assertThat(kernel.counters().committed).isEqualTo(6);
        assertThat(kernel.counters().ties).isEqualTo(1);
    }

    @Test
    void anEventAtTheEndTimeNeverRuns() {
        model.at(9, lp -> lp.send(0, 1, 0));
        assertThat(ScriptedModel.run(model.until(9)).counters().reachedEnd)
                .as("sent at the start")
                .isTrue();
        assertThat(commits).endsWith("1@7");
        assertThat(ScriptedModel.run(model.until(10)).counters().reachedEnd)
                .as("sent by an event")
                .isTrue();
        assertThat(commits).endsWith("0@9");
        assertThat(ScriptedModel.run(model.until(11)).counters().reachedEnd).isFalse();
        assertThat(commits).endsWith("0@10");
    }

    @Test
    void norDoesAnInput() {
        Workload workload =
                new Workload(model, 1, 20, List.of(new Input(19, 1, 0, 0, 0, 0), new Input(20, 1, 0, 0, 0, 0)));
        assertThat(ScriptedModel.run(workload).counters().reachedEnd).isTrue();
        assertThat(commits).endsWith("1@19");
    }

    @Test
    void aStopLetsItsTickFinish() {
        Outcome outcome = model.at(5, Lp::stop).run();
        assertThat(commits).containsExactly("0@1", "0@5", "0@5", "1@5");
        assertThat(outcome.stoppedAt()).hasValue(5);
        assertThat(outcome.gvt()).isEqualTo(NEVER);
    }

    @Test
    void aFailedEventLeavesNoOutputOfItsOwn() {
        assertThatThrownBy(model.failingAt(7)::run)
                .hasMessage("LP 1, at time 7, threw java.lang.IllegalStateException: broken")
                .hasRootCauseMessage("broken");
        assertThat(commits).endsWith("1@5");
    }

    @Test
    void whatLpsDoAtTheStartCommitsBeforeAnyEventUpToTheLowestThatFails() {
        List<Integer> started = new ArrayList<>();
        ScriptedModel starts = new ScriptedModel(4).onStart(lp -> {
            String line = "started " + lp.id();
            lp.onCommit(() -> commits.add(line));
            started.add(lp.id());
            lp.nextInt(2 - lp.id());
        });
        assertThatThrownBy(() -> new SequentialKernel(starts.workload())).hasMessageStartingWith("LP 2, at time 0,");
        assertThat(commits).containsExactly("started 0", "started 1");
        assertThat(started).containsExactly(0, 1, 2);
    }

    @Test
    void aPilotRunShowsItsEventsButRunsNoActionAndThrowsNoFailure() {
        List<String> visits = new ArrayList<>();
        SequentialKernel.Visitor visitor =
                (lp, time, source, sendTime) -> visits.add(lp + "@" + time + " from " + source + "@" + sendTime);
        model.at(1, lp -> lp.send(1, 2, 0));
        assertThat(SequentialKernel.pilot(model.workload(), 2, visitor)).isFalse();
        assertThat(visits).containsExactly("0@1 from 0@0", "1@3 from 0@1");
        assertThat(SequentialKernel.pilot(model.workload(), 100, visitor)).isTrue();
        assertThat(SequentialKernel.pilot(model.failingAt(1).workload(), 2, visitor))
                .isTrue();
        assertThat(commits).isEmpty();
    }

    @Test
    void othersCanSeeWhichEventOrActionIsRunning() {
        List<Activity> seen = new ArrayList<>();
        Workload workload = model.workload();
        RunState runState = new RunState(workload);
        model.at(5, lp -> {
            seen.addAll(runState.activities());
            lp.onCommit(() -> seen.addAll(runState.activities()));
        });
        SequentialKernel kernel = new SequentialKernel(workload, runState);
        assertThat(runState.hasActions()).isFalse();
        kernel.run(100);
        assertThat(runState.hasActions()).isTrue();
        assertThat(runState.activities()).isEmpty();
        assertThat(seen)
                .extracting(activity -> activity.what() + " " + activity.lp() + "@" + activity.time())
                .containsExactly(
                        "event 0@5",
                        "commit action 0@5",
                        "event 0@5",
                        "commit action 0@5",
                        "event 1@5",
                        "commit action 1@5");
        assertThat(seen).as("each call has its own serial").doesNotHaveDuplicates();
    }

    @Test
    void aLargeModelStartsEveryLpOnce() {
        Outcome outcome = new ScriptedModel(1000)
                .withWords(1)
                .onStart(lp -> lp.send(lp.id(), 1 + lp.id() % 7, 0))
                .onEvent((lp, event) -> lp.add(0, lp.id()))
                .run();
        assertThat(outcome.sum(0)).isEqualTo(999 * 1000 / 2);
    }

    /** Stored results and checkpoints hold digests, so a change to the order, the hash or the streams must not pass. */
    @Test
    void theDigestOfARunThatUsesEverythingNeverChanges() {
        Workload workload = new Workload(
                new RandomModel(true, RandomModel.Ending.END_TIME), 1, 200, List.of(new Input(9, 2, 0, 3, 4, 1)));
        assertThat(ScriptedModel.run(workload).digest()).isEqualTo("626aceae2b6d72b7");
    }

    @Test
    void aFullHeapIsNotBlamedOnTheModelAloneAndKeepsItsStackTrace() {
        Error full = new OutOfMemoryError("Java heap space");
        model.at(1, lp -> {
            throw full;
        });
        Throwable thrown = catchThrowable(model::run);
        assertThat(thrown).isInstanceOf(OutOfMemoryError.class).hasMessage("LP 0, at time 1, met: Java heap space");
        assertThat(thrown.getStackTrace()).isEqualTo(full.getStackTrace());
    }

    @Test
    void outputThatCannotBeWrittenIsNotTheModelsFailure() {
        OutputFailed full = new OutputFailed("the disk is full", new IOException());
        model.at(
                1,
                lp -> lp.onCommit(() -> {
                    throw full;
                }));
        assertThatThrownBy(model::run).isSameAs(full);
    }

    @Test
    void anLpsSendsAtTimeZeroFollowThoseOfItsStart() {
        ScriptedModel early = new ScriptedModel(1)
                .onStart(lp -> List.of(0, 5, 5).forEach(delay -> lp.send(0, delay, 0, delay)))
                .at(0, lp -> lp.send(0, 5, 0, 9))
                .onEvent((lp, event) -> commits.add(lp.now() + ":" + event.value()));
        early.run();
        assertThat(commits).containsExactly("0:0", "5:5", "5:5", "5:9");
    }
}
