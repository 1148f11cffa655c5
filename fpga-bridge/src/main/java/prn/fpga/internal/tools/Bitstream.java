package prn.fpga.internal.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import prn.fpga.internal.wire.Adapter;

/** A bitstream that has met its timing, and what it takes of the FPGA. */
public record Bitstream(
        int logicCells, int logicCellsAvailable, int blockRams, int blockRamsAvailable, double fmaxMhz) {
    /** Three banks of this many values and tags fill a block RAM's 256 words. */
    public static final int MAX_ELEMENTS = 32;

    private static final int MIN_CLOCKS_PER_BIT = 4;
    private static final double MAX_BAUD_ERROR = 0.01;
    private static final int PLACEMENTS = 4;
    private static final Pattern CELLS = Pattern.compile("ICESTORM_LC: +(\\d+)/ *(\\d+)");
    private static final Pattern RAMS = Pattern.compile("ICESTORM_RAM: +(\\d+)/ *(\\d+)");
    private static final Pattern FMAX = Pattern.compile("Max frequency for clock .*: ([\\d.]+) MHz");

    /** What to build. */
    public record Order(Target target, int ports, int elements, int baud) {
        public Order {
            if (ports < 1 || ports > target.maxPorts() || elements < 1 || elements > MAX_ELEMENTS) {
                throw new IllegalArgumentException("the " + target.top() + " holds 1 to " + target.maxPorts()
                        + " ports of 1 to " + MAX_ELEMENTS + " elements");
            }
            Adapter.require(baud);
            long clocksPerBit = Math.round((double) target.clockHz() / baud);
            double made = (double) target.clockHz() / clocksPerBit;
            if (clocksPerBit < MIN_CLOCKS_PER_BIT
                    || Math.abs(baud / made - 1) > MAX_BAUD_ERROR
                    || !Adapter.agree(Adapter.nearestBaud(baud), made)) {
                throw new IllegalArgumentException("the " + target.top() + " cannot make " + baud
                        + " baud from its clock, near enough to its adapter's; it can make 115200, 1000000, 2000000"
                        + " and 3000000");
            }
        }
    }

    /** Goes through yosys, nextpnr and icepack, and writes the file only if timing is met. */
    public static Bitstream build(Order order, Path file, Consumer<String> notes) {
        Tool.require(Tool.YOSYS, Tool.NEXTPNR, Tool.ICEPACK);
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent) || !Files.isWritable(parent) || Files.isDirectory(file)) {
            throw Tool.failure("cannot write " + file + ": it must be a file in a folder that you may write to");
        }
        String top = order.target().top();
        Sources sources = Sources.board().plus("boards", "prn_reset.v", top + ".v", top + ".pcf");
        try (Scratch scratch = new Scratch()) {
            Path folder = scratch.path();
            sources.writeTo(folder);
            notes.accept("synthesizing with yosys ...");
            String script = "read_verilog " + String.join(" ", sources.designFiles()) + "; chparam -set PORTS "
                    + order.ports() + " -set ELEMENTS " + order.elements() + " -set BAUD " + order.baud() + " " + top
                    + "; synth_ice40 -top " + top + " -json netlist.json";
            Tool.YOSYS.run(folder, List.of("-q", "-p", script)).orThrow();
            Bitstream result = placeAndRoute(order.target(), folder, notes);
            Tool.ICEPACK.run(folder, List.of("routed.asc", "packed.bin")).orThrow();
            Files.write(file, Files.readAllBytes(folder.resolve("packed.bin")));
            return result;
        } catch (IOException e) {
            throw Tool.failure("cannot build " + file, e);
        }
    }

    /** Placement is random, and moves the highest frequency by a few percent, so a miss is tried again. */
    private static Bitstream placeAndRoute(Target target, Path folder, Consumer<String> notes) {
        double clockMhz = target.clockHz() / 1e6;
        double bestMhz = 0;
        for (int seed = 1; seed <= PLACEMENTS; seed++) {
            notes.accept(
                    seed == 1
                            ? "placing and routing with nextpnr ..."
                            : "only " + bestMhz + " MHz so far; trying another placement ...");
            List<String> arguments = new ArrayList<>(target.chipOptions());
            arguments.addAll(List.of("--pcf", target.top() + ".pcf", "--json", "netlist.json", "--asc", "routed.asc"));
            arguments.addAll(List.of("--freq", "" + clockMhz, "--seed", "" + seed, "--timing-allow-fail"));
            String log = Tool.NEXTPNR.run(folder, arguments).orThrow();
            double fmaxMhz = Double.parseDouble(last(FMAX, log).group(1));
            if (fmaxMhz >= clockMhz) {
                MatchResult cells = last(CELLS, log);
                MatchResult rams = last(RAMS, log);
                return new Bitstream(whole(cells, 1), whole(cells, 2), whole(rams, 1), whole(rams, 2), fmaxMhz);
            }
            bestMhz = Math.max(bestMhz, fmaxMhz);
        }
        throw new IllegalStateException("timing is not met: " + bestMhz + " MHz at best in " + PLACEMENTS
                + " placements, for a clock of " + clockMhz + "; try fewer ports or elements");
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
