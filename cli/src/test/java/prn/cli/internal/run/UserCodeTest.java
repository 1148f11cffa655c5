package prn.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.Models;
import prn.cli.internal.Prn;

class UserCodeTest {
    private static final Path EXAMPLES = Prn.ROOT.resolve("docs/examples");

    @TempDir
    Path folder;

    private Path reporting(Path place, String key, String value) throws IOException {
        return Models.write(
                Files.createDirectories(place),
                "public Map<String, Object> results(FinalState s) { return Map.of(\"" + key + "\", " + value + "); }",
                "");
    }

    private static JsonNode results(Path file) {
        return Prn.run("run --engine sequential --json", file).json().get("results");
    }

    @Test
    void aModelFindsTheSourcesBesideItAndOnlyThoseThatItNeeds() throws IOException {
        Path model = reporting(folder, "n", "Link.DELAY");
        Files.writeString(
                folder.resolve("Link.java"),
                "class Link { static final int DELAY = util.Units.K; }",
                StandardCharsets.UTF_16);
        Files.writeString(
                Files.createDirectory(folder.resolve("util")).resolve("Units.java"),
                "package util; public class Units { public static int K = 5; }");
        Files.writeString(folder.resolve("Unrelated.java"), "not Java");
        assertThat(results(model)).hasToString("{\"n\":5}");
        Files.writeString(folder.resolve("Link.java"), "class Link {\n static final int DELAY = ; }");
        Prn.run("run", model).assertRefused(2, "Link.java, line 2");
    }

    @Test
    void packagesAreWhereJavacWouldLook() throws IOException {
        Path model = reporting(folder.resolve("org/net"), "n", "Link.DELAY + org.Units.K");
        Files.writeString(model, "package org.net; " + Files.readString(model));
        Files.writeString(model.resolveSibling("Link.java"), "package org.net; class Link { static int DELAY = 1; }");
        Files.writeString(
                folder.resolve("org/Units.java"), "package org; public class Units { public static int K = 5; }");
        assertThat(results(model)).hasToString("{\"n\":6}");
    }

    @Test
    void aFileBesideAModelThatNeedsNoneHidesNothing() throws IOException {
        Files.writeString(folder.resolve("Event.java"), "class Event {}");
        assertThat(results(reporting(folder, "n", "1"))).hasToString("{\"n\":1}");
    }

    @Test
    void aSavedRunIsNotReusedOnceAFileBesideItsModelHasChanged() throws IOException {
        Path model = Models.write(folder, "", "lp.add(0, Link.DELAY);");
        for (int[] delayAndReused : new int[][] {{1, 0}, {1, 1}, {2, 0}}) {
            Files.writeString(
                    folder.resolve("Link.java"), "class Link { static int DELAY = " + delayAndReused[0] + "; }");
            assertThat(Prn.run("measure --seeds 1 --json --out", folder.resolve("out"), model)
                            .json()
                            .get("reusedRuns")
                            .asInt())
                    .isEqualTo(delayAndReused[1]);
        }
    }

    @Test
    void aLegacyEncodingIsReadWithAWarning() throws IOException {
        Path model = reporting(folder, "coût", "1");
        Files.writeString(model, Files.readString(model), Charset.forName("windows-1252"));
        Prn prn = Prn.run("run --json", model);
        assertThat(prn.json().get("results").has("coût")).isTrue();
        assertThat(prn.err()).contains("read as Windows-1252").hasLineCount(1);
    }

    @Test
    void aJarServesAModelAnAlgorithmOrBoth() throws IOException {
        Path example = EXAMPLES.resolve("QueueNetwork.java");
        Path classes = folder.resolve("classes");
        Path jar = folder.resolve("my code.jar");
        tool(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                example.toString(),
                EXAMPLES.resolve("Ledger.java").toString());
        tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        String run = "run --end 100 --engine cycle --json ";
        JsonNode digest = Prn.run(run.strip(), example).json().get("digest");
        for (String gvt : new String[] {"afa2p", "mattern", "Ledger"}) {
            assertThat(Prn.run(run + "QueueNetwork --gvt " + gvt + " --jar", jar)
                            .json()
                            .get("digest"))
                    .isEqualTo(digest);
        }
        assertThat(Prn.run(run + "--gvt Ledger --jar", jar, example).json().get("digest"))
                .isEqualTo(digest);
        assertThat(Prn.run(run + "phold --lps 8 --gvt Ledger --jar", jar)
                        .json()
                        .get("gvt")
                        .asText())
                .isEqualTo("Ledger");
        Prn.run("run Nothing --jar", jar).assertRefused(2, "has no class Nothing");
        Prn.run("run phold --jar", jar).assertRefused(2, "has no class phold");
        Prn.run("verify --jar", jar).assertRefused(2, "has no class afa2p");
        Prn.run("run X --jar", Files.writeString(folder.resolve("x.jar"), "x")).assertRefused(2, "not a jar");
    }

    private static void tool(String name, String... args) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
                .isZero();
    }
}
