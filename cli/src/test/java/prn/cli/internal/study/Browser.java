package prn.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import prn.cli.internal.Prn;

/** Headless Chromium or Chrome, from the PATH. */
public final class Browser {
    /** Picks each alternative and then the first one shown, points at every chart, and hides and shows every line. */
    private static final String READER = """
            <script>
            for (const select of document.querySelectorAll("select")) {
              for (const index of [...Array(Math.min(12, select.length)).keys(), select.selectedIndex]) {
                select.selectedIndex = index;
                select.dispatchEvent(new Event("change"));
              }
            }
            for (const chart of document.querySelectorAll(".u-over, canvas.hosts")) {
              const box = chart.getBoundingClientRect();
              chart.dispatchEvent(new MouseEvent("mousemove", { clientX: box.left + box.width / 2, clientY: box.top + 5 }));
            }
            document.querySelectorAll(".legend button").forEach((button) => { button.click(); button.click(); });
            </script></body>
            """;

    private static final List<String> NAMES = List.of("chromium", "google-chrome", "chromium-browser");

    private Browser() {}

    /** Loads and uses a report, checks that no script failed, and returns the markup that they built. */
    public static String render(Path report) throws IOException, InterruptedException {
        Path scratch = scratch();
        Path used = Files.writeString(
                scratch.resolve("report.html"), Files.readString(report).replace("</body>", READER));
        Process browser = start(scratch, "--dump-dom", used.toUri().toString());
        try {
            browser.waitFor();
        } finally {
            browser.destroyForcibly();
        }
        String page = Files.readString(scratch.resolve("page"));
        assertThat(page).as(Files.readString(scratch.resolve("log"))).contains("<main><h1>");
        String built = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
        assertThat(built).doesNotContain("could not be drawn", "NaN", "undefined");
        return built;
    }

    /** Ubuntu's Chromium is a snap, which cannot see the system's temporary folder. */
    public static Path scratch() throws IOException {
        return Files.createTempDirectory(Prn.ROOT.resolve("cli/target"), "browser");
    }

    /** Starts one that can resolve no name, with its profile, its output and its log in a folder. */
    public static Process start(Path scratch, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                command(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + scratch.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectOutput(scratch.resolve("page").toFile())
                .redirectError(scratch.resolve("log").toFile())
                .start();
    }

    /**
     * Returns the first that works, since Ubuntu's chromium-browser may be a stub. bin/install-tools tries the same.
     */
    private static String command() throws InterruptedException {
        for (String name : NAMES) {
            try {
                ProcessBuilder version = new ProcessBuilder(name, "--version").redirectErrorStream(true);
                if (version.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                .start()
                                .waitFor()
                        == 0) {
                    return name;
                }
            } catch (IOException notInstalled) {
                // Another may be.
            }
        }
        throw new AssertionError("the reports' tests need one of " + NAMES + " on the PATH");
    }
}
