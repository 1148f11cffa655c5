package prn.cli.internal.console;

import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;
import prn.text.internal.Values;

/** Has picocli read values as a run's flags are read. */
public final class Parsing {
    private Parsing() {}

    /** Applies to a command and the subcommands that it already has. */
    public static CommandLine configure(CommandLine line) {
        line.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28);
        register(line, Values::count, List.of(int.class, Integer.class));
        register(line, Values::whole, List.of(long.class, Long.class));
        register(line, Values::real, List.of(double.class, Double.class));
        registerChoices(line, line);
        return line;
    }

    private static void registerChoices(CommandLine root, CommandLine command) {
        command.getCommandSpec().args().stream()
                .map(ArgSpec::type)
                .filter(Class::isEnum)
                .forEach(type -> registerChoice(root, type));
        command.getSubcommands().values().forEach(below -> registerChoices(root, below));
    }

    private static <E> void registerChoice(CommandLine line, Class<E> type) {
        register(line, text -> Values.choice(type, text), List.of(type));
    }

    private static <T> void register(CommandLine line, Function<String, T> reader, List<Class<T>> types) {
        types.forEach(type -> line.registerConverter(type, text -> {
            try {
                return reader.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }));
    }
}
