package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;

/** An exception in a user's code is reported as that, with its method, file and line, wherever and however the code runs. */
@Tag("slow")
class UsersSlipsTest {
    private static final String PARSES = "Integer.parseInt(\"#\");";
    private static final String CANNOT_PARSE = "threw java.lang.NumberFormatException: For input string: \"#\"";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "prepare | public void prepare(RunContext context) { SLIP }",
                "lookahead | public long lookahead() { SLIP return 1; }",
                "ticksPerUnit | public long ticksPerUnit() { SLIP return 1; }",
                "sendsTo | public int[] sendsTo(int lp) { SLIP return null; }",
                "results | public Map<String, Object> results(FinalState state) { SLIP return Map.of(); }",
                "creating M | public M() { SLIP }"
            })
    void inAnyMethodOfAModel(String method, String member) {
        Path model = Models.write(folder, member.replace("SLIP", PARSES), "");
        Prn run = Prn.run("run --engine cycle --sync elastic --end 9", model);
        run.assertRefused(1, CANNOT_PARSE + " (M.java:4)");
        assertThat(run.err()).startsWith("prn: " + method).hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--engine sequential", "--engine cycle", "--engine threads", "--processes 2"})
    void inAnEventOnAnyMachine(String machine) {
        Path model = Models.write(folder, "", "if (lp.id() == 5) " + PARSES);
        assertThat(Prn.run("run " + machine, model).err())
                .isEqualToIgnoringNewLines("prn: LP 5, at time 1, " + CANNOT_PARSE + " (M.java:8)");
    }

    /** Only the last host slips, so with two processes the failure has to travel. */
    @ParameterizedTest
    @ValueSource(strings = {"--engine cycle", "--engine threads", "--processes 2"})
    void inAnAlgorithmOnAnyMachine(String machine) throws IOException {
        for (String slip : List.of(
                PARSES,
                "new java.util.ArrayDeque<>().remove();",
                "throw new IllegalArgumentException(\"mine\");",
                "throw new AssertionError();")) {
            Prn run = Prn.run("run phold " + machine + " --gvt", algorithm(slip));
            run.assertRefused(1, "step() threw java.");
            assertThat(run.err().strip()).endsWith(" (G.java:8)").hasLineCount(1);
        }
    }

    @Test
    void inAnAlgorithmUnderVerification() throws IOException {
        Prn run = Prn.run("verify --tries 20 --save", folder.resolve("found.json"), "--gvt", algorithm(PARSES));
        assertThat(run.out()).contains(CANNOT_PARSE + " (G.java:8)");
        assertThat(run.exitCode()).isEqualTo(1);
    }

    @Test
    void inAnAlgorithmThatIsBeingSetUpForVerification() throws IOException {
        Path source = algorithm("");
        Files.writeString(
                source,
                Files.readString(source)
                        .replace(
                                "{ return new",
                                "{ if (true) throw new IllegalArgumentException(\"mine\"); return new"));
        Prn.run("verify --tries 5 --gvt", source)
                .assertRefused(1, "newAgent() threw java.lang.IllegalArgumentException: mine (G.java:3)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "enum E { A; E() { SLIP } } @Parameter(\"E\") E e;",
                "static class T { static int n; static { SLIP } } public void prepare(RunContext context) { T.n++; }"
            })
    void inAnInitialiser(String members) {
        Prn.run("run", Models.write(folder, members.replace("SLIP", PARSES), ""))
                .assertRefused(1, CANNOT_PARSE + " (M.java:4)");
    }

    @Test
    void withNoStackTrace() {
        Prn.run(
                        "run",
                        Models.write(
                                folder,
                                "static class X extends RuntimeException { X() { super(\"mine\", null, false, false); } }"
                                        + " public long ticksPerUnit() { throw new X(); }",
                                ""))
                .assertRefused(1, "your code threw M$X: mine");
    }

    @Test
    void inASweep() {
        Path model = Models.write(folder, "public void prepare(RunContext context) { " + PARSES + " }", "");
        Prn.run("measure --pairs 2,3 --out", folder.resolve("out"), model)
                .assertRefused(1, "prepare() " + CANNOT_PARSE + " (M.java:4)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "throw new IllegalArgumentException(\"--rate is too high\"); | 2 | prn: --rate is too high (M.java:4)",
                "Distribution.exponential(-1); | 2 | (M.java:4)",
                "throw new java.io.UncheckedIOException(new java.io.IOException(\"gone\")); | 3 | gone (M.java:4)"
            })
    void whatAModelThrowsOnPurposeKeepsItsExitCode(String statement, int exitCode, String message) {
        Path model = Models.write(folder, "public void prepare(RunContext context) { " + statement + " }", "");
        Prn.run("run", model).assertRefused(exitCode, message);
    }

    @Test
    void prnsOwnRefusalNamesNoLine() {
        assertThat(Prn.run("run --pairs 0", Models.write(folder, "", "")).err())
                .isEqualToIgnoringNewLines("prn: --pairs must be from 1 to 4096, not 0");
    }

    private Path algorithm(String slip) throws IOException {
        return Files.writeString(folder.resolve("G.java"), """
                import prn.gvt.*;
                public class G implements GvtAlgorithm {
                  public GvtAgent newAgent(GvtHost host) { return new GvtAgent() {
                    public long sent(Envelope message) { return 0; }
                    public void received(Envelope message) {}
                    public long gvt() { return 0; }
                    public boolean step() {
                      if (host.id() == host.hosts() - 1) { %s }
                      return true;
                    } }; }
                }
                """.formatted(slip));
    }
}
