package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ToolsTest {
    @Test
    void missingToolsAreNamedWithTheirInstallCommand() {
        assertThatThrownBy(() -> Tool.require(new Tool("prn-no-such", "one"), Tool.MAKE, new Tool("prn-nor", "two")))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessage("cannot find prn-no-such, prn-nor; on Debian or Ubuntu run: sudo apt-get install one two");
    }

    /** The harness fails unless the tree's last output is right. */
    @Test
    @Tag("slow")
    void theBenchmarkRunsAndIsBuiltOnlyOnce() {
        Folders.useTestCache();
        assertThat(TreeBenchmark.minorCyclesPerSecond(Duration.ofMillis(20), note -> {}))
                .isPositive();
        List<String> notes = new ArrayList<>();
        TreeBenchmark.minorCyclesPerSecond(Duration.ofMillis(1), notes::add);
        assertThat(notes).isEmpty();
    }
}
