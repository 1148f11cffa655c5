package prn.storage.internal.audit;

import static prn.text.internal.Formats.word;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.network.StateVector;
import prn.sim.Model;
import prn.storage.internal.journal.Field;
import prn.storage.internal.journal.JournalRecord;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** The ways to print a record on one line. A record holds numbers and fixed words only, so CSV needs no quoting. */
public enum RecordFormat {
    TEXT,
    CSV,
    JSONL;

    private static final String ALIGNED = "%10s %13s %4s  %-20s %s";
    private static final List<String> PLACE = List.of("record", "ns", "pair", "kind");
    private static final List<String> COLUMNS = Stream.of(
                    PLACE.stream(), Arrays.stream(Field.values()).map(Formats::word), Stream.of("values", "tags"))
            .flatMap(names -> names)
            .toList();

    /** Returns what goes before the first record. */
    String heading() {
        return switch (this) {
            case TEXT -> ALIGNED.formatted("record", "ns", "pair", "kind", "fields") + "\n";
            case CSV -> String.join(",", COLUMNS) + "\n";
            case JSONL -> "";
        };
    }

    String line(JournalRecord record) {
        Map<String, @Nullable Object> cells = cells(record);
        return switch (this) {
            case TEXT -> aligned(record, cells);
            case CSV ->
                COLUMNS.stream()
                        .map(column -> cells.containsKey(column) ? plain(cells.get(column)) : "")
                        .collect(Collectors.joining(","));
            case JSONL -> Json.line(cells);
        };
    }

    private static String aligned(JournalRecord record, Map<String, @Nullable Object> cells) {
        String fields = cells.entrySet().stream()
                .skip(PLACE.size())
                .map(cell -> cell.getKey() + "=" + plain(cell.getValue()))
                .collect(Collectors.joining(" "));
        return ALIGNED.formatted(record.number(), record.ns(), record.pair(), word(record.kind()), fields)
                .stripTrailing();
    }

    private static Map<String, @Nullable Object> cells(JournalRecord record) {
        Map<String, @Nullable Object> cells = Json.object(
                "record", record.number(), "ns", record.ns(), "pair", record.pair(), "kind", word(record.kind()));
        for (Field field : record.kind().fields()) {
            long value = record.get(field);
            cells.put(word(field), field == Field.TAG ? hex(value) : finite(value));
        }
        if (record.kind().isVector()) {
            StateVector vector = record.vector();
            List<Integer> elements =
                    IntStream.range(0, vector.elements()).boxed().toList();
            cells.put(
                    "values",
                    elements.stream().map(at -> finite(vector.value(at))).toList());
            cells.put("tags", elements.stream().map(at -> hex(vector.tag(at))).toList());
        }
        return cells;
    }

    /** Infinity is null in JSON. */
    private static @Nullable Long finite(long value) {
        return value == Model.NEVER ? null : value;
    }

    /** Tags use all 64 bits, which a JSON number or a spreadsheet's cell would round. */
    private static String hex(long tag) {
        return "0x" + Long.toHexString(tag);
    }

    private static String plain(@Nullable Object cell) {
        if (cell instanceof List<?> items) {
            return items.stream().map(RecordFormat::plain).collect(Collectors.joining(" ", "[", "]"));
        }
        return cell == null ? "inf" : cell.toString();
    }
}
