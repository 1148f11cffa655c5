package prn.fpga.internal.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.fpga.internal.cosim.Switchable.Fault;
import prn.fpga.internal.cosim.Switchable.Site;
import prn.fpga.internal.link.Board;
import prn.fpga.internal.link.Connection;
import prn.fpga.internal.link.KnownAnswers;
import prn.fpga.internal.tools.Core;
import prn.fpga.internal.wire.CoreSize;

/** The mistakes that designers make, which need several conditions at once and so are beyond yosys's mutants. */
@Tag("slow")
class SeededFaultsTest {
    private static final Site WRITE = new Site("prn_core.v", ".write(", "in_write[p])");
    private static final Site ELEMENT = new Site("prn_core.v", ".write_element(", "in_element)");
    private static final Site COMMIT = new Site("prn_core.v", ".commit(", "in_commit[p])");
    private static final Site TAKE = new Site("prn_core.v", ".take(", "out_take)");
    private static final Site TICK = new Site("prn_core.v", ".tick(", "tick)");
    private static final Site IN_RESET = new Site("prn_core.v", ".reset(", "reset),\n          .write");
    private static final Site TREE_RESET = new Site("prn_core.v", ".reset(", "reset),\n      .tick");
    private static final Site OUT_RESET = new Site("prn_core.v", ".reset(", "reset),\n      .write");
    private static final Site COMPLETE = new Site("prn_core.v", "complete <= ", "!reset");
    private static final Site UPCOMING = new Site("prn_core.v", "upcoming = ", "reset ?");
    private static final Site IN_TAKE = new Site("prn_core.v", ".take(", "between_input_cycles)");
    private static final Site SWAP = new Site("prn_banks.v", "swap = ", "take &&");
    private static final Site NEGATIVE = new Site("prn_alu.v", "negative = ", "lower_value");
    private static final Site SUM = new Site("prn_alu.v", "SUM: value <= ", "total");

    private static final List<Fault> FAULTS = List.of(
            new Fault("no write on a tick", WRITE, "in_write[p] && !tick"),
            new Fault("no write with the port's commit", WRITE, "in_write[p] && !in_commit[p]"),
            new Fault("no write with another's commit", WRITE, "in_write[p] && (in_commit & ~(1 << p)) == 0"),
            new Fault("no broadcast", WRITE, "in_write[p] && (in_write & ((1 << p) - 1)) == 0"),
            new Fault("no second write of an element", WRITE, "in_write[p] && !(p == 0 && again)"),
            new Fault("an idle bus is stored", WRITE, "in_write[p] || in_write == 0 && tick && out_take"),
            new Fault("elements come in order", ELEMENT, "in_write == 1 && written == 0 ? 0 : in_element"),
            new Fault("no commit on a tick", COMMIT, "in_commit[p] && !tick"),
            new Fault("one commit at a time", COMMIT, "in_commit[p] && (in_commit & ((1 << p) - 1)) == 0"),
            new Fault("no commit with the port's write", COMMIT, "in_commit[p] && !in_write[p]"),
            new Fault("no commit with another's write", COMMIT, "in_commit[p] && (in_write & ~(1 << p)) == 0"),
            new Fault("not everything at once", COMMIT, "in_commit[p] && !(&{in_commit, in_write, tick, out_take})"),
            new Fault("a vector is taken at any time", IN_TAKE, "1'b1"),
            new Fault("an old bank comes back", SWAP, "take && (fresh || commit || !blank && write_value[5:0] == 9)"),
            new Fault("no input under load", IN_TAKE, "between_input_cycles && load < 100"),
            new Fault("no take on a tick", TAKE, "out_take && !tick"),
            new Fault("no take as an output completes", TAKE, "out_take && !complete"),
            new Fault("a take comes again", TAKE, "out_take || took"),
            new Fault("a commit outlives a reset", IN_RESET, "reset && !in_commit[p]"),
            new Fault("a write outlives a reset", IN_RESET, "reset && !in_write[p]"),
            new Fault("a tick outlives a reset", TREE_RESET, "reset && !tick"),
            new Fault("a take outlives a reset", OUT_RESET, "reset && !out_take"),
            new Fault("an output outlives a reset", COMPLETE, "emerged && leaving == last_element"),
            new Fault("a reset lasts one edge", TREE_RESET, "reset && !was_reset"),
            new Fault("a reset lasts an edge more", TREE_RESET, "reset || was_reset"),
            new Fault("300 ticks in a row", TICK, "tick && streak != 300"),
            new Fault("a count of ticks wraps", UPCOMING, "reset || tick && &ticks ? 0 : tick ? following : entering"),
            new Fault("a count of commits wraps", COMMIT, "in_commit[p] && !(p == 0 && commits[16])"),
            new Fault("a long pause loses the vectors", IN_RESET, "reset || &idle"),
            new Fault(
                    "low halves compare as signed",
                    NEGATIVE,
                    "$signed(lower_value ^ 1 << 31) < $signed(higher_value ^ 1 << 31) || op == MIN && lower_value == higher_value"),
            new Fault("a parked reader is forgotten", TAKE, "out_take && parked < 1000"),
            new Fault("a count of untaken outputs wraps", TAKE, "out_take && untaken != 1024"),
            new Fault("a silent port is dropped", IN_RESET, "reset || p == watched && silence == 65535"),
            new Fault(
                    "the first write after a rest is lost", WRITE, "in_write[p] && !(p == 2 && idle > 1000 && !tick)"),
            new Fault("a comparison overflows", NEGATIVE, "total[63]"),
            new Fault(
                    "a carry across 40 bits is lost",
                    SUM,
                    "total ^ 64'(&(lower_value[49:10] ^ higher_value[49:10]) && total[49:10] == 0) << 50"),
            new Fault(
                    "two least values sum wrongly",
                    SUM,
                    "total | 64'(lower_value == 1 << 63 && higher_value == 1 << 63)"));

