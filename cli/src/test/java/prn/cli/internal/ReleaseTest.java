package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import prn.cli.internal.board.TestCache;

/** All that the first release promised still holds: {@link Contract} recorded it, and the release wrote the files. */
@ExtendWith(TestCache.class)
class ReleaseTest {
    @TempDir
    static Path folder;

    private static List<String> recorded() throws IOException {
        return Files.readAllLines(Prn.ROOT.resolve("cli/src/test/resources/prn/cli/internal/release-1.txt"));
    }

    @BeforeAll
    static void unpackStoredFiles() throws IOException {
        Archives.unpack(ReleaseTest.class.getResourceAsStream("release-1.zip"), folder);
    }

    @Test
    void theApi() throws IOException {
        assertKept(recorded().stream().filter(line -> line.startsWith("api ")).toList(), Contract.api());
    }

    @Test
    void theFlags() throws IOException {
        assertKept(recorded().stream().filter(line -> line.startsWith("flag ")).toList(), Contract.flags());
    }

    /** In the order recorded, since some read what others have written. */
    @TestFactory
    Stream<DynamicTest> theAnswers() throws IOException {
        List<String> lines = recorded();
        return IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).startsWith(Contract.COMMAND))
                .mapToObj(index -> {
                    String command = lines.get(index).substring(Contract.COMMAND.length());
                    List<String> promised = lines.stream()
                            .skip(index + 1L)
                            .takeWhile(line -> line.startsWith(" "))
                            .toList();
                    return DynamicTest.dynamicTest(
                            command,
                            () -> assertTimeoutPreemptively(
                                    Duration.ofMinutes(2),
                                    () -> assertKept(promised, Contract.answers(command, folder))));
                });
    }

    private static void assertKept(List<String> promised, Set<String> now) {
        assertThat(promised).isNotEmpty();
        assertThat(promised.stream().filter(line -> !now.contains(line)))
                .as("promises that no longer hold")
                .isEmpty();
    }
}
