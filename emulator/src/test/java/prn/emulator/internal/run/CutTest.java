package prn.emulator.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import prn.emulator.internal.code.CompiledSources;
import prn.emulator.internal.describe.Choice;
import prn.emulator.internal.describe.RunDescription;
import prn.emulator.internal.plan.Catalog;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.Planner;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Cut;

/** PHOLD's events are conserved, so a cut that has lost one, or kept a cancelled one, has the wrong number. */
class CutTest {
    private static final int LPS = 48;
    private static final int CUTS = 150;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fifo-size=2",
                "fifo-size=2 ap-step=40us",
                "aggregate=8",
                "cancellation=lazy aggregate=8",
                "gvt=mattern network-latency=2ms",
                "gvt=prn-count network-latency=2ms",
                "sync=breathing",
                "sync=lockstep"
            })
    void everyCutHasThePopulation(String flags) {
        RunDescription run = RunDescription.of(new Choice("phold"));
        for (String flag :
                ("engine=cycle pairs=6 end=1e6 remote=1 lookahead=0 lps=" + LPS + " " + flags).split(" ", -1)) {
            run = Catalog.set(run, flag.split("=", -1)[0], flag.split("=", -1)[1]);
        }
        RunControl control = new RunControl();
        List<Integer> counts = new ArrayList<>();
        control.savingTo(new RunControl.Saver() {
            @Override
            public boolean isDue() {
                return true;
            }

            @Override
            public void save(Optional<Cut> cut) {
                cut.map(Cut::eventCount).ifPresent(counts::add);
                if (counts.size() >= CUTS) {
                    control.stop();
                }
            }
        });
        Run.execute(
                Planner.plan(new LoadedParts(run, new CompiledSources(), false, warning -> {}), warning -> {}),
                control);
        assertThat(counts).hasSizeGreaterThanOrEqualTo(CUTS).containsOnly(LPS);
    }
}
