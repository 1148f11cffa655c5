package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import prn.fpga.internal.wire.Adapter;

/** A bitstream that has met its timing, and how much of the FPGA it uses. */
public record Bitstream(
        int logicCells, int logicCellsAvailable, int blockRams, int blockRamsAvailable, int clockHz, double fmaxMhz) {
    /** Three banks of this many values and tags fill a block RAM's 256 words. */
    public static final int MAX_ELEMENTS = 32;

    private static final int MIN_CLOCKS_PER_BIT = 4;
    private static final double MAX_BAUD_ERROR = 0.01;
    /** With at least this many clocks per bit, the UART's edges are near enough to those of any baud rate. */
    private static final int AMPLE_CLOCKS_PER_BIT = 8;

    private static final int PLACEMENTS = 4;

    /** Placement is random, and moves the highest frequency by about this much. */
    private static final double SPREAD = 0.07;

    private static final Pattern CELLS = Pattern.compile("ICESTORM_LC: +(\\d+)/ *(\\d+)");
    private static final Pattern RAMS = Pattern.compile("ICESTORM_RAM: +(\\d+)/ *(\\d+)");
    private static final Pattern FMAX = Pattern.compile("Max frequency for clock .*: ([\\d.]+) MHz");

    /** What to build. */
    public record Specification(Target target, Core core, int baud) {
        public Specification {
            requireFits(target, core.size().ports(), core.size().elements());
            Adapter.require(baud);
            if (!makes(target.clockHz(), baud)) {
                throw new IllegalArgumentException("the " + target.top() + " cannot make " + baud
                        + " baud from its clock, near enough to its adapter's; it can make 115200, 1000000, 2000000"
                        + " and 3000000");
            }
        }

        public static void requireFits(Target target, int ports, int elements) {
            if (ports < 1 || ports > target.maxPorts() || elements < 1 || elements > MAX_ELEMENTS) {
                throw new IllegalArgumentException("the " + target.top() + " holds 1 to " + target.maxPorts()
                        + " ports of 1 to " + MAX_ELEMENTS + " elements");
            }
        }
    }

    /**
     * Goes through yosys, nextpnr and icepack, and writes the file only if timing is met. A near miss is placed again,
     * and a design that is too slow for the board's usual clock gets a slower one.
     */
    public static Bitstream build(Specification specification, Path file, Consumer<String> notes) {
        Tool.require(Tool.YOSYS, Tool.NEXTPNR, Tool.ICEPACK);
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent) || !Files.isWritable(parent) || Files.isDirectory(file)) {
            throw Tool.failure("cannot write " + file + ": it must be a file in a folder that you may write to");
        }
        String top = specification.target().top();
        Sources sources = specification.core().onBoard(notes).plus("boards", "prn_reset.v", top + ".v", top + ".pcf");
        try (Scratch scratch = new Scratch()) {
            sources.writeTo(scratch.path());
            Bitstream result = closeTiming(specification, sources, scratch.path(), notes);
            Tool.ICEPACK
                    .run(scratch.path(), List.of("routed.asc", "packed.bin"))
                    .orThrow();
            Files.write(file, Files.readAllBytes(scratch.path().resolve("packed.bin")));
            return result;
        } catch (IOException e) {
            throw Tool.failure("cannot build " + file, e);
        }
    }

    private static boolean makes(int clockHz, int baud) {
        long clocksPerBit = Math.round((double) clockHz / baud);
        double made = (double) clockHz / clocksPerBit;
        return clocksPerBit >= AMPLE_CLOCKS_PER_BIT
                || (clocksPerBit >= MIN_CLOCKS_PER_BIT
                        && Math.abs(baud / made - 1) <= MAX_BAUD_ERROR
                        && Adapter.agree(Adapter.nearestBaud(baud), made));
    }

    private static Bitstream closeTiming(
            Specification specification, Sources sources, Path folder, Consumer<String> notes) {
        int clockHz = specification.target().clockHz();
        synthesize(specification, sources, clockHz, folder, notes);
        for (int seed = 1; ; seed++) {
            notes.accept("placing and routing with nextpnr ...");
            Bitstream placed = placeAndRoute(specification.target(), clockHz, seed, folder);
            double fmaxHz = placed.fmaxMhz() * 1e6;
            if (fmaxHz >= clockHz) {
                return placed;
            }
            String miss = "only " + placed.fmaxMhz() + " MHz, for a clock of " + clockHz / 1e6;
            OptionalInt slower = specification.target().clockUpTo(fmaxHz * (1 - SPREAD));
            boolean canSlow = slower.isPresent() && makes(slower.getAsInt(), specification.baud());
            boolean isNear = fmaxHz >= clockHz * (1 - SPREAD);
            if (seed == PLACEMENTS || (!isNear && !canSlow)) {
                throw new IllegalStateException("timing is not met: " + miss + "; try fewer ports or elements"
                        + (slower.isPresent() && !canSlow ? ", or a lower --baud" : ""));
            }
            if (canSlow && (!isNear || seed > 1)) {
                clockHz = slower.getAsInt();
                notes.accept(miss + "; slowing the clock to " + clockHz / 1e6 + " MHz");
                synthesize(specification, sources, clockHz, folder, notes);
            } else {
                notes.accept(miss + "; trying another placement");
            }
        }
    }

    private static void synthesize(
            Specification specification, Sources sources, int clockHz, Path folder, Consumer<String> notes) {
        notes.accept("synthesizing with yosys ...");
        String top = specification.target().top();
        String parameters = Stream.concat(
                        specification.core().size().parameters().stream(),
                        Stream.of("CLOCK_HZ=" + clockHz, "BAUD=" + specification.baud()))
                .map(parameter -> "-chparam " + parameter.replace('=', ' '))
                .collect(Collectors.joining(" "));
        String script = "read_verilog -lib +/ice40/cells_sim.v; read_verilog -sv -defer "
                + String.join(" ", sources.designFiles()) + "; hierarchy -top " + top + " " + parameters
                + "; synth_ice40 -json netlist.json";
        Tool.Outcome outcome = Tool.YOSYS.run(folder, List.of("-q", "-p", script));
        if (outcome.exitCode() != 0 && !specification.core().isOurs()) {
            throw new IllegalArgumentException(
                    "yosys, which knows less SystemVerilog than Verilator, rejects the RTL:\n" + outcome.errors());
        }
        outcome.orThrow();
    }

    private static Bitstream placeAndRoute(Target target, int clockHz, int seed, Path folder) {
        List<String> arguments = new ArrayList<>(target.chipOptions());
        arguments.addAll(List.of("--pcf", target.top() + ".pcf", "--json", "netlist.json", "--asc", "routed.asc"));
        arguments.addAll(List.of("--freq", "" + clockHz / 1e6, "--seed", "" + seed, "--timing-allow-fail"));
        Tool.Outcome outcome = Tool.NEXTPNR.run(folder, arguments);
        requireRoom(target, CELLS, "logic cells", outcome.output());
        requireRoom(target, RAMS, "block RAMs", outcome.output());
        String log = outcome.orThrow();
        MatchResult cells = last(CELLS, log);
        MatchResult rams = last(RAMS, log);
        double fmaxMhz = Double.parseDouble(last(FMAX, log).group(1));
        return new Bitstream(whole(cells, 1), whole(cells, 2), whole(rams, 1), whole(rams, 2), clockHz, fmaxMhz);
    }

    private static void requireRoom(Target target, Pattern usage, String what, String log) {
        Matcher used = usage.matcher(log);
        if (used.find() && whole(used, 1) > whole(used, 2)) {
            throw new IllegalArgumentException("the design needs " + used.group(1) + " " + what + ", and the "
                    + target.top() + " has " + used.group(2) + "; try fewer ports or elements");
        }
    }

    private static MatchResult last(Pattern pattern, String log) {
        return pattern.matcher(log)
                .results()
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> Tool.failure("nextpnr's log has no line like " + pattern));
    }

    private static int whole(MatchResult match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
