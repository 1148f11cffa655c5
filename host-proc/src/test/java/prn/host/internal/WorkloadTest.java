package prn.host.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static prn.sim.Model.NEVER;

import org.junit.jupiter.api.Test;
import prn.sim.ModelException;

class WorkloadTest {
    @Test
    void timesAreShownInTheModelsUnit() {
        Workload workload = new ScriptedModel(1).withTicksPerUnit(1000).workload();
        assertThat(workload.inUnits(2500)).isEqualByComparingTo("2.5");
        assertThat(workload.show(NEVER)).isEqualTo("infinity");
        assertThat(workload.place(3, 7)).isEqualTo("LP 3, at time 0.007,");
    }

    @Test
    void aModelAtTheLimitsIsAccepted() {
        assertThat(new ScriptedModel(1 << 24).withWords(1 << 16).until(0).endTime())
                .isZero();
    }

    @Test
    void oneBeyondThemIsRefusedWithTheReason() {
        assertRefused(new ScriptedModel(0), "lps() must be 1 to 16777216, not 0");
        assertRefused(new ScriptedModel(16_777_217), "lps() must be 1 to 16777216, not 16777217");
        assertRefused(new ScriptedModel(1).withWords(-1), "stateWords() must be 0 to 65536, not -1");
        assertRefused(new ScriptedModel(1).withWords(65_537), "stateWords() must be 0 to 65536, not 65537");
        assertRefused(new ScriptedModel(1).withTicksPerUnit(0), "ticksPerUnit() must be at least 1, not 0");
        assertRefused(new ScriptedModel(1).withLookahead(-1), "lookahead() must not be negative, but is -1");
        assertThatThrownBy(() -> new ScriptedModel(1).until(-1))
                .hasMessage("the end time must not be negative, but is -1");
    }

    private static void assertRefused(ScriptedModel model, String reason) {
        assertThatThrownBy(model::workload).isInstanceOf(ModelException.class).hasMessage(reason);
    }
}
