package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns a VHDL design into Verilog, through GHDL's synthesis. */
final class Vhdl {
    private static final String TRANSLATION = "prn_ghdl.v";
    private static final List<String> OPTIONS =
            List.of("--synth", "--std=08", "-fsynopsys", "-frelaxed", "--no-formal", "-fno-caret-diagnostics");
    private static final Pattern NO_GENERIC = Pattern.compile("no generic \"(\\w+)\"");
    private static final Pattern REMARK = Pattern.compile(":\\d+:\\d+: ?(note|warning):");
    private static final int LINES_SHOWN = 6;

    /** The source files with the generated Verilog added, and the offered generics that the entity has. */
    record Translation(Sources sources, List<String> generics) {}

    private Vhdl() {}

    /** Returns whether the top of the design is a VHDL entity. A Verilog module of the same name takes precedence. */
    static boolean declares(Sources sources, String top) {
        return mentions(sources, sources.vhdlFiles(), "(?im)^\\s*entity\\s+" + top + "\\s")
                && !mentions(sources, sources.designFiles(), "(?m)^\\s*module\\s+" + top + "\\b");
    }

    /** Translates a design. The generics are offered as NAME=value, and any that the entity lacks are left out. */
    static Translation translate(Sources sources, String top, List<String> offered, Consumer<String> notes) {
        try (Scratch scratch = new Scratch()) {
            sources.writeTo(scratch.path());
            List<String> generics = new ArrayList<>(offered);
            Tool.Outcome verilog = synthesize(scratch.path(), sources, top, generics, "verilog");
            while (verilog.exitCode() != 0 && dropUnknown(generics, verilog.output())) {
                verilog = synthesize(scratch.path(), sources, top, generics, "verilog");
            }
            if (verilog.exitCode() != 0) {
                throw new IllegalArgumentException(
                        "GHDL cannot synthesize the VHDL, whether or not it could simulate it:\n"
                                + verilog.output()
                                        .lines()
                                        .filter(REMARK.asPredicate().negate())
                                        .limit(LINES_SHOWN)
                                        .collect(Collectors.joining("\n")));
            }
            GhdlVerilog.doubtfulConstants(verilog.output()).stream()
                    .limit(LINES_SHOWN)
                    .forEach(place ->
                            notes.accept(place + ": if a negative integer meets a signed of over 32 bits here, GHDL has"
                                    + " made it positive, and a right design will fail; write it with to_signed"));
            String netlist =
                    synthesize(scratch.path(), sources, top, generics, "vhdl").orThrow();
            return new Translation(sources.with(TRANSLATION, GhdlVerilog.mend(verilog.output(), netlist)), generics);
        } catch (IOException e) {
            throw Tool.failure("cannot run GHDL in a temporary folder", e);
        }
    }

    private static Tool.Outcome synthesize(
            Path folder, Sources sources, String top, List<String> generics, String language) {
        List<String> arguments = new ArrayList<>(OPTIONS);
        arguments.add("--out=" + language);
        generics.forEach(generic -> arguments.add("-g" + generic));
        sources.vhdlFiles().forEach(name -> arguments.add(name.startsWith("-") ? "./" + name : name));
        arguments.addAll(List.of("-e", top));
        return Tool.GHDL.run(folder, arguments);
    }

    private static boolean dropUnknown(List<String> generics, String complaints) {
        List<String> unknown = NO_GENERIC
                .matcher(complaints)
                .results()
                .map(found -> found.group(1).toUpperCase(Locale.ROOT) + "=")
                .toList();
        return generics.removeIf(generic -> unknown.stream().anyMatch(generic::startsWith));
    }

    private static boolean mentions(Sources sources, List<String> names, String pattern) {
        return names.stream()
                .map(sources::text)
                .anyMatch(Pattern.compile(pattern).asPredicate());
    }
}
