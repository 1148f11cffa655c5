package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The scripts in bin, on a mock of Ubuntu 22.04: Java 11 is installed, Verilator is version 4, and Chromium has only a
 * stub. A package is a folder that the mock of apt-get copies, and the mocks log their calls.
 */
@Tag("slow")
class ScriptsTest {
    @TempDir
    Path folder;

    private Sandbox box;

    @BeforeEach
    void mockUbuntu() throws Exception {
        box = Sandbox.in(folder);
        box.run("mkdir -p clone/cli/src/main; touch calls clone/pom.xml clone/cli/pom.xml; cp -R '"
                + Prn.ROOT.resolve("bin") + "' clone");
        box.mock("id", "echo 1000");
        box.mock("sudo", "\"$@\"");
        box.mock("apt-get", """
                cd; for last; do :; done; echo "apt-get $last" >>calls
                [ -d "packages/$last" ] && cp -R "packages/$last"/* .""");
        jdk("jdks/11", "11.0.22");
        box.run("ln -s ../jdks/11/bin/java ../jdks/11/bin/javac path");
        jdk("packages/openjdk-17-jdk-headless/jdks/17", "17.0.10");
        box.script("packages/maven/path/mvn", """
                case $2 in --version) echo 'Apache Maven 3.6.3'; exit; esac
                echo "mvn on ${JAVA_HOME##*/}" >>"$HOME/calls"; mkdir -p cli/target; touch cli/target/prn.jar""");
        box.script("packages/verilator/path/verilator", "echo 'Verilator 4.038 2020-07-11'");
        box.script("packages/yosys/path/yosys", "");
        box.mock("chromium-browser", "exit 1");
    }

    /** Its java only logs, unless $REAL asks it to run the product. */
    private void jdk(String home, String version) throws IOException {
        box.script(home + "/bin/javac", "");
        box.script(home + "/bin/java", """
                echo "java %s" >>"$HOME/calls"
                case $1 in -Xshare:dump | -XX:Dump*) exit 1 ;; -XshowSettings*) echo "  java.home = ${0%%/bin/*}" >&2; esac
                if [ -n "$REAL" ]; then while [ "$1" != -jar ]; do shift; done; shift 2; exec jvm "$@"; fi
                """.formatted(version));
        Files.writeString(folder.resolve(home + "/release"), "IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"" + version + "\"");
    }

    private Prn run(String commands) throws Exception {
        return box.run("export PRN_JDKS=$HOME/jdks; : >calls; " + commands);
    }

    /** Runs commands that must succeed, and returns the calls that they made. */
    private List<String> calls(String commands) throws Exception {
        Prn run = run(commands);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return Files.readAllLines(folder.resolve("calls"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "JAVA_HOME=$HOME/jdks/11", "JAVA_HOME=/nowhere"})
    void aNewerJdkIsInstalledAndUsedAndLaterRunsStartOneJvm(String setting) throws Exception {
        assertThat(calls(setting + " clone/bin/prn"))
                .containsSubsequence("apt-get openjdk-17-jdk-headless", "apt-get maven", "mvn on 17", "java 17.0.10")
                .doesNotContain("java 11.0.22", "apt-get openjdk-21-jdk-headless");
        assertThat(calls(setting + " clone/bin/prn")).containsExactly("java 17.0.10");
    }

    @Test
    void theUsersOwnJdkComesFirstEvenBehindAStub() throws Exception {
        jdk("own/21", "21");
        calls("clone/bin/prn");
        assertThat(calls("JAVA_HOME=$HOME/own/21 clone/bin/prn")).containsExactly("java 21");
        box.mock("java", "exec \"$HOME/own/21/bin/java\" \"$@\"");
        assertThat(calls("clone/bin/prn")).containsExactly("java 21", "java 21");
        assertThat(calls("clone/bin/prn")).containsExactly("java 21");
    }

    @Test
    void aLaterJdkServesWhereThereIsNo17() throws Exception {
        jdk("packages/openjdk-21-jdk-headless/jdks/21", "21.0.2");
        assertThat(calls("rm -r packages/openjdk-17*; clone/bin/prn")).contains("mvn on 21");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rm path/apt-get", "rm path/sudo", "rm -r packages"})
    void whatCannotBeInstalledIsNamed(String obstacle) throws Exception {
        Prn run = run(obstacle + "; clone/bin/prn");
        run.assertRefused(3, "please install a JDK, version 17 or later");
        run.assertRefused(3, "please install Maven 3.6.3 or later");
    }

    @Test
    void anOldMavenIsNamed() throws Exception {
        box.script("packages/maven/path/mvn", "echo 'Apache Maven 3.6.0'");
        run("clone/bin/prn").assertRefused(3, "please install Maven 3.6.3 or later");
    }

    @Test
    void toolsThatCannotBeHadDoNotStopTheRest() throws Exception {
        String command = "clone/bin/install-tools chromium verilator z3 yosys";
        Prn run = run(command);
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.err().lines().filter(line -> line.contains("please install")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("snap install chromium"),
                        line -> assertThat(line).contains("Verilator 5 or later"),
                        line -> assertThat(line).contains("package is z3"));
        assertThat(folder.resolve("path/yosys")).exists();

        box.mock("google-chrome", "");
        box.mock("verilator", "echo 'Verilator 5.008 2023-03-04'");
        box.mock("z3", "");
        assertThat(calls(command)).isEmpty();
    }

    @Test
    void theTestScriptChecksItsToolsFirstAndGivesMavenTheNewerJdk() throws Exception {
        run("clone/bin/test").assertRefused(3, "Verilator 5 or later");
        for (String tool :
                "g++ make verilator iverilog ghdl nextpnr-ice40 icepack z3 socat tshark chromium groff ip nft python3"
                        .split(" ", -1)) {
            box.mock(tool, "echo 'Verilator 5.020'");
        }
        box.mock("mvn", "case $2 in --version) echo Apache Maven 3.9.9 ;; *) echo \"on $JAVA_HOME\" >&2; exit 9; esac");
        run("clone/bin/test").assertRefused(9, "jdks/17");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LC_ALL=C", "LANG=POSIX", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
    void accentsWorkInAnyLocale(String locale) throws Exception {
        calls("clone/bin/prn");
        Prn run = run("mv clone dépôt; cd dépôt; echo 0,a,b >café.csv; REAL=1 " + locale
                + " bin/prn run trace café.csv --json --engine cycle --report été.html && test -s été.html");
        assertThat(run.json().get("model").asText()).isEqualTo("trace café.csv");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void theBareJarSaysWhatAccentsNeed() throws Exception {
        run("jvm run trace café.csv").assertRefused(2, "'caf??.csv' is not in the locale's encoding");
        run("mkdir dépôt; cd dépôt; jvm models").assertRefused(0, "set LC_ALL=C.UTF-8");
        run("LC_ALL=C.UTF-8 jvm run trace $(printf 'caf\\351.csv')").assertRefused(2, "UTF-8; rename it");
    }
}
