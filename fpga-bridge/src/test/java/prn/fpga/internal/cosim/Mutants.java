package prn.fpga.internal.cosim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.Tool;
import prn.fpga.internal.wire.CoreSize;

/** Our prn_core, flattened, with faults that yosys has chosen. An input selects one by its number, or none by 0. */
final class Mutants {
    private static final Tool ABC = new Tool("yosys-abc", "yosys");
    private static final Path VERILOG = Cores.TEST_VERILOG.resolve("mutation");

    private final Path folder;
    private final CoreSize size;
    private final List<String> mutations;
    private final Core core;

    Mutants(Path folder, CoreSize size, int count, long seed) throws IOException {
        this.folder = folder;
        this.size = size;
        Cores.copyOurs(folder);
        Path rtl = Files.createDirectory(folder.resolve("rtl"));
        yosys("""
                read_verilog %s
                chparam %s prn_core
                prep -flatten -top prn_core
                # No unknown value is left, which the simulation and the proof could settle differently.
                opt_expr -mux_undef; chtype -map $shiftx $shift; opt_clean
                rename -top mutants
                write_rtlil core.il
                mutate -list %d -seed %d -ctrl mutant 16 1 -o mutations.ys
                script mutations.ys
                opt_clean -purge
                write_verilog -noattr rtl/mutants.v
                """.formatted(String.join(" ", Cores.FILES), parameters(), count, seed));
        mutations = Files.readAllLines(folder.resolve("mutations.ys"));
        Files.copy(VERILOG.resolve("mutant_core.v"), rtl.resolve("prn_core.v"));
        Cores.edit(
                rtl.resolve("prn_core.v"),
                "NUMBER_FILE",
                folder.resolve("number").toString());
        core = Cores.in(rtl, size);
    }

    int count() {
        return mutations.size();
    }

    String describe(int number) {
        return mutations.get(number - 1).replaceAll(".*-mode |-module mutants | -src .*", "");
    }

    /** Returns a core that is this mutant, until the next call. */
    Core select(int number) throws IOException {
        Files.writeString(folder.resolve("number"), Integer.toHexString(number) + "\n");
        return core;
    }

    /** Asks ABC whether any legal inputs, from any contents at power-up, tell a mutant from the original. */
    boolean isProvedEquivalent(int number) throws IOException {
        // The proof has one clock for all registers, and would not see a fault in it.
        if (describe(number).matches(".*-port (WR_)?CLK .*")) {
            return false;
        }
        for (String name : List.of("legal_core.v", "cells.v")) {
            Files.copy(VERILOG.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        yosys("""
                read_rtlil core.il
                %s
                memory_map; opt_clean
                rename -enumerate t:$dff
                techmap -map cells.v
                read_verilog -sv legal_core.v
                chparam %s legal_core
                hierarchy -top legal_core; proc; flatten
                rename -top original; rename -enumerate -pattern legal%% t:$dff
                expose -input w:*.power_up
                delete -port w:mutant
                copy original mutated
                cd original; connect -nomap -set mutant 16'd0; cd
                cd mutated; connect -nomap -set mutant 16'd%d; cd
                write_rtlil pair.il
                """.formatted(mutations.get(number - 1), parameters(), number));
        // Most survivors never change a register. That is far easier to prove, since the two can then share them.
        return proves(
                        "rename -hide w:*; equiv_make original mutated miter; hierarchy -top miter;"
                                + " techmap -map cells.v t:$equiv; delete -output",
                        "read proof.aig; strash; orpos; scleanup; pdr -T 120")
                || proves(
                        "miter -equiv -flatten original mutated miter; hierarchy -top miter",
                        "&read proof.aig; &scorr; &put; pdr -T 600");
    }

    private boolean proves(String miter, String search) throws IOException {
        yosys("read_rtlil pair.il; " + miter + "; techmap; setundef -zero; opt_clean; aigmap; write_aiger proof.aig");
        return ABC.run(folder, List.of("-c", search)).orThrow().contains("Property proved");
    }

    private String parameters() {
        return size.parameters().stream()
                .map(parameter -> "-set " + parameter.replace('=', ' '))
                .collect(Collectors.joining(" "));
    }

    private void yosys(String script) throws IOException {
        Files.writeString(folder.resolve("script.ys"), script);
        Tool.YOSYS.run(folder, List.of("-q", "script.ys")).orThrow();
    }
}
