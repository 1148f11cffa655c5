package prn.cli.internal.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import prn.cli.internal.Prn;
import prn.cli.internal.Sandbox;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.tools.VirtualBoard;
import prn.fpga.internal.wire.CoreSize;

/** The board commands on systems that are not as they should be. Each needs a JVM of its own. */
@ExtendWith(TestCache.class)
@Tag("slow")
class HostSystemTest {
    private static final String FOLDERS = "-Djava.io.tmpdir=tmp -Duser.home=home";

    @TempDir
    Path folder;

    private Sandbox box;

    @BeforeEach
    void makeFolders() throws Exception {
        box = Sandbox.in(folder);
        box.run("mkdir tmp home");
    }

    private Prn run(String options, String line) throws Exception {
        return box.run("OPTS='" + FOLDERS + " " + options + "' jvm " + line);
    }

    /** The null device is refused only once the library has been loaded and has tried it. */
    @Test
    void theSerialLibraryLeavesSharedFoldersAloneAndNothingBehind() throws Exception {
        box.run("""
                mkdir precious; touch precious/file
                for shared in tmp/jSerialComm home/.jSerialComm; do
                  mkdir -p $shared/2.11.4; echo planted >$shared/2.11.4/libjSerialComm.so
                  ln -s "$PWD/precious" $shared/link
                done
                """);
        String listing = "find precious tmp home; cat tmp/*/*/*.so home/.j*/*/*.so";
        String before = box.run(listing).out();
        assertThat(before).contains("precious/file", "planted");

        run("", "board test /dev/null").assertRefused(3, "is not a serial port");
        assertThat(box.run(listing).out()).isEqualTo(before);
        for (List<String> failing :
                List.of(List.of("-Dos.arch_full=none", "test /dev/null"), List.of("-Dos.name=SunOS", "list"))) {
            run(failing.get(0), "board " + failing.get(1)).assertRefused(3, "cannot load the serial library");
            assertThat(box.run(listing).out()).isEqualTo(before);
        }
    }

    @Test
    void eitherFolderWillDoForTheSerialLibrary() throws Exception {
        Files.delete(folder.resolve("tmp"));
        run("", "board test /dev/null").assertRefused(3, "is not a serial port");
        Files.move(folder.resolve("home"), folder.resolve("tmp"));
        run("", "board test /dev/null").assertRefused(3, "is not a serial port");
        Files.delete(folder.resolve("tmp"));
        run("", "board test /dev/null").assertRefused(3, "neither tmp nor home can be written to");
    }

    @Test
    void aRateThatTheDriverDidNotTakeIsNamed() throws Exception {
        try (VirtualBoard board = new VirtualBoard(Core.ours(new CoreSize(4, 4)), 0, 1, note -> {})) {
            String line = "board test --round-trips 1 --cycles 1 --json " + board.port();
            box.mock("stty", "echo 9600");
            run("", line).assertRefused(3, "cannot be set to 2000000 baud: its driver chose 9600");
            box.mock("stty", "echo 0");
            assertThat(run("", line).json().get("wrongAnswers").asInt()).isZero();
        }
    }

    @Test
    void theVirtualBoardNeedsLinux() throws Exception {
        for (String line : List.of("board virtual", "board test virtual", "run phold --board virtual")) {
            run("-Dos.name=FreeBSD", line)
                    .assertRefused(3, "needs Linux, for its pseudo-terminal, and this is FreeBSD");
        }
    }

    /** A mock of nextpnr reports each of these frequencies in turn. */
    @ParameterizedTest
    @CsvSource({"66 70, 67.5", "66 66 64, 60", "40 39, 36"})
    void aDesignThatMissesItsClockIsPlacedAgainOrSlowed(String fmaxes, double clockMhz) throws Exception {
        mockFpgaTools(fmaxes, 4000);

        JsonNode built = run("", "board build hx8k --json").json();

        assertThat(built.get("clockMhz").asDouble()).isEqualTo(clockMhz);
        assertThat(folder.resolve("prn-hx8k.bin")).content().contains("CLOCK_HZ " + Math.round(clockMhz * 1e6));
    }

    @Test
    void aDesignThatIsTooSlowOrTooLargeGetsNoBitstream() throws Exception {
        mockFpgaTools("11", 4000);
        run("", "board build hx8k").assertRefused(1, "timing is not met: only 11.0 MHz");
        mockFpgaTools("80", 9000);
        run("", "board build hx8k").assertRefused(2, "needs 9000 logic cells, and the hx8k has 7680");

        assertThat(folder.resolve("prn-hx8k.bin")).doesNotExist();
    }

    /** The bitstream is what yosys was last told. */
    private void mockFpgaTools(String fmaxes, int cells) throws Exception {
        box.mock("yosys", "echo \"$@\" >netlist.json");
        box.mock("nextpnr-ice40", """
                while [ "$1" != --seed ]; do shift; done; seed=$2; set -- %s; shift $((seed - 1))
                echo "ICESTORM_LC: %d/ 7680 ICESTORM_RAM: 24/ 32"; echo "Max frequency for clock 'clk': $1 MHz"
                """.formatted(fmaxes, cells));
        box.mock("icepack", "read -r told <netlist.json; echo \"$told\" >packed.bin");
    }

    @Test
    void anOldVerilatorIsNamedBeforeAnyBuild() throws Exception {
        box.mock("verilator", "echo 'perl: warning: Setting locale failed.' >&2; echo 'Verilator 4.038 2020-07-11'");
        box.mock("make", "exit 1");
        box.mock("g++", "exit 1");
        Prn run = run("", "board test virtual");
        run.assertRefused(3, "Verilator 5 or later is needed, and this is Verilator 4.038");
        assertThat(run.err()).doesNotContain("building");
    }
}
