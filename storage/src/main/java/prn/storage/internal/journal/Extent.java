package prn.storage.internal.journal;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/**
 * How much of a run a journal holds.
 *
 * @param header null if not even the header could be read
 * @param records the number of good records, all of which come before any damage
 * @param ending null if the end marker was not reached
 * @param damage null if the whole file is good
 */
public record Extent(
        @Nullable Header header,
        long records,
        @Nullable Ending ending,
        @Nullable Damage damage) {
    /** Why reading stopped, and at which byte of the queue's file. */
    public record Damage(String reason, long offset) {}

    /** Returns whether the journal is undamaged and its run reached its end. */
    public boolean isComplete() {
        return damage == null && ending != null && ending.finished();
    }

    /** Says where and why an incomplete journal stops; null for a complete one. */
    public @Nullable String shortfall() {
        String where = records == 0 ? "before the first record" : "after record " + Formats.count(records);
        if (damage != null) {
            return where + ", at byte " + Formats.count(damage.offset()) + " of " + QueueReader.QUEUE_FILE + ": "
                    + damage.reason();
        }
        return ending == null || ending.finished() ? null : where + ": " + ending.shortfall();
    }

    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> json = Json.object("complete", isComplete(), "incomplete", shortfall());
        json.put("format", header == null ? null : Frames.FORMAT);
        json.put("goodRecords", records);
        json.put("damage", damage == null ? null : Json.object("reason", damage.reason(), "offset", damage.offset()));
        json.put("run", header == null ? null : header.json().map());
        json.put("end", ending == null ? null : ending.json().map());
        return json;
    }
}
