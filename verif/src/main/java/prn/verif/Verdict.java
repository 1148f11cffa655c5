package prn.verif;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.verif.internal.VerifyReport;

/** What a {@link Verification} found. Its {@code toString} is what {@code prn verify} prints. */
public final class Verdict {
    private final VerifyReport report;

    Verdict(VerifyReport report) {
        this.report = report;
    }

    /** Returns whether every claim held, in a search that was not cut short and reached every hard case. */
    public boolean passed() {
        return report.passed();
    }

    public boolean hasCounterexample() {
        return report.hasCounterexample();
    }

    /**
     * Writes the counterexample, for {@link Verification#replay}.
     *
     * @throws IllegalStateException if there is none
     */
    public void save(Path file) {
        report.save(file);
    }

    /** Returns what {@code prn verify --json} prints, as maps, lists, numbers and text. */
    public Map<String, @Nullable Object> summary() {
        return Collections.unmodifiableMap(report.json());
    }

    @Override
    public String toString() {
        return report.text();
    }
}
