package prn.cli.internal.journal;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import prn.cli.internal.console.ExitCode;
import prn.cli.internal.console.Terminal;
import prn.storage.internal.audit.JournalReport;
import prn.storage.internal.audit.JournalText;

/** {@code prn journal check}. */
@Command(
        name = "check",
        description = "Check a journal against the GVT criteria.",
        footer = {
            "",
            "Exits with 0 only if the journal is complete and every check holds.",
            "",
            "Examples:",
            "  prn journal check run1",
            "  prn journal check run1 --json"
        })
final class CheckCommand implements Callable<Integer> {

    @Parameters(paramLabel = "DIR", description = "The folder that prn run --journal made.")
    private Path folder = Path.of("");

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        JournalReport report = JournalReport.check(folder);
        terminal.result(report.json(), () -> JournalText.of(report));
        return report.verdict() == JournalReport.Verdict.PASSED ? ExitCode.OK : ExitCode.FAILED;
    }
}
