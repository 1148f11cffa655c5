package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles Verilog and a C++ harness into a program, which the user's cache folder keeps under a hash of its inputs.
 */
final class Verilator {
    private static final List<String> OPTIONS = List.of(
            "--cc",
            "-O3",
            "--x-assign",
            "fast",
            "--no-timing",
            "-Wno-fatal",
            "--prefix",
            "Vtop",
            "--Mdir",
            "obj",
            "-CFLAGS",
            "-std=c++17");
    private static final List<String> MAKE_OPTIONS = List.of("-C", "obj", "-f", "Vtop.mk");
    private static final String RUNTIME_OBJECTS = "verilated*.o";
    private static final int OLDEST_VERSION = 5;
    private static final Pattern VERSION = Pattern.compile("Verilator (\\d{1,4})\\..*");

    private static final Pattern PORT = Pattern.compile("VL_(IN|OUT|INOUT)(?:8|16|64|W)?\\(&?(\\w+),(-?\\d+),(-?\\d+)");
    private static final Pattern UNKNOWN_PARAMETERS = Pattern.compile("were not found in the design:(.*)");

    /**
     * The interface of an elaborated module.
     *
     * @param parameters the offered parameters that the module has, as NAME=value
     * @param hasLoops whether some signal seems to depend on itself
     */
    record Outline(List<Port> ports, List<String> parameters, boolean hasLoops) {}

    record Port(String name, boolean isInput, int bits) {}

    private Verilator() {}

    /** Elaborates a design by itself. The ports are read from the C++ header, which no version has changed. */
    static Outline outline(Sources design, String top, List<String> offered) {
        Tool.require(Tool.VERILATOR);
        version();
        try (Scratch scratch = new Scratch()) {
            design.writeTo(scratch.path());
            List<String> parameters = new ArrayList<>(offered);
            Tool.Outcome verilated = Tool.VERILATOR.run(scratch.path(), arguments(design, top, parameters));
            Matcher unknown = UNKNOWN_PARAMETERS.matcher(verilated.output());
            if (unknown.find()) {
                parameters.removeIf(
                        parameter -> (unknown.group(1) + " ").contains(" " + parameter.replaceFirst("=.*", " ")));
                verilated = Tool.VERILATOR.run(scratch.path(), arguments(design, top, parameters));
            }
            if (design.designFiles().isEmpty()
                    || verilated.output().contains("--top-module '" + top + "' was not found")) {
                throw new IllegalArgumentException("no file has a module, or a VHDL entity, named " + top);
            }
            requireAccepted(verilated);
            List<Port> ports = PORT.matcher(Files.readString(scratch.path().resolve("obj/Vtop.h")))
                    .results()
                    .map(port -> new Port(
                            port.group(2).replace("__SYM__", "").replace("___05F", "__"),
                            port.group(1).equals("IN"),
                            1 + Math.abs(Integer.parseInt(port.group(3)) - Integer.parseInt(port.group(4)))))
                    .toList();
            return new Outline(ports, parameters, verilated.output().contains("UNOPTFLAT"));
        } catch (IOException e) {
            throw Tool.failure("cannot run Verilator in a temporary folder", e);
        }
    }

    /**
     * Returns the program, and builds it unless it is cached.
     *
     * @param parameters the top module's parameters, as NAME=value
     * @param building runs before a build
     * @throws IllegalArgumentException if Verilator rejects the Verilog
     */
    static Path program(Sources design, String top, List<String> parameters, String harness, Runnable building) {
        // A higher optimization level takes a third longer to build, and gains nothing when a pipe drives the program.
        return program(design, top, parameters, harness, "-O1", building);
    }

    static Path program(
            Sources design,
            String top,
            List<String> parameters,
            String harness,
            String optimization,
            Runnable building) {
        Sources sources = design.plus("harness", "clock.h", "script.h", harness);
        List<String> arguments = arguments(sources, top, parameters);
        arguments.addAll(List.of("--exe", harness));
        Path program = cache().resolve(top + "-" + sources.fingerprint(arguments));
        if (Files.isExecutable(program)) {
            return program;
        }
        Tool.require(Tool.VERILATOR, Tool.MAKE, Tool.COMPILER);
        String version = version();
        building.run();
        try (Scratch scratch = new Scratch()) {
            Files.createDirectories(cache());
            sources.writeTo(scratch.path());
            build(scratch.path(), arguments, version, optimization);
            keep(scratch.path().resolve("obj/Vtop"), program);
            return program;
        } catch (IOException e) {
            throw Tool.failure("cannot build into " + cache() + " (XDG_CACHE_HOME moves it)", e);
        }
    }

    /** Returns what {@link #program} runs before a build, to explain the wait. */
    static Runnable announce(String what, Consumer<String> notes) {
        return () -> notes.accept("building " + what + " with Verilator (only the first time) ...");
    }

    /** Returns the line that names the version, which Perl may have put after warnings of its own. */
    private static String version() {
        String output = Tool.VERILATOR.run(Path.of("."), List.of("--version")).orThrow();
        Matcher version = VERSION.matcher(output);
        if (!version.find()) {
            return output;
        }
        if (Integer.parseInt(version.group(1)) < OLDEST_VERSION) {
            throw Tool.failure("Verilator " + OLDEST_VERSION + " or later is needed, and this is " + version.group()
                    + "; Debian 12 and Ubuntu 24.04 have it, and on older systems it must be built from source");
        }
        return version.group();
    }

    private static List<String> arguments(Sources design, String top, List<String> parameters) {
        List<String> arguments = new ArrayList<>(OPTIONS);
        arguments.addAll(List.of("--top-module", top));
        parameters.forEach(parameter -> arguments.add("-G" + parameter));
        arguments.addAll(design.designFiles());
        return arguments;
    }

    private static void requireAccepted(Tool.Outcome verilated) {
        if (verilated.exitCode() != 0) {
            throw new IllegalArgumentException("Verilator rejects the RTL:\n" + verilated.errors());
        }
    }

    private static void build(Path folder, List<String> arguments, String version, String optimization)
            throws IOException {
        requireAccepted(Tool.VERILATOR.run(folder, arguments));
        // Verilator's own library takes longer to compile than a small design, and is the same for all of them.
        String compiler = Tool.COMPILER.run(folder, List.of("--version")).orThrow();
        Path runtime = cache().resolve("runtime-" + Integer.toHexString((version + compiler + OPTIONS).hashCode()));
        Path objects = folder.resolve("obj");
        copyRuntime(Files.createDirectories(runtime), objects);
        List<String> make = new ArrayList<>(MAKE_OPTIONS);
        make.add("OPT_FAST=" + optimization);
        make.add("-j" + Runtime.getRuntime().availableProcessors());
        Tool.MAKE.run(folder, make).orThrow();
        copyRuntime(objects, runtime);
    }

    private static void copyRuntime(Path from, Path to) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(from, RUNTIME_OBJECTS)) {
            for (Path file : files) {
                keep(file, to.resolve(file.getFileName()));
            }
        }
    }

    /** Copies a file so that another process finds all of it or none. */
    private static void keep(Path file, Path target) throws IOException {
        Path partial = target.resolveSibling(UUID.randomUUID() + ".partial");
        Files.copy(file, partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Returns the cache folder. Tests move it with the property {@code prn.cache}. */
    private static Path cache() {
        String base = System.getProperty("prn.cache", System.getenv("XDG_CACHE_HOME"));
        return (base == null || base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base))
                .resolve("prn")
                .toAbsolutePath();
    }
}
