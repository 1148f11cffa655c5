package prn.cli.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Terminal;
import prn.emulator.Emulator;
import prn.emulator.Flag;
import prn.models.BuiltInModel;
import prn.text.internal.Json;
import prn.text.internal.Printable;
import prn.text.internal.Table;

/** {@code prn models}. */
@Command(
        description = "List the built-in models, or any model's parameters.",
        footer = {
            "",
            "Examples:",
            "  prn models",
            "  prn models epidemic",
            "  prn models MyModel.java",
            "  prn models --json"
        })
public final class ModelsCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            description = "A built-in model, a .java file, or a class in --jar.")
    private @Nullable String name;

    @Option(names = "--jar", paramLabel = "FILE", description = "The jar that holds the class MODEL.")
    private @Nullable Path jar;

    @Mixin
    private Terminal terminal;

    private record Entry(String name, String summary, List<Flag> parameters) {
        boolean takesFile() {
            return parameters.stream().anyMatch(Flag::isInput);
        }

        String usage() {
            return name + (takesFile() ? " FILE" : "");
        }
    }

    @Override
    public Integer call() {
        if (name == null && jar != null) {
            throw new IllegalArgumentException("name the class in " + jar);
        }
        List<Entry> shown = name == null
                ? BuiltInModel.all().stream().map(model -> load(model.name())).toList()
                : List.of(load(name));
        terminal.result(
                Json.object("models", shown.stream().map(ModelsCommand::json).toList()),
                () -> name == null ? overview(shown) : details(shown.get(0)));
        return ExitCode.OK;
    }

    private Entry load(String model) {
        Emulator emulator = Emulator.load(model);
        Stream.ofNullable(jar).forEach(file -> emulator.set("jar", file));
        String summary = BuiltInModel.named(model)
                .filter(builtIn -> jar == null)
                .map(BuiltInModel::summary)
                .orElse("");
        return new Entry(model, summary, emulator.parameters());
    }

    private static String overview(List<Entry> models) {
        Table table = new Table();
        models.forEach(model -> table.row(model.usage(), model.summary()));
        return table + "\n`prn run MODEL` runs one, and `prn models MODEL` lists its flags.";
    }

    private static String details(Entry model) {
        String flags = model.parameters().isEmpty()
                ? "It has no parameters. To make a field one, annotate it with @prn.sim.Parameter.\n"
                : RunHelp.parameters(model.parameters());
        return ("prn run " + Printable.line(model.usage()) + " [FLAGS]\n" + model.summary()).strip() + "\n\n" + flags
                + "\n`prn help run` lists the flags that every model takes.";
    }

    private static Map<String, @Nullable Object> json(Entry model) {
        return Json.object(
                "name", model.name(),
                "summary", model.summary(),
                "takesFile", model.takesFile(),
                "flags",
                        model.parameters().stream()
                                .filter(flag -> !flag.isInput())
                                .map(ModelsCommand::json)
                                .toList());
    }

    private static Map<String, @Nullable Object> json(Flag flag) {
        return Json.object(
                "name",
                "--" + flag.name(),
                "description",
                flag.description(),
                "default",
                flag.defaultValue().orElse(null),
                "range",
                flag.range().isEmpty() ? null : flag.range());
    }
}
