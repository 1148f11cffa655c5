package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.models.BuiltInModel;
import prn.text.internal.Table;

/** The help of {@code prn run}: one screen of it, a model's part, and all of it. */
public final class RunHelp {
    static final String BRIEF = """
            Usage: prn run MODEL [FILE] [OPTIONS]
            Run a built-in model (see prn models), a .java file, or a class in --jar.

              --pairs N        Pairs of host and auxiliary processor (default 2).
              --engine NAME    threads (default), cycle for emulated time, or sequential.
              --threading NAME auto (default) picks dedicated, inline or pool for the cores.
              --processes N    Processes to spread the pairs over (default 1); see --nodes.
              --end T          Run the events before this time, in the model's unit.
              --seed S         Seed of the model's random streams (default 1).
              --gvt NAME       The GVT algorithm (default afa2p), or your own .java file.
              --sync NAME      The limit on optimism (default time-warp).
              --board PORT     Use an FPGA board on a serial port; or: --board virtual.
              --serve PORT     Watch and steer the run in a browser; see --pace.
              --check          Prove the model fit for Time Warp first.
              --report FILE    Write an HTML report.
              --journal DIR    Record the run, for prn journal.
              --json           Print one JSON object instead of text.

            Examples:
              prn run phold --engine cycle --pairs 32
              prn run MyModel.java --check

            prn help run lists all flags, and prn models MODEL a model's own.
            """;

    private RunHelp() {}

    /** Lists parameters, each as it must be written. */
    static String parameters(List<Flag> parameters) {
        Table table = new Table();
        for (Flag flag : parameters) {
            boolean shared = parameters.stream()
                            .filter(other -> other.name().equals(flag.name()))
                            .count()
                    > 1;
            String usage = shared || RunArguments.isTaken(flag.name())
                    ? "--set " + (shared ? flag.section() + "." : "") + flag.name() + "="
                            + (flag.label().isEmpty() ? "true" : flag.label())
                    : flag.toString();
            table.row("  " + (flag.isInput() ? "FILE" : usage), explain(flag));
        }
        return table.toString();
    }

    /** Adds all that describes a run to a command's options, for its help, its man page and completion. */
    public static void addFlags(CommandSpec command, Function<Flag, String> label) {
        command.addOption(OptionSpec.builder("--set")
                .type(String.class)
                .paramLabel("NAME=VALUE")
                .description("Set a parameter of the model or the algorithm, even if PRN has a flag of that name.")
                .build());
        Map<String, List<Flag>> sections = Emulator.flags().stream()
                .collect(Collectors.groupingBy(Flag::section, LinkedHashMap::new, Collectors.toList()));
        BuiltInModel.all()
                .forEach(model -> sections.put(
                        "The model " + model.name(), Emulator.of(model.create()).parameters()));
        sections.forEach((heading, flags) -> {
            ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                    .validate(false)
                    .heading("%n" + heading + ":%n")
                    .order(command.argGroups().size());
            // Two models may have a parameter of one name.
            flags.stream()
                    .filter(flag -> !flag.isInput() && command.findOption(flag.name()) == null)
                    .map(flag -> option(flag, label.apply(flag)))
                    .forEach(group::addArg);
            if (!group.args().isEmpty()) {
                command.addArgGroup(group.build());
            }
        });
    }

    private static OptionSpec option(Flag flag, String label) {
        Class<?> type = flag.isPath() ? Path.class : String.class;
        return OptionSpec.builder("--" + flag.name())
                .type(flag.label().isEmpty() ? boolean.class : type)
                .paramLabel(label)
                .description(flag.description().replace("%", "%%"))
                .completionCandidates(flag.choices().isEmpty() ? null : flag.choices())
                .build();
    }

    private static String explain(Flag flag) {
        String range = flag.range();
        return flag.description()
                + (range.isEmpty() ? "" : " " + Character.toUpperCase(range.charAt(0)) + range.substring(1) + ".");
    }
}
