package prn.engine.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import prn.engine.internal.machine.RunProgress;
import prn.host.internal.RunState;
import prn.host.internal.SequentialKernel;
import prn.host.internal.Workload;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** The model itself has the watchdog look, at times that it makes up. */
class WatchdogTest implements Model {
    private static final long SECOND = 1_000_000_000;

    private final List<String> warnings = new ArrayList<>();
    private final Workload workload = new Workload(this, 1, 20);
    private final RunState runState = new RunState(workload);
    private boolean isHeld;
    private final Watchdog watchdog = new Watchdog(
            workload, runState, new Watchdog.Audience(warnings::add, progress -> {}, failure -> {}), () -> isHeld);
    private long slowEventAt = -1;
    private long slowActionAt = -1;
    private long suspendedAt = -1;
    private long nowNs;

    @Override
    public int lps() {
        return 3;
    }

    @Override
    public void start(Lp lp) {
        if (lp.id() == 2) {
            lp.send(2, 1, 0);
        }
    }

    @Override
    public void handle(Lp lp, Event event) {
        long now = lp.now();
        spend(now == slowEventAt ? 9 : 4);
        if (now == suspendedAt) {
            suspend();
        }
        lp.onCommit(() -> spend(now == slowActionAt ? 9 : 4));
        lp.send(2, 1, 0);
    }

    private void spend(int seconds) {
        for (int second = 0; second < seconds; second++) {
            nowNs += SECOND;
            watchdog.look(nowNs);
        }
    }

    private void suspend() {
        nowNs += 3600 * SECOND;
        watchdog.look(nowNs);
    }

    @Test
    void timeInWhichTheProcessStoodStillDoesNotCount() {
        suspendedAt = 7;
        new SequentialKernel(workload, runState).run(Long.MAX_VALUE);
        watchdog.follow(() -> new RunProgress(4, 100));
        spend(2);
        suspend();
        assertThat(warnings).isEmpty();
    }

    @Test
    void manyEventsAreNotOneLongOne() {
        new SequentialKernel(workload, runState).run(Long.MAX_VALUE);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aLongEventIsNamedOnce() {
        slowEventAt = 7;
        new SequentialKernel(workload, runState).run(Long.MAX_VALUE);
        assertThat(warnings).singleElement().asString().startsWith("LP 2, at time 7, has been in one event for 5 s");
    }

    @Test
    void soIsALongCommitAction() {
        slowActionAt = 8;
        new SequentialKernel(workload, runState).run(Long.MAX_VALUE);
        assertThat(warnings).singleElement().asString().startsWith("LP 2, at time 8, has been in one commit action");
    }

    @Test
    void andAGvtThatStandsStill() {
        watchdog.follow(() -> new RunProgress(4, 100));
        spend(30);
        assertThat(warnings).singleElement().asString().startsWith("GVT has stood at 4 for 15 s");
    }

    @Test
    void unlessItIsHeldForAClient() {
        isHeld = true;
        watchdog.follow(() -> new RunProgress(4, 100));
        spend(30);
        assertThat(warnings).isEmpty();
    }
}
