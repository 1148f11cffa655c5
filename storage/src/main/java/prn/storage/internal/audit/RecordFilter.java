package prn.storage.internal.audit;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import prn.storage.internal.journal.Field;
import prn.storage.internal.journal.JournalRecord;
import prn.storage.internal.journal.Kind;
import prn.text.internal.Formats;
import prn.text.internal.Values;

/** Selects journal records. A record must meet every condition, and an empty list matches any record. */
public record RecordFilter(
        List<String> kindNames,
        List<Integer> pairs,
        long from,
        long to,
        @Nullable Long minTime,
        @Nullable Long maxTime) {
    /** Checks the flags, and returns the test that they make. */
    Predicate<JournalRecord> resolve() {
        long earliest = minTime == null ? Long.MIN_VALUE : minTime;
        long latest = maxTime == null ? Long.MAX_VALUE : maxTime;
        require(from >= 1, "--from must be at least 1, not " + from);
        require(to >= from, "--to must be at least " + from + ", not " + to);
        require(latest >= earliest, "--max-time must not be below --min-time");
        Set<Kind> kinds = kindNames.isEmpty() ? EnumSet.allOf(Kind.class) : EnumSet.noneOf(Kind.class);
        kindNames.forEach(name -> kinds.addAll(kindsNamed(name)));
        boolean anyTime = minTime == null && maxTime == null;
        return record -> record.number() >= from
                && record.number() <= to
                && kinds.contains(record.kind())
                && (pairs.isEmpty() || pairs.contains(record.pair()))
                && (anyTime || (record.has(Field.TIME) && record.time() >= earliest && record.time() <= latest));
    }

    /** Refuses a pair that the run did not have. */
    void requirePairsBelow(int count) {
        pairs.forEach(pair -> Values.requireRange("--pair", pair, 0, count - 1));
    }

    private static List<Kind> kindsNamed(String name) {
        List<Kind> kinds = Arrays.stream(Kind.values())
                .filter(kind -> (Formats.word(kind) + "-").startsWith(name + "-"))
                .toList();
        require(
                !kinds.isEmpty(),
                "--kind '" + name + "' is not one of "
                        + Arrays.stream(Kind.values()).map(Formats::word).collect(Collectors.joining(", ")));
        return kinds;
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalArgumentException(problem);
        }
    }
}
