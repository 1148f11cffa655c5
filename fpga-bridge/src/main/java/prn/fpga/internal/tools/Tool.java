package prn.fpga.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A program that the user installs, and the Debian package that has it. */
public record Tool(String command, String debianPackage) {
    public static final Tool VERILATOR = new Tool("verilator", "verilator");
    public static final Tool MAKE = new Tool("make", "make");
    public static final Tool COMPILER = new Tool("g++", "g++");
    public static final Tool GHDL = new Tool("ghdl", "ghdl");
    public static final Tool YOSYS = new Tool("yosys", "yosys");
    public static final Tool NEXTPNR = new Tool("nextpnr-ice40", "nextpnr-ice40");
    public static final Tool ICEPACK = new Tool("icepack", "fpga-icestorm");

    private static final Pattern ERROR_LINE = Pattern.compile("(?i)\\berror\\b");
    private static final int LINES_SHOWN = 6;

    /** How a program ended, and all that it printed. */
    public record Outcome(String command, int exitCode, String output) {
        /** Returns the lines that name errors, or else the last ones. */
        public String errors() {
            List<String> lines = output.lines().toList();
            List<String> named = lines.stream().filter(ERROR_LINE.asPredicate()).toList();
            return (named.isEmpty() ? lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size()) : named)
                    .stream().limit(LINES_SHOWN).collect(Collectors.joining("\n"));
        }

        /** Returns the output of a program that succeeded. */
        public String orThrow() {
            if (exitCode != 0) {
                throw failure(command + " failed:\n" + errors());
            }
            return output;
        }
    }

    /** Fails if any of the tools is missing, and names each missing tool and the command that installs them. */
    public static void require(Tool... tools) {
        List<Tool> missing =
                List.of(tools).stream().filter(tool -> !tool.isInstalled()).toList();
        if (!missing.isEmpty()) {
            throw failure("cannot find "
                    + missing.stream().map(Tool::command).collect(Collectors.joining(", "))
                    + "; on Debian or Ubuntu run: sudo apt-get install "
                    + missing.stream().map(Tool::debianPackage).collect(Collectors.joining(" ")));
        }
    }

    /** Runs the tool in a folder, to its end. */
    public Outcome run(Path folder, List<String> arguments) {
        require(this);
        return run(folder, command, arguments);
    }

    static Outcome run(Path folder, String program, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(program));
        words.addAll(arguments);
        try (Scratch scratch = new Scratch()) {
            Path log = scratch.path().resolve("log");
            Process process = new ProcessBuilder(words)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try (AtExit unused = new AtExit(() -> end(process))) {
                process.getOutputStream().close();
                return new Outcome(program, process.waitFor(), new String(Files.readAllBytes(log), UTF_8));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                end(process);
                throw new InterruptedIOException("interrupted");
            }
        } catch (IOException e) {
            throw failure("cannot run " + program, e);
        }
    }

    /** Returns the exception for a device or tool that has failed. */
    public static UncheckedIOException failure(String message) {
        return new UncheckedIOException(message, new IOException(message));
    }

    static UncheckedIOException failure(String action, IOException cause) {
        return new UncheckedIOException(
                action + ": " + cause.getMessage() + " (" + cause.getClass().getSimpleName() + ")", cause);
    }

    private static void end(Process process) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
    }

    private boolean isInstalled() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
    }
}
