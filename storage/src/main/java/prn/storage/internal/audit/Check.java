package prn.storage.internal.audit;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import prn.sim.Model;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** One claim about a run, and what its journal has shown of it. */
public final class Check {
    private final String name;
    private final String claim;
    private long cases;
    private long violations;
    private long firstRecord;
    private @Nullable String detail;
    private boolean undecided;

    /** Whether a claim holds as far as the journal goes, is violated, or could only be judged at the end of the run. */
    public enum Status {
        HOLDS,
        VIOLATED,
        UNDECIDED
    }

    Check(String name, String claim) {
        this.name = name;
        this.claim = claim;
    }

    static String ticks(long time) {
        return time == Model.NEVER ? "inf" : Long.toString(time);
    }

    /** Counts one case, at a record, and keeps the description of the first that fails. */
    void expect(boolean holds, long record, Supplier<String> violation) {
        cases++;
        if (!holds && violations++ == 0) {
            firstRecord = record;
            detail = violation.get();
        }
    }

    void pass() {
        cases++;
    }

    void leaveUndecided(String state) {
        undecided = true;
        if (violations == 0) {
            detail = state;
        }
    }

    public String name() {
        return name;
    }

    public String claim() {
        return claim;
    }

    public long cases() {
        return cases;
    }

    public long violations() {
        return violations;
    }

    /** Returns the number of the record at which the first violation showed, or 0. */
    public long firstRecord() {
        return firstRecord;
    }

    /** Describes the first violation, or how things stood with an undecided claim. */
    public @Nullable String detail() {
        return detail;
    }

    public Status status() {
        if (violations > 0) {
            return Status.VIOLATED;
        }
        return undecided ? Status.UNDECIDED : Status.HOLDS;
    }

    Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = Json.object("name", name, "claim", claim);
        json.put("status", Formats.word(status()));
        json.put("cases", cases);
        json.put("violations", violations);
        json.put("firstRecord", violations == 0 ? null : firstRecord);
        json.put("detail", detail);
        return json;
    }
}
