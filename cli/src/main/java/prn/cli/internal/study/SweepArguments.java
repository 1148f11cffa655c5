package prn.cli.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import prn.cli.internal.run.RunArguments;
import prn.emulator.Flag;
import prn.study.internal.sweep.Sweep;

/** The arguments of {@code prn run}, in which commas give any option but a path several values. Semicolons do that for a list. */
final class SweepArguments {
    private SweepArguments() {}

    static Sweep parse(CommandSpec command) {
        RunArguments run = RunArguments.parse(command, text -> split("--gvt", text, ","));
        Map<String, List<String>> values = new LinkedHashMap<>();
        run.values()
                .forEach((name, text) -> values.put(
                        name,
                        run.flagOf(name).filter(Flag::isPath).isPresent()
                                ? List.of(text)
                                : split(
                                        "--" + name,
                                        text,
                                        run.flagOf(name).filter(Flag::isList).isPresent() ? ";" : ",")));
        return Sweep.of(run.model(), run.input().orElse(null), values, run.algorithmsByParameter());
    }

    private static List<String> split(String flag, String text, String separator) {
        List<String> values =
                Stream.of(text.split(separator, -1)).map(String::strip).toList();
        if (values.contains("") || values.stream().distinct().count() < values.size()) {
            throw new IllegalArgumentException(flag + " has an empty or repeated value in '" + text + "'");
        }
        return values;
    }
}
