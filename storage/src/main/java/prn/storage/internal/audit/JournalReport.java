package prn.storage.internal.audit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.Header;
import prn.storage.internal.journal.JournalReader;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** What the checks found in a journal, and how much of its run that covers. */
public record JournalReport(Extent extent, List<Check> checks) {
    /** A violation stands even in an incomplete journal; a pass needs a complete one. */
    public enum Verdict {
        PASSED,
        FAILED,
        INCOMPLETE
    }

    /** Checks a journal in one pass over its records. */
    public static JournalReport check(Path folder) {
        List<Checker> checkers = new ArrayList<>();
        Extent extent = JournalReader.read(folder, header -> {
            checkers.addAll(checkersFor(header));
            return record -> checkers.forEach(checker -> checker.accept(record));
        });
        return new JournalReport(
                extent,
                checkers.stream()
                        .flatMap(checker -> checker.finish(extent).stream())
                        .toList());
    }

    private static List<Checker> checkersFor(Header header) {
        CriteriaChecker criteria = new CriteriaChecker(header.pairs());
        List<Checker> checkers = new ArrayList<>(List.of(criteria));
        if (header.hasTwoPhaseAcks()) {
            checkers.add(new FifoChecker(header.pairs()));
            if (header.hasPlainVectors()) {
                checkers.add(new VectorChecker(header, criteria::trueGvt));
            }
        }
        return checkers;
    }

    public long violations() {
        return checks.stream().mapToLong(Check::violations).sum();
    }

    public Verdict verdict() {
        if (violations() > 0) {
            return Verdict.FAILED;
        }
        return extent.isComplete() ? Verdict.PASSED : Verdict.INCOMPLETE;
    }

    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json =
                Json.object("verdict", Formats.word(verdict()), "violations", violations());
        json.putAll(extent.json());
        json.put("checks", checks.stream().map(Check::json).toList());
        return json;
    }
}
