package prn.emulator.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.engine.internal.describe.Condition;
import prn.engine.internal.describe.Scope;
import prn.engine.internal.describe.Setting;

class CatalogTest {
    /**
     * A scope decides what a checkpoint keeps and what processes may differ in, and users rely on both. So a flag's scope changes
     * only on purpose. Every flag that is not here describes the machine.
     */
    @ParameterizedTest
    @CsvSource({
        "RESULT, seed end inputs shuffle-lps",
        "PROTOCOL, processes gvt-manager sync cancellation preempt predecessors target-elements window elastic-delay",
        "PROCESS, batch threading workers ltsf-queues",
        "OUTPUT, output profile-graph",
        "CONNECTION, serve pace record-inputs board rtl board-mode baud board-damage",
        "CLUSTER, nodes",
        "JOINING, node join-timeout"
    })
    void theScopesAreDeliberate(Scope scope, String flags) {
        assertThat(Catalog.inScope(scope)).map(Setting::name).containsExactlyInAnyOrder(flags.split(" ", -1));
    }

    @Test
    void everyConditionNamesAFlagAndValuesThatItTakes() {
        List<Condition.Needs> references = Catalog.SECTIONS.stream()
                .flatMap(section -> section.flags().stream())
                .flatMap(flag -> flag.conditions().stream())
                .flatMap(Condition::references)
                .toList();
        assertThat(references).isNotEmpty().allSatisfy(needs -> {
            Setting<?> other = Catalog.forHelp(Catalog.named(needs.name()).orElseThrow());
            assertThat(needs.values())
                    .allMatch(value ->
                            other.choices().isEmpty() || other.choices().contains(value));
        });
    }
}
