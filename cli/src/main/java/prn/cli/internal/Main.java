package prn.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import prn.cli.internal.bench.BenchCommand;
import prn.cli.internal.board.BoardCommand;
import prn.cli.internal.board.CosimCommand;
import prn.cli.internal.console.Errors;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.FileNames;
import prn.cli.internal.console.Interruption;
import prn.cli.internal.console.OwnHelp;
import prn.cli.internal.console.Parsing;
import prn.cli.internal.generate.GenerateCommand;
import prn.cli.internal.journal.JournalCommand;
import prn.cli.internal.run.ModelsCommand;
import prn.cli.internal.run.ResumeCommand;
import prn.cli.internal.run.RunCommand;
import prn.cli.internal.study.CompareCommand;
import prn.cli.internal.study.MeasureCommand;
import prn.cli.internal.verify.VerifyCommand;
import prn.text.internal.Printable;

/** The entry point. */
@Command(
        name = "prn",
        description = "Emulates the Parallel Reduction Network, which computes GVT for Time Warp simulations.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  prn run phold",
            "  prn run phold --engine cycle --pairs 32",
            "  prn run trace capture.csv --json",
            "  prn help COMMAND",
            "",
            "Exit codes: 0 fine, 1 a check or the model failed, 2 bad usage or input,",
            "3 device or I/O failure, 130 interrupted."
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {

        PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
        PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
        Interruption.install(new Errors(out, err, args));
        if (List.of(args).contains("--json")) {
            // What a user's code prints must not break the one object that --json promises.
            System.setOut(System.err);
        }
        int exitCode = ExitCode.FAILED;
        try {
            exitCode = execute(out, err, args);
        } finally {
            Interruption.finished();
        }
        System.exit(Interruption.happened() ? ExitCode.INTERRUPTED : exitCode);
    }

    /** Runs a command line, and returns its exit code. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        String asked = args.length > 0 ? args[0] : "";
        CommandLine line = commandLine(name -> name.equals(asked) || asked.equals("help"));
        Errors errors = new Errors(out, err, args);
        line.setExecutionStrategy(Main::dispatch)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, unused) -> errors.report(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> errors.report(e));
        if (args.length == 0) {
            line.usage(err);
            return ExitCode.BAD_INPUT;
        }
        try {
            int exitCode = FileNames.check(args, err).map(errors::report).orElseGet(() -> line.execute(args));
            return out.checkError() ? errors.report(new IOException("cannot write to standard output")) : exitCode;
        } catch (Error e) {
            return errors.report(e);
        }
    }

    /** Returns the command line, on which only some of the commands have their options. */
    static CommandLine commandLine(Predicate<String> inFull) {
        CommandLine line = new CommandLine(new Main());
        commands().forEach((name, type) -> line.addSubcommand(name, inFull.test(name) ? type : outline(type)));
        return Parsing.configure(line);
    }

    private static int dispatch(ParseResult parsed) {
        ParseResult command = parsed.subcommand();
        if (command == null
                || !command.isUsageHelpRequested()
                || !(command.commandSpec().userObject() instanceof OwnHelp own)) {
            return new CommandLine.RunLast().execute(parsed);
        }
        CommandLine line = command.commandSpec().commandLine();
        try {
            line.getOut().println(Printable.lines(own.help()).stripTrailing());
            return ExitCode.OK;
        } catch (RuntimeException e) {
            throw new CommandLine.ExecutionException(line, e.toString(), e);
        }
    }

    /**
     * Reading all commands' options would take a tenth of a second, and the list in the help needs only descriptions.
     */
    private static CommandSpec outline(Class<?> command) {
        CommandSpec outline = CommandSpec.create();
        outline.usageMessage()
                .description(Objects.requireNonNull(command.getAnnotation(Command.class))
                        .description());
        return outline;
    }

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand.class);
        commands.put("resume", ResumeCommand.class);
        commands.put("models", ModelsCommand.class);
        commands.put("generate", GenerateCommand.class);
        commands.put("verify", VerifyCommand.class);
        commands.put("measure", MeasureCommand.class);
        commands.put("compare", CompareCommand.class);
        commands.put("bench", BenchCommand.class);
        commands.put("journal", JournalCommand.class);
        commands.put("board", BoardCommand.class);
        commands.put("cosim", CosimCommand.class);
        commands.put("help", HelpCommand.class);
        return commands;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "prn " + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged")
            };
        }
    }
}
