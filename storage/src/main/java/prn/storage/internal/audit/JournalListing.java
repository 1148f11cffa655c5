package prn.storage.internal.audit;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import prn.storage.internal.journal.Extent;
import prn.storage.internal.journal.JournalReader;
import prn.storage.internal.journal.JournalRecord;
import prn.text.internal.Json;

/** Prints a journal's records. It always reads to the end, so that it can say whether the whole journal is intact. */
public final class JournalListing {
    private static final int BUFFER_CHARS = 1 << 15;

    private final RecordFormat format;
    private final boolean oneObject;
    private final Consumer<CharSequence> out;
    private final StringBuilder buffer = new StringBuilder();
    private long shown;

    /** With {@code oneObject}, the lines become the records of one JSON object. */
    public JournalListing(RecordFormat format, boolean oneObject, Consumer<CharSequence> out) {
        this.format = format;
        this.oneObject = oneObject;
        this.out = out;
    }

    /** Prints up to {@code limit} records. If the journal is incomplete, returns where and why it stops. */
    public Optional<String> list(Path folder, RecordFilter filter, long limit) {
        if (limit < 0) {
            throw new IllegalArgumentException("--limit must not be negative");
        }
        Predicate<JournalRecord> wanted = filter.resolve();
        buffer.append(oneObject ? "{\"records\":[" : format.heading());
        Extent extent = JournalReader.read(folder, header -> {
            filter.requirePairsBelow(header.pairs());
            return record -> {
                if (shown < limit && wanted.test(record)) {
                    print(format.line(record));
                }
            };
        });
        if (oneObject) {
            // The extent's keys continue the object, without their own opening brace.
            buffer.append("\n],").append(Json.line(extent.json()).substring(1)).append('\n');
        }
        out.accept(buffer);
        return extent.isComplete() ? Optional.empty() : Optional.ofNullable(extent.shortfall());
    }

    private void print(String line) {
        if (oneObject) {
            buffer.append(shown == 0 ? "\n" : ",\n").append(line);
        } else {
            buffer.append(line).append('\n');
        }
        shown++;
        if (buffer.length() >= BUFFER_CHARS) {
            out.accept(buffer);
            buffer.setLength(0);
        }
    }
}
