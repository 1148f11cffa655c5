package prn.cli.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Prn;
import prn.fpga.internal.cosim.Signature;
import prn.fpga.internal.tools.Export;
import prn.fpga.internal.tools.Tool;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;

@Tag("slow")
class ExportCommandTest {
    private static final Tool SHELL = new Tool("sh", "dash");

    @TempDir
    Path folder;

    @Test
    void theNotesOwnCommandsPass() throws IOException {
        assertThat(Prn.run("board export --json", folder).json().get("files")).hasSizeGreaterThan(15);

        assertThat(runBenches()).contains("PASS: prn_gvt", "PASS: prn_core").doesNotContain("FAIL");
    }

    @Test
    void eachBenchFailsForAMistake() throws IOException {
        Prn.run("board export", folder);
        edit("rtl/prn_gvt_port.v", "own && balanced", "own");
        edit("rtl/prn_core.v", ".take(between_input_cycles)", ".take(1'b1)");

        assertThat(runBenches())
                .contains("FAIL: GVT has", "FAIL: the signature")
                .doesNotContain("PASS");
    }

    @Test
    void theBenchsSignatureIsTheModels() {
        Signature model = new Signature(new CoreSize(4, 5), new Signature.Episode(List.of(Operator.values()), 1, 0, 0));

        assertThat(Export.files().get("bench/prn_core_bench.v")).contains("64'h" + Long.toHexString(model.after(5000)));
    }

    @Test
    void nothingIsWrittenOverAUsersWork() throws IOException {
        Path mine = Files.writeString(folder.resolve("README.md"), "mine");

        Prn.run("board export", folder).assertRefused(2, "README.md is there already");
        Prn.run("board export", mine).assertRefused(2, "is not a folder");

        assertThat(folder.toFile().list()).containsExactly("README.md");
        assertThat(mine).hasContent("mine");
        assertThat(Prn.run("board export", folder.resolve("a/b")).exitCode()).isZero();
        assertThat(Prn.run("board export", folder.resolve("a/b")).exitCode()).isZero();
    }

    private String runBenches() throws IOException {
        String note = Files.readString(folder.resolve("README.md"));
        String commands = note.replaceFirst("(?s).*```sh\n(.*?)```.*", "$1");
        return SHELL.run(folder, List.of("-ec", commands)).orThrow();
    }

    private void edit(String file, String right, String wrong) throws IOException {
        String text = Files.readString(folder.resolve(file));
        assertThat(text).contains(right);
        Files.writeString(folder.resolve(file), text.replace(right, wrong));
    }
}
