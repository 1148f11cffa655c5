package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import java.io.BufferedWriter;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

/** Records the first 5 cycles, of 10 ns each, of a tree with two ports, a minimum and a sum. */
class WaveformNetworkTest {
    private final StringWriter file = new StringWriter();
    private final WaveformNetwork network =
            new WaveformNetwork(new Shape(2, List.of(Operator.MIN, Operator.SUM)), new BufferedWriter(file), 10, 5);

    /** Closes the waveform, and returns each signal's full name with its changes, each as value@time. */
    private Map<String, List<String>> signals() {
        network.close();
        Map<String, List<String>> byName = new HashMap<>();
        Map<String, List<String>> byCode = new HashMap<>();
        ArrayDeque<String> scopes = new ArrayDeque<>();
        String time = "";
        for (String line : file.toString().lines().toList()) {
            String[] words = line.split(" ", -1);
            if (line.startsWith("$scope")) {
                scopes.addLast(words[2]);
            } else if (line.startsWith("$upscope")) {
                scopes.removeLast();
            } else if (line.startsWith("$var")) {
                byCode.put(words[3], new ArrayList<>());
                byName.put(String.join(".", scopes) + "." + words[4], byCode.get(words[3]));
            } else if (line.startsWith("#")) {
                time = line.substring(1);
            } else if (line.startsWith("b")) {
                byCode.get(words[1]).add(Long.parseUnsignedLong(words[0].substring(1), 2) + "@" + time);
            }
        }
        assertThat(scopes).as("scopes left open").isEmpty();
        return byName;
    }

    @Test
    void everyRegisterHasASignalForItsValueAndOneForItsTag() {
        List<String> expected = new ArrayList<>(List.of("prn.entering"));
        for (String register : List.of("out.e0", "out.e1", "in0.e0", "in0.e1", "in1.e0", "in1.e1", "tree.node1")) {
            expected.add("prn." + register + "_value");
            expected.add("prn." + register + "_tag");
        }
        assertThat(signals()).containsOnlyKeys(expected);
    }

    @Test
    void aVectorCanBeFollowedFromItsPortThroughTheTreeToTheOutput() {
        network.port(0).write(vector(7, 1, 20, 2));
        network.port(1).write(vector(5, 3, 30, 4));
        network.advance(3);
        assertThat(signals())
                .containsEntry("prn.in0.e0_value", List.of("0@0", "7@10"))
                .containsEntry("prn.in1.e1_tag", List.of("0@0", "4@10"))
                .containsEntry("prn.tree.node1_value", List.of("0@0", "5@10", "50@20", "5@30"))
                .containsEntry("prn.tree.node1_tag", List.of("0@0", "3@10", "2@20", "3@30"))
                .containsEntry("prn.out.e0_tag", List.of("0@0", "3@20"))
                .containsEntry("prn.out.e1_value", List.of("0@0", "50@20"));
    }

    @Test
    void quietCyclesAreRecordedUpToTheLimitAndNoneAfterIt() {
        network.advance(8);
        network.port(0).write(vector(0, 0, 20, 0));
        network.advance(8);
        assertThat(signals())
                .containsEntry("prn.entering", List.of("0@0", "1@10", "0@20", "1@30", "0@40", "1@50"))
                .containsEntry("prn.out.e1_value", List.of("0@0"));
    }

    @Test
    void pastTheLimitItSkipsQuietCyclesAndStillKeepsItsPlaceInTheInputCycle() {
        network.advance(1_000_000_000_001L);
        network.port(0).write(vector(0, 0, 20, 0));
        StateVector output = new StateVector(2);
        network.advance(2);
        assertThat(network.readOutput(output)).isFalse();
        network.advance(1);
        assertThat(network.readOutput(output)).isTrue();
        assertThat(output).isEqualTo(vector(0, 0, 20, 0));
    }
}
