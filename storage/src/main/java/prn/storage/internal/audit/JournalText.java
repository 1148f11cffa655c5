package prn.storage.internal.audit;

import static prn.text.internal.Formats.count;
import static prn.text.internal.Formats.word;

import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.Header;
import prn.text.internal.Table;

/** Formats a {@link JournalReport} as text. */
public final class JournalText {
    private static final int RECORDS_OF_CONTEXT = 30;

    private JournalText() {}

    public static String of(JournalReport report) {
        return summary(report.extent()) + "\n" + checks(report) + verdict(report);
    }

    private static Table summary(Extent extent) {
        Table table = new Table();
        Header run = extent.header();
        if (run != null) {
            table.row(
                    "Run",
                    String.join(", ", run.model(), count(run.pairs(), "pair"), run.gvt(), run.engine() + " engine"));
        }
        return table.row(
                "Journal",
                extent.isComplete()
                        ? "complete, " + count(extent.records(), "record")
                        : "incomplete " + extent.shortfall());
    }

    private static String checks(JournalReport report) {
        if (report.checks().isEmpty()) {
            return "";
        }
        Table table = new Table().row("Check", "Claim", "Cases", "Result");
        Table details = new Table();
        for (Check check : report.checks()) {
            boolean violated = check.violations() > 0;
            String result = violated ? "VIOLATED in " + count(check.violations()) : word(check.status());
            table.row(check.name(), check.claim(), count(check.cases()), result);
            if (check.detail() != null) {
                details.row(check.name(), (violated ? "record " + check.firstRecord() + ": " : "") + check.detail());
            }
        }
        return table + "\n" + (details.rows().isEmpty() ? "" : details + "\n");
    }

    private static String verdict(JournalReport report) {
        return switch (report.verdict()) {
            case PASSED -> "Passed.";
            case INCOMPLETE -> "Incomplete: no violation in what could be read, and nothing is known of the rest.";
            case FAILED -> {
                long first = report.checks().stream()
                        .filter(check -> check.violations() > 0)
                        .mapToLong(Check::firstRecord)
                        .min()
                        .orElseThrow();
                yield "Failed. For what led up to it: prn journal show DIR --from "
                        + Math.max(1, first - RECORDS_OF_CONTEXT) + " --to " + Math.max(1, first);
            }
        };
    }
}
