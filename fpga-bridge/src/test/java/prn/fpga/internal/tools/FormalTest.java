package prn.fpga.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unbounded proofs: yosys turns the RTL and its specification into a circuit, and its ABC finds an invariant. */
@Tag("slow")
class FormalTest {
    private static final Tool ABC = new Tool("yosys-abc", "yosys");

    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws IOException {
        Sources.core().writeTo(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "banks_proof, -set FOLDED 0",
        "banks_proof, -set FOLDED 1",
        "tree_proof, -set PORTS 5",
        "tree_proof, -set PORTS 4 -set VALUE_BITS 4",
        "tree_proof, -set PORTS 3 -set FOLDED 1",
        "tree_proof, -set PORTS 2 -set VALUE_BITS 8 -set FOLDED 1",
        "tree_proof, -set PORTS 2 -set VALUE_BITS 64 -set TAG_BITS 64"
    })
    void holdsForEver(String proof, String parameters) throws IOException {
        assertThat(prove(proof, parameters)).contains("Property proved");
    }

    /** Shows that the assumptions leave the proofs something to find. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "banks_proof; -set FOLDED 0; prn_banks.v; commit ? latest : writer; commit ? reader : writer",
                "banks_proof; -set FOLDED 0; prn_banks.v; take && (fresh || commit); take",
                "banks_proof; -set FOLDED 1; prn_banks.v; blank && !swap ? ZEROS; blank ? ZEROS",
                "tree_proof; -set PORTS 3 -set FOLDED 1; prn_alu.v; low[LOW] ? carried : high; high",
                "tree_proof; -set PORTS 5; prn_alu.v; op == MAX}; op != SUM}",
                "tree_proof; -set PORTS 5; prn_tree.v; .op(rows[ROW].row_op); .op(op)"
            })
    void failsForASeededBug(String proof, String parameters, String file, String right, String wrong)
            throws IOException {
        String source = Files.readString(folder.resolve(file));
        assertThat(source).contains(right);
        Files.writeString(folder.resolve(file), source.replace(right, wrong));
        assertThat(prove(proof, parameters)).contains("was asserted in frame");
    }

    private String prove(String proof, String parameters) throws IOException {
        Files.copy(Folders.TEST_VERILOG.resolve(proof + ".v"), folder.resolve("proof.v"));
        String script = "read_verilog -formal prn_alu.v prn_tree.v prn_banks.v proof.v; chparam " + parameters + " "
                + proof + "; prep -flatten -top " + proof + "; memory_map; techmap; setundef -undriven -anyseq;"
                + " opt -fast -keepdc; dffunmap; aigmap; opt_clean; write_aiger -zinit proof.aig";
        Tool.YOSYS.run(folder, List.of("-q", "-p", script)).orThrow();
        return ABC.run(folder, List.of("-c", "read proof.aig; fold; strash; scorr; pdr -T 100"))
                .orThrow();
    }
}
