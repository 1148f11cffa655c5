package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.host.internal.ScriptedModel.times;
import static prn.sim.Model.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a host tells its probe, its policy and its controller, and how the last two hold it back. */
class HostHooksTest {
    private final List<String> heard = new ArrayList<>();

    /** LP 0 has events at 10 and 30, of which the first sends LP 1 one at 20. LP 1 has events at 25 and 26. */
    private final HostRig rig =
            new HostRig(ScriptedModel.withEventsAt(times(10, 30), times(25, 26)).at(10, lp -> lp.send(1, 10, 0)));

    /** Writes down all that it hears, after its name. */
    private final class Recorder implements HostProbe {
        private final String name;

        Recorder(String name) {
            this.name = name;
        }

        @Override
        public void executing(int lp, int source, long time) {
            heard.add(name + "runs " + lp + "@" + time + " from " + source);
        }

        @Override
        public void rolledBack(int lp, long time, int events) {
            heard.add(name + "undoes " + events + " back to " + lp + "@" + time);
        }

        @Override
        public void sending(Message message) {
            heard.add(name + "sends " + Messages.describe(message));
        }

        @Override
        public void receiving(Message message) {
            heard.add(name + "gets " + Messages.describe(message));
        }

        @Override
        public void holding(long time) {
            heard.add(name + "holds " + time);
        }

        @Override
        public void gvtRead(long gvt) {
            heard.add(name + "reads " + gvt);
        }

        @Override
        public void window(long ticks) {
            heard.add(name + "window " + ticks);
        }
    }

    private final class Window implements SyncPolicy {
        long end = NEVER;
        boolean releases = true;
        boolean changes;

        @Override
        public boolean step(HostView host) {
            return changes;
        }

        @Override
        public boolean mayExecute(HostView host, long time) {
            return time < end;
        }

        @Override
        public boolean mayRelease(long sendTime, long time) {
            heard.add("may " + sendTime + " send to " + time);
            return releases;
        }

        @Override
        public void executing(HostView host, long time) {
            heard.add("runs " + time);
        }

        @Override
        public void rolledBack(long time, int events) {
            heard.add("undoes " + events + " back to " + time);
        }

        @Override
        public long wakeAtNs() {
            return 700;
        }
    }

    private static final class Outside implements HostController {
        long limit = NEVER;
        boolean hasNews;

        @Override
        public boolean attend() {
            return hasNews;
        }

        @Override
        public long clockFor(long earliestWork) {
            return Math.min(earliestWork, limit);
        }

        @Override
        public boolean mayExecute(long time, int uncommitted) {
            return time < limit;
        }
    }

    @Test
    void aProbeHearsAllThatAStepDoesInOrder() {
        rig.probe = new Recorder("");
        rig.start().drain(0, 1);
        assertThat(heard).containsSubsequence("holds 10", "runs 0@10 from 0", "sends event 1@20", "holds 30");
        heard.clear();
        rig.arrive(0);
        rig.agent(1).gvt = 20;
        rig.host(1).step();
        rig.host(1).sendControl(0, 7, 0, 0, 0);
        assertThat(heard)
                .containsExactly(
                        "gets event 1@20",
                        "holds 20",
                        "reads 20",
                        "undoes 2 back to 1@25",
                        "runs 1@20 from 0",
                        "sends control 7");
    }

    @Test
    void twoProbesBothHearEverythingTheFirstOneFirst() {
        Message message = Messages.control(0, 1, 7);
        Consumer<HostProbe> tellAll = probe -> {
            probe.executing(1, 2, 3);
            probe.rolledBack(4, 5, 6);
            probe.sending(message);
            probe.receiving(message);
            probe.holding(7);
            probe.gvtRead(8);
            probe.window(9);
        };
        tellAll.accept(new Recorder(""));
        List<String> expected = heard.stream()
                .flatMap(line -> Stream.of("a " + line, "b " + line))
                .toList();
        heard.clear();
        tellAll.accept(new Recorder("a ").and(new Recorder("b ")));
        assertThat(heard).hasSize(14).isEqualTo(expected);
    }

    @Test
    void joiningAProbeToNoneCostsNothing() {
        HostProbe probe = new Recorder("");
        assertThat(probe.and(HostProbe.NONE)).isSameAs(probe);
        assertThat(HostProbe.NONE.and(probe)).isSameAs(probe);
    }

    @Test
    void aPolicyHearsOfEventsAndRollbacks() {
        rig.policy = new Window();
        rig.start().drain(0, 1);
        heard.clear();
        rig.deliver(0);
        assertThat(heard).containsExactly("runs 20", "undoes 2 back to 25", "runs 25", "runs 26");
    }

    @Test
    void aPolicyHoldsBackEventsAndMessages() {
        Window window = new Window();
        window.end = 30;
        window.releases = false;
        rig.policy = window;
        rig.start().drain(0);
        assertThat(rig.host(0).nextEventTime()).isEqualTo(30);
        assertThat(rig.inFlight).isEmpty();
        assertThat(heard).contains("may 10 send to 20");

        window.changes = true;
        assertThat(rig.host(0).step()).isTrue();
        assertThat(rig.host(0).wakeAtNs()).isEqualTo(700);
    }

    @Test
    void underAPolicyAnyHigherGvtMayGiveAHostWork() {
        rig.policy = new Window();
        rig.start().advanceTo(4);
        assertThat(rig.host(0).awaitedGvt()).isEqualTo(5);
        rig.finish();
        assertThat(rig.host(0).awaitedGvt()).isEqualTo(NEVER);
    }

    @Test
    void plainTimeWarpNeedsNoWakingAndPacesNoRounds() {
        assertThat(SyncPolicy.TIME_WARP.wakeAtNs()).isEqualTo(Long.MAX_VALUE);
        assertThat(SyncPolicy.TIME_WARP.pacesRounds()).isFalse();
        assertThat(SyncPolicy.TIME_WARP.longestNextWindow()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aControllerHoldsTheClockBackAndEventsButForOneAtGvt() {
        Outside outside = new Outside();
        outside.limit = 10;
        Host host = rig.start().host(0);
        host.controlledBy(outside);
        rig.drain(0);
        assertThat(host.counters().processed).isZero();
        assertThat(host.awaitedGvt()).isEqualTo(1);

        rig.advanceTo(10);
        assertThat(host.counters().processed).isEqualTo(1);
        assertThat(rig.agent(0).clock).isEqualTo(10);

        outside.limit = 31;
        rig.drain(0);
        assertThat(host.counters().processed).isEqualTo(2);
        assertThat(rig.agent(0).clock).isEqualTo(31);

        outside.hasNews = true;
        assertThat(host.step()).isTrue();
    }
}
