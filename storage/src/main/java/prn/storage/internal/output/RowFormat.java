package prn.storage.internal.output;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.RuleBroken;
import prn.host.internal.flat.RecordType;
import prn.net.CapturedPacket;
import prn.text.internal.Csv;
import prn.text.internal.Formats;
import prn.text.internal.Json;

/** The formats of a run's output file, chosen by its extension. */
enum RowFormat {
    CSV,
    JSONL,
    PCAP;

    private static final int PCAP_NANOSECONDS = 0xa1b23c4d;
    private static final int PCAP_RAW_IP = 101;
    private static final int PCAP_LONGEST = 1 << 18;
    private static final long NS_PER_SECOND = 1_000_000_000;

    static RowFormat of(Path file) {
        return Stream.of(values())
                .filter(format -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + Formats.word(format)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "--output must end in .csv, .jsonl or .pcap, and " + file + " does not"));
    }

    /** Returns what the file begins with, however many rows it gets. */
    byte[] preamble() {
        return this != PCAP
                ? new byte[0]
                : little(24)
                        .putInt(PCAP_NANOSECONDS)
                        .putShort((short) 2)
                        .putShort((short) 4)
                        .putLong(0)
                        .putInt(PCAP_LONGEST)
                        .putInt(PCAP_RAW_IP)
                        .array();
    }

    /** Returns the header line for rows of this class. It is empty except in CSV. */
    String heading(Class<?> type) {
        return this == CSV ? Csv.line(columns(type, "", new HashSet<>()).toList()) : "";
    }

    byte[] encode(Record row) {
        return switch (this) {
            case CSV ->
                Csv.line(cells(row.getClass(), row, new HashSet<>()).toList()).getBytes(StandardCharsets.UTF_8);
            case JSONL -> (Json.line(plain(row)) + "\n").getBytes(StandardCharsets.UTF_8);
            case PCAP -> packet(row);
        };
    }

    /**
     * Returns the CSV columns of a type. A nested record has a column for each component, unless it is nested in a
     * record of its own class.
     */
    private static Stream<String> columns(Class<?> type, String name, Set<Class<?>> enclosing) {
        if (!type.isRecord() || !enclosing.add(type)) {
            return Stream.of(name.substring(1));
        }
        RecordType record = RecordType.of(type);
        return IntStream.range(0, record.size())
                .boxed()
                .flatMap(index ->
                        columns(record.typeAt(index), name + "." + record.nameAt(index), new HashSet<>(enclosing)));
    }

    private static Stream<String> cells(Class<?> type, @Nullable Object value, Set<Class<?>> enclosing) {
        if (!type.isRecord() || !enclosing.add(type)) {
            return Stream.of(cell(value));
        }
        RecordType record = RecordType.of(type);
        return IntStream.range(0, record.size())
                .boxed()
                .flatMap(index -> cells(
                        record.typeAt(index),
                        value == null ? null : record.valueAt(index, value),
                        new HashSet<>(enclosing)));
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue()) ? Json.line(value) : value.toString();
        }
        Object plain = plain(value);
        if (plain instanceof Map || plain instanceof List) {
            return Json.line(plain);
        }
        return plain instanceof String text ? Csv.asText(text) : Objects.toString(plain, "");
    }

    /** Returns a value as maps, lists, numbers and text. */
    static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Record) {
            RecordType type = RecordType.of(value.getClass());
            Map<String, @Nullable Object> components = Json.object();
            IntStream.range(0, type.size())
                    .forEach(index -> components.put(type.nameAt(index), plain(type.valueAt(index, value))));
            return components;
        }
        if (value != null && value.getClass().isArray()) {
            return Json.asList(value).stream()
                    .<@Nullable Object>map(RowFormat::plain)
                    .toList();
        }
        return value instanceof Enum<?> constant
                ? constant.name()
                : value instanceof Character ? value.toString() : value;
    }

    private static byte[] packet(Record row) {
        if (!(row instanceof CapturedPacket packet)) {
            throw new RuleBroken("emitted a " + row.getClass().getSimpleName()
                    + ", but a pcap file takes only prn.net.CapturedPacket");
        }
        return little(16 + packet.bytes().length)
                .putInt((int) (packet.timeNs() / NS_PER_SECOND))
                .putInt((int) (packet.timeNs() % NS_PER_SECOND))
                .putInt(packet.bytes().length)
                .putInt(Math.max(packet.length(), packet.bytes().length))
                .put(packet.bytes())
                .array();
    }

    private static ByteBuffer little(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
