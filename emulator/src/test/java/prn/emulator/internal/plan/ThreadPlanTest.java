package prn.emulator.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.emulator.internal.gvt.Algorithms;
import prn.engine.internal.describe.Choice;
import prn.engine.internal.describe.Flags;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.describe.ThreadLayout;
import prn.engine.internal.machine.Algorithm;
import prn.engine.internal.machine.ThreadPlan;

class ThreadPlanTest {
    private static ThreadPlan staff(String flags, int cores) {
        RunDescription run = RunDescription.DEFAULT;
        for (String flag : flags.split(" ", -1)) {
            String[] parts = flag.split("=", -1);
            run = Catalog.set(run, parts[0], parts[1]);
        }
        return ThreadPlan.of(
                run,
                Algorithms.named(run.find(Flags.GVT).map(Choice::name).orElse("afa2p"))
                        .orElseThrow(),
                cores);
    }

    @ParameterizedTest
    @CsvSource({
        "pairs=2, 5, DEDICATED, 0, 0, 64",
        "pairs=2, 4, INLINE, 0, 0, 256",
        "pairs=2, 2, INLINE, 0, 0, 256",
        "pairs=2 batch=64, 2, INLINE, 0, 0, 64",
        "pairs=2 threading=inline, 2, INLINE, 0, 0, 64",
        "pairs=2, 1, POOL, 1, 1, 64",
        "pairs=3, 2, POOL, 2, 1, 64",
        "pairs=2 gvt=mattern, 2, DEDICATED, 0, 0, 64",
        "pairs=2 gvt=fujimoto, 2, DEDICATED, 0, 0, 64",
        "pairs=3 gvt=mattern, 2, POOL, 2, 1, 64",
        "pairs=4 board=virtual, 2, SHARED, 0, 0, 64",
        "pairs=4 board=virtual, 9, DEDICATED, 0, 0, 64",
        "pairs=4 workers=3, 16, POOL, 3, 1, 64",
        "pairs=64 ltsf-queues=3, 8, POOL, 6, 3, 64",
        "pairs=64 ltsf-queues=4, 2, POOL, 4, 4, 64",
        "pairs=3 threading=pool, 8, POOL, 3, 1, 64",
        "pairs=8 processes=2, 4, POOL, 2, 1, 64",
        "pairs=4 processes=2, 4, INLINE, 0, 0, 256",
        "pairs=64 threading=dedicated, 2, DEDICATED, 0, 0, 64"
    })
    void theThreadsFitTheCores(String flags, int cores, ThreadLayout layout, int workers, int queues, int batch) {
        assertThat(staff(flags, cores))
                .extracting(ThreadPlan::layout, ThreadPlan::workers, ThreadPlan::queues, ThreadPlan::batch)
                .containsExactly(layout, workers, queues, batch);
    }

    @Test
    void aMeasuredRunKeepsItsGvtFresh() {
        assertThat(ThreadPlan.of(RunDescription.DEFAULT.with(Flags.METERED, true), Algorithm.AFA2P, 2))
                .isEqualTo(new ThreadPlan(ThreadLayout.INLINE, 0, 0, 64, false, 1));
    }

    @Test
    void aPoolThatCannotBeIsRefused() {
        assertThatThrownBy(() -> staff("pairs=2 workers=3", 8)).hasMessageContaining("--workers 3 needs");
        assertThatThrownBy(() -> staff("pairs=2 ltsf-queues=3", 8)).hasMessageContaining("--ltsf-queues 3 needs");
        assertThatThrownBy(() -> staff("pairs=8 workers=3 ltsf-queues=2", 8)).hasMessageContaining("a factor");
        assertThatThrownBy(() -> staff("pairs=5 processes=2 workers=3", 8)).hasMessageContaining("another process 2");
    }
}
