package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import prn.emulator.internal.run.Runs.Driver;
import prn.engine.internal.machine.Instrument;
import prn.engine.internal.meter.EarlyGvt;
import prn.host.internal.HostProbe;
import prn.sim.Event;
import prn.sim.Lp;
import prn.sim.Model;

/** A GVT that is too high fails the run, wherever the work below it happens to be. */
class GvtGuardTest {
    /** LP 0 has an event at 3, which sends LP 1 one at 7. */
    private static final Model ONE_MESSAGE = new Model() {
        @Override
        public int lps() {
            return 2;
        }

        @Override
        public void start(Lp lp) {
            if (lp.id() == 0) {
                lp.send(0, 3, 0);
            }
        }

        @Override
        public void handle(Lp lp, Event event) {
            if (lp.id() == 0) {
                lp.send(1, 4, 0);
            }
        }
    };

    private static Rig guessing(Driver driver, LongBinaryOperator guess) {
        Rig settings = driver.settings(2);
        settings.gvt = Guessing.algorithm("guess", guess);
        return settings;
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CYCLE")
    void aHostsOwnEventBelowItsGvt(Driver driver) {
        assertThatThrownBy(() -> Runs.run(ONE_MESSAGE, guessing(driver, (host, clock) -> host == 0 ? 5 : 0)))
                .hasMessageStartingWith("host 0 has an event or message for time 3, but a GVT of 5 has been read");
    }

    /** The message leaves only after an hour, so both hosts finish without it. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CYCLE")
    void aMessageThatTheRunEndsWithout(Driver driver) {
        AtomicBoolean sent = new AtomicBoolean();
        Rig settings = guessing(driver, (host, clock) -> {
            sent.compareAndSet(false, host == 0 && clock == Model.NEVER);
            return sent.get() ? Model.NEVER : 0;
        });
        settings.set("aggregate", 2).set("aggregate-wait", Duration.ofHours(1));
        assertThatThrownBy(() -> Runs.run(ONE_MESSAGE, settings))
                .hasMessageStartingWith("host 0 has an event or message for time 7, but a GVT of infinity");
    }

    /** Only the sender reads the wrong GVT. The message waits for a second one, which LP 0 sends only after that. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CYCLE")
    void aMessageBelowAnotherHostsGvt(Driver driver) {
        AtomicBoolean isRead = new AtomicBoolean();
        Model model = new Model() {
            @Override
            public int lps() {
                return 2;
            }

            @Override
            public void start(Lp lp) {
                ONE_MESSAGE.start(lp);
            }

            @Override
            public void handle(Lp lp, Event event) {
                if (lp.now() == 3) {
                    ONE_MESSAGE.handle(lp, event);
                }
                if (lp.id() == 0) {
                    lp.send(isRead.get() ? 1 : 0, 10, 0);
                }
            }
        };
        Rig settings = guessing(driver, (host, clock) -> host == 0 && clock > 9 ? 9 : 0);
        settings.set("aggregate", 2).set("aggregate-wait", Duration.ofHours(1)).set("batch", 1);
        settings.instruments.add(new Instrument() {
            @Override
            public HostProbe hostProbe(int pair) {
                return new HostProbe() {
                    @Override
                    public void gvtRead(long gvt) {
                        isRead.compareAndSet(false, gvt == 9);
                    }
                };
            }
        });
        assertThatThrownBy(() -> Runs.run(model, settings))
                .hasMessageStartingWith("host 1 got a message from host 0 for time 7, but a GVT of 9");
    }

    @Test
    void theCycleEngineNamesTheFirstViolationEvenIfTheRunThenStalls() {
        EarlyGvt first = Runs.run(ONE_MESSAGE, guessing(Driver.CYCLE, (host, clock) -> clock))
                .measurements()
                .firstViolation();
        assertThat(first.gvt()).isGreaterThan(first.trueGvt());
        assertThatThrownBy(() -> Runs.run(ONE_MESSAGE, guessing(Driver.CYCLE, (host, clock) -> host == 1 ? 5 : 0)))
                .hasMessageMatching(
                        "after .*, host 1 could read a GVT of 5 while .*Criterion 1.*later, GVT has stalled.*");
    }
}
