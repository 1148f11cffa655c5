package prn.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import prn.cli.internal.run.RunHelp;
import prn.emulator.Flag;
import prn.models.BuiltInModel;
import prn.text.internal.Texts;

/** Writes the man pages and the shell completion into a package's {@code share} folder, for {@code bin/package}. */
public final class Manual {
    private Manual() {}

    public static void main(String[] args) {
        Path share = Path.of(args[0]);
        CommandLine prn = Main.commandLine(name -> true);
        RunHelp.addFlags(command(prn, "run"), Flag::label);
        writePages(prn.getCommandSpec(), share.resolve("man/man1"));
        Texts.write(share.resolve("bash-completion/completions/prn"), completion());
    }

    private static String completion() {
        CommandLine prn = Main.commandLine(name -> true);
        List<String> models =
                BuiltInModel.all().stream().map(BuiltInModel::name).toList();
        for (String name : List.of("run", "measure", "compare")) {
            // The script keeps an option's values under its label, so no two may share one.
            RunHelp.addFlags(command(prn, name), Flag::name);
            command(prn, name)
                    .addPositional(PositionalParamSpec.builder()
                            .index("0")
                            .paramLabel("MODEL")
                            .completionCandidates(models)
                            .build());
        }
        return AutoComplete.bash("prn", prn);
    }

    private static void writePages(CommandSpec command, Path folder) {
        Texts.write(
                folder.resolve(ManPage.name(command) + ".1"),
                ManPage.of(command, command.root().version()[0]));
        command.subcommands().values().forEach(below -> writePages(below.getCommandSpec(), folder));
    }

    private static CommandSpec command(CommandLine prn, String name) {
        return Objects.requireNonNull(prn.getSubcommands().get(name)).getCommandSpec();
    }
}