    /** What the faults remember. */
    private static final String STATE = """
            reg was_reset, took;
            reg [15:0] ticks, idle, streak;
            reg [16:0] commits;
            reg [3:0] written;
            reg [19:0] parked, untaken, silence, load;
            reg [1:0] selected, watched;
            wire again = written[in_element] && !in_commit[0];
            always @(posedge clk) begin
              {was_reset, took, selected} <= {reset, out_take, out_element};
              parked <= reset || selected != out_element ? 0 : parked + 1;
              untaken <= reset ? 0 : (out_take ? 0 : untaken) + complete;
              silence <= reset || in_commit[watched] ? 0 : silence + tick;
              watched <= watched + (reset || in_commit[watched]);
              load <= reset || in_write == 0 ? 0 : load + 1;
              ticks <= reset ? 0 : ticks + tick;
              commits <= reset ? 0 : commits + in_commit[0];
              streak <= tick && !reset ? streak + 1 : 0;
              idle <= |{reset, tick, in_write, in_commit, out_take} ? 0 : idle + 1;
              written <= reset ? 0 : (in_commit[0] ? 0 : written) | in_write[0] << in_element;
            end
            """;

    private static final CoreSize SIZE = new CoreSize(4, 4);

    @TempDir
    static Path folder;

    private static Switchable faults;
    private static Core core;

    @BeforeAll
    static void seedFaults() throws IOException {
        Cores.copyOurs(folder);
        Cores.edit(folder.resolve("prn_core.v"), "\n);\n", "\n);\n" + STATE);
        faults = new Switchable(folder, FAULTS);
        core = Cores.in(folder, SIZE);
    }

    @Test
    void withNoneOnEveryCheckPasses() throws IOException {
        faults.select(null);

        assertThat(Cores.compare(core, false, 1).mismatch()).isNull();
        assertThat(selfTest(100_000, Latency.OURS)).isEqualTo(new SelfTest.Result(100_000, 0, null, true));
        Comparison any = underAnyLatency(30_000);
        assertThat(any.mismatch()).isNull();
        assertThat(any.latency()).isInstanceOfSatisfying(SeenLatency.Varying.class, seen -> {
            assertThat(seen.worstCycles()).isEqualTo(SIZE.settlingCycles());
            assertThat(seen.outputs()).isGreaterThan(10_000);
            assertThat(seen.undecided()).isZero();
        });
    }

    @ParameterizedTest
    @FieldSource("FAULTS")
    void isCaughtAtTheOutputAlone(Fault fault) throws IOException {
        faults.select(fault);

        assertThat(Cores.compare(core, false, 1).mismatch()).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({
        "no write on a tick, no choice of whole vectors",
        "a commit outlives a reset, no choice of whole vectors",
        "a carry across 40 bits is lost, no choice of whole vectors",
        "no commit on a tick, has not come through in",
        "a vector is taken at any time, torn",
        "a take comes again, without a take"
    })
    void isCaughtUnderAnyLatencyForItsReason(String name, String reason) throws IOException {
        faults.selectNamed(name);

        assertThat(underAnyLatency(Cores.DEFAULT_CYCLES).mismatch().reason()).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "one commit at a time",
                "no commit on a tick",
                "not everything at once",
                "a vector is taken at any time",
                "an old bank comes back",
                "no take as an output completes",
                "a parked reader is forgotten",
                "low halves compare as signed",
                "a carry across 40 bits is lost"
            })
    void theBoardsSelfTestFindsItsFirstBadCycle(String name) throws IOException {
        faults.selectNamed(name);

        SelfTest.Fault fault = selfTest(100_000, Latency.OURS).fault();

        assertThat(fault.wrongBits()).isNotZero();
        assertThat(selfTest(fault.cycle(), Latency.OURS).fault()).isEqualTo(fault);
        assertThat(selfTest(fault.cycle() - 1, Latency.OURS).passed()).isTrue();
    }

    @Test
    @Tag("long")
    void aCoreThatStarvesUnderLoadIsCaughtUnderAnyLatency() throws IOException {
        isCaughtUnderAnyLatencyForItsReason("no input under load", "has not come through");
    }

    @Test
    void aSelfTestOfSettledOutputsStillFindsALostVector() throws IOException {
        faults.selectNamed("no commit on a tick");

        assertThat(selfTest(100_000, Latency.ANY).fault()).isNotNull();
    }

    @Test
    @Tag("long")
    void twoFarPortsOfAWideCoreMeet(@TempDir Path wide) throws IOException {
        Cores.copyOurs(wide);
        Cores.edit(wide.resolve("prn_core.v"), "in_commit[p])", "in_commit[p] && !(p == 33 && in_commit[1] && tick))");
        assertThat(Cores.compare(wide, new CoreSize(34, 2, 8, 8), false, 1).mismatch())
                .isNotNull();
    }

    private static Comparison underAnyLatency(long cycles) {
        return Cores.drive(core, new Comparison(cycles, false, Latency.ANY), 1);
    }

    private static SelfTest.Result selfTest(long cycles, Latency allowed) {
        try (Board board = new Connection(Connection.VIRTUAL).connect(() -> core, note -> {})) {
            KnownAnswers.ask(board);
            return new SelfTest(board, 1, () -> false).run(cycles, allowed);
        }
    }
}
