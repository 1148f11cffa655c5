package prn.cli.internal.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.Terminal;
import prn.fpga.internal.tools.Export;
import prn.text.internal.Formats;
import prn.text.internal.Json;
import prn.text.internal.Texts;

/** {@code prn board export}. */
@Command(
        name = "export",
        description = "Write the RTL, its test benches and a note, for use in your own project.",
        footer = {"", "Examples:", "  prn board export my-project/prn"})
final class ExportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "It is made if need be. No file in it is overwritten.")
    private Path folder = Path.of("");

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Map<String, String> files = Export.files();
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                requireFree(folder.resolve(file.getKey()), file.getValue().getBytes(UTF_8));
            }
            for (Map.Entry<String, String> file : files.entrySet()) {
                Path path = folder.resolve(file.getKey());
                Files.createDirectories(path.toAbsolutePath().getParent());
                Files.writeString(path, file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write into " + folder + ": " + Texts.reason(e), e);
        }
        terminal.result(
                Json.object("folder", folder.toString(), "files", List.copyOf(files.keySet())),
                () -> "Wrote " + Formats.count(files.size(), "file") + ". Begin with " + folder.resolve("README.md")
                        + ".");
    }

    private static void requireFree(Path path, byte[] content) throws IOException {
        for (Path above = path.getParent(); above != null; above = above.getParent()) {
            if (Files.exists(above) && !Files.isDirectory(above)) {
                throw new IllegalArgumentException(above + " is not a folder");
            }
        }
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                && !(Files.isRegularFile(path)
                        && Files.size(path) == content.length
                        && Arrays.equals(Files.readAllBytes(path), content))) {
            throw new IllegalArgumentException(path + " is there already, and differs; nothing was written");
        }
    }
}
