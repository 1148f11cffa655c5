package prn.study.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import prn.text.internal.Json;
import prn.text.internal.JsonObject;

class DataFilesTest {
    @Test
    void aValueCannotBecomeAFormula() {
        Sample run = new Sample(new JsonObject(
                Json.object("seed", -3L, "emulated", true, "saturated", false, "metrics", Map.of("rollbacks", 7L))));
        Point point = new Point(Map.of("gvt", "=A(\"1\").java"), List.of(), List.of(run));
        assertThat(DataFiles.runsCsv(List.of(point)))
                .isEqualTo(
                        "gvt,seed,timeBase,saturated,metric,value\n\"'=A(\"\"1\"\").java\",-3,emulated,false,rollbacks,7\n");
    }
}
