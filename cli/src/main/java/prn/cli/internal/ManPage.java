package prn.cli.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** One command's help, in roff. */
final class ManPage {
    private final CommandSpec command;
    private final StringBuilder text = new StringBuilder();

    private ManPage(CommandSpec command) {
        this.command = command;
    }

    static String name(CommandSpec command) {
        return command.qualifiedName("-");
    }

    static String of(CommandSpec command, String version) {
        return new ManPage(command).write(version);
    }

    private String write(String version) {
        UsageMessageSpec usage = command.usageMessage();
        text.append(".TH \"%s\" 1 \"\" \"%s\" \"PRN Manual\"\n"
                .formatted(name(command).toUpperCase(Locale.ROOT), version));
        // A flag or a path must not be hyphenated.
        text.append(".nh\n.ad l\n");
        section("NAME");
        line(name(command) + " - " + usage.description()[0]);
        section("SYNOPSIS");
        usage.abbreviateSynopsis(true);
        verbatim(command.commandLine().getHelp().synopsis(0).lines().map(String::strip));
        section("DESCRIPTION");
        verbatimWhereIndented(usage.description());
        commands();
        arguments(
                "OPTIONS",
                Stream.<ArgSpec>concat(command.positionalParameters().stream(), command.options().stream())
                        .filter(each -> each.group() == null)
                        .toList());
        command.argGroups()
                .forEach(group -> arguments(
                        group.heading().replaceAll("%n|:", "").toUpperCase(Locale.ROOT), List.copyOf(group.args())));
        section("EXAMPLES AND NOTES");
        verbatimWhereIndented(Stream.of(usage.footer())
                .filter(line -> !line.equals("Examples:"))
                .toArray(String[]::new));
        if (command.parent() != null) {
            section("SEE ALSO");
            line(name(command.parent()) + "(1)");
        }
        return text.toString();
    }

    private void commands() {
        if (!command.subcommands().isEmpty()) {
            section("COMMANDS");
            command.subcommands().values().stream()
                    .map(CommandLine::getCommandSpec)
                    .forEach(below ->
                            item(name(below) + "(1)", below.usageMessage().description()[0]));
        }
    }

    private void arguments(String heading, List<ArgSpec> arguments) {
        section(heading);
        for (ArgSpec argument : arguments) {
            String term = argument instanceof OptionSpec option
                    ? String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                    : argument.paramLabel();
            item(term, String.join(" ", argument.description()).replace("%%", "%"));
        }
    }

    private void verbatimWhereIndented(String... lines) {
        for (String line : lines) {
            if (line.startsWith(" ")) {
                verbatim(Stream.of(line));
            } else if (line.isEmpty()) {
                text.append(".sp\n");
            } else {
                line(line);
            }
        }
    }

    private void verbatim(Stream<String> lines) {
        text.append(".nf\n");
        lines.forEach(this::line);
        text.append(".fi\n");
    }

    private void section(String heading) {
        text.append(".SH \"").append(heading).append("\"\n");
    }

    private void item(String term, String description) {
        text.append(".TP\n.B\n");
        line(term);
        line(description);
    }

    /** The mark at the start keeps a line that begins with a dot from being taken for a request. */
    private void line(String words) {
        text.append("\\&")
                .append(words.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq"))
                .append('\n');
    }
}
