package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import prn.cli.internal.Prn;
import prn.models.BuiltInModel;

class ModelsCommandTest {
    @Test
    void listsEveryModel() {
        assertThat(Prn.run("models --json").json().required("models"))
                .map(model -> model.required("name").asText())
                .containsSubsequence("phold", "pcs", "traffic", "airport", "epidemic", "trace");
        assertThat(Prn.run("models").out()).contains("trace FILE");
        assertThat(Prn.run("models pcs").out()).contains("--channels N").doesNotContain("--planes");
        Prn.run("models pc").assertRefused(2, "there is no model 'pc'");
    }

    /** The manual describes the other two in prose. */
    static Stream<String> tabled() {
        return BuiltInModel.all().stream().map(BuiltInModel::name).filter(name -> !name.matches("phold|trace"));
    }

    @ParameterizedTest
    @MethodSource("tabled")
    void theHelpAndTheManualGiveEachFlagsTrueDefault(String model) throws IOException {
        String manual = Files.readString(Prn.ROOT.resolve("docs/workloads.md"));
        JsonNode flags = Prn.run("models --json", model).json().at("/models/0/flags");
        assertThat(flags).isNotEmpty().allSatisfy(flag -> {
            String value = flag.required("default").isNumber()
                    ? flag.required("default")
                            .decimalValue()
                            .stripTrailingZeros()
                            .toPlainString()
                    : flag.required("default").asText();
            if (value.endsWith("000000ns")) {
                value = value.replace("000000000ns", "s").replace("000000ns", "ms");
            }
            assertThat(flag.required("description").asText()).endsWith("(default " + value + ").");
            assertThat(manual).contains("| `" + flag.required("name").asText() + "` | " + value + " |");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pcs --planes 3|--planes is for the model airport, not pcs",
                "pcs --cells-x 0|--cells-x must be from 1",
                "pcs --cells-x 65536 --cells-y 65536|--cells-x times --cells-y must be from 1",
                "pcs --call-interval 0|--call-interval must be from 0.000001",
                "pcs --move-interval 1e-9|--move-interval must be 0, or",
                "traffic --road-capacity 0|--road-capacity must be at least 1",
                "airport --planes -1|--planes must be at least 0",
                "epidemic --min-people 101|--min-people must not be above --max-people",
                "epidemic --min-locations 0|--min-locations must be at least 1",
                "epidemic --neighbours 3|--neighbours must be even",
                "epidemic --prob-ulu 0.8|--prob-ulu and --prob-uiu must add up to at most 1",
                "epidemic --asympt-infectivity 2|--asympt-infectivity must be from 0 to 1",
                "epidemic --regions 2000000000|--regions times --max-locations must be from 1"
            })
    void badParametersAreRefusedByName(String arguments, String message) {
        Prn.run("run " + arguments).assertRefused(2, message);
    }
}
