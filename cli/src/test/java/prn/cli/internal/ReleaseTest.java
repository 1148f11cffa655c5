package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import prn.cli.internal.board.TestCache;
import prn.text.internal.Values;

/** All that each release promised still holds: {@link Contract} recorded it, and the release wrote the files. */
@ExtendWith(TestCache.class)
class ReleaseTest {
    /** The first is the commit 6d5db42, and the second 630da43. */
    private static final int RELEASES = 2;

    static IntStream releases() {
        return IntStream.rangeClosed(1, RELEASES);
    }

    @ParameterizedTest
    @MethodSource("releases")
    @Tag("slow")
    void theApi(int release) throws IOException {
        assertKept("the API", Contract.beginning("api ", Contract.recorded(release)), Contract.api());
    }

    /** One default has changed on purpose. Which threads run a model has no effect on what it commits. */
    @ParameterizedTest
    @MethodSource("releases")
    void theFlags(int release) throws IOException {
        assertKept(
                "the help",
                Contract.beginning("flag ", Contract.recorded(release)).stream()
                        .map(line -> line.replace("--threading defaults to dedicated", "--threading defaults to auto"))
                        .toList(),
                Contract.flags());
    }

    /** The record has the defaults that the help gives. A run's flags write their own; the rest are checked here. */
    @Test
    void theHelpGivesTheTrueDefaults() {
        assertTrueDefaults(Main.commandLine(name -> true));
    }

    private static void assertTrueDefaults(CommandLine command) {
        for (OptionSpec option : command.getCommandSpec().options()) {
            Matcher stated = Contract.DEFAULT.matcher(
                    "      " + option.longestName() + "= " + String.join(" ", option.description()));
            if (option.initialValue() instanceof Number number && stated.find()) {
                assertThat(Values.text(number)).as(option.longestName()).isEqualTo(stated.group(3));
            }
        }
        command.getSubcommands().values().forEach(ReleaseTest::assertTrueDefaults);
    }

    @ParameterizedTest
    @MethodSource("releases")
    @Tag("slow")
    void theAnswers(int release, @TempDir Path temporary) throws IOException {
        Path folder = temporary.toRealPath();
        Archives.unpack(Files.newInputStream(Contract.RECORDS.resolve("release-" + release + ".zip")), folder);
        try (DirectoryStream<Path> sources = Files.newDirectoryStream(Contract.RECORDS, "*.java")) {
            for (Path source : sources) {
                Files.copy(source, folder.resolve(source.getFileName()));
            }
        }
        try (Answers answers = new Answers(folder)) {
            assertAll(Contract.promises(release).stream()
                    .map(promise -> () -> assertKept(promise.step(), promise.lines(), answers.to(promise.step()))));
        }
    }

    private static void assertKept(String subject, List<String> promised, Set<String> now) {
        assertThat(promised).isNotEmpty();
        assertThat(promised.stream().filter(line -> !now.contains(line)))
                .as("what no longer holds of %s", subject)
                .isEmpty();
    }
}
