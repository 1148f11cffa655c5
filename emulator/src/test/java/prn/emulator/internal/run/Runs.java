package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.engine.internal.describe.Flags.END_TICKS;
import static prn.engine.internal.describe.Flags.ENGINE;
import static prn.engine.internal.describe.Flags.PAIRS;
import static prn.engine.internal.describe.Flags.SEED;
import static prn.engine.internal.describe.Flags.THREADING;

import prn.emulator.Engine;
import prn.emulator.Threading;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.watch.RunControl;
import prn.sim.Model;

/** Shorthand for the tests' runs. */
final class Runs {
    private Runs() {}

    /** Every way to drive the machine. */
    enum Driver {
        CYCLE,
        DEDICATED,
        SHARED,
        INLINE,
        POOL;

        Rig settings(int pairs) {
            Rig settings = new Rig();
            settings.set(PAIRS, pairs);
            if (this == CYCLE) {
                settings.set(ENGINE, Engine.CYCLE);
            } else {
                settings.set(THREADING, Threading.valueOf(name()));
            }
            return settings;
        }
    }

    static RunResult run(Model model, Rig settings) {
        return Run.execute(settings.plan(model), new RunControl());
    }

    static RunResult sequentially(Model model, Rig like) {
        return run(model, like.keeping(SEED, END_TICKS).set(ENGINE, Engine.SEQUENTIAL));
    }

    /** Runs a model, and checks that it commits what the sequential engine does and breaks no criterion. */
    static RunResult assertSequential(Model model, Rig settings) {
        RunResult expected = sequentially(model, settings);
        RunResult result = run(model, settings);
        assertThat(result.digest()).isEqualTo(expected.digest());
        assertThat(result.committedEvents())
                .isEqualTo(expected.committedEvents())
                .isPositive();
        assertThat(result.counters().ties).isEqualTo(expected.counters().ties);
        assertThat(result.stopReason()).isEqualTo(expected.stopReason());
        assertThat(result.violations()).isZero();
        return result;
    }

    static Rig until(double units, Rig settings) {
        settings.set(END_TICKS, (long) (units * 1e6));
        return settings;
    }
}
