package prn.host.internal.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("ArrayRecordComponent")
class PayloadsTest {
    private final Payloads payloads = new Payloads();
    private final Bytes scratch = new Bytes(Payloads.MAX_BYTES);

    enum Colour {
        RED,
        GREEN {
            @Override
            public String toString() {
                return "a constant with a class of its own";
            }
        }
    }

    record Primitives(boolean yes, boolean no, byte b, short s, char c, int i, long l, float f, double d) {}

    record Declared(String text, Colour colour, Long boxed, Any nested, byte[] bytes, int[][] rows, Any[] others) {}

    record Any(Object value) {}

    record Blob(byte[] bytes) {}

    record Several(Object[] values) {}

    record Positive(int[] numbers) {
        Positive {
            if (numbers[0] < 0) {
                throw new IllegalArgumentException("negative");
            }
        }
    }

    @Test
    void everyPrimitiveSurvivesInItsOwnWidth() {
        Primitives record = new Primitives(
                true, false, Byte.MIN_VALUE, Short.MIN_VALUE, Character.MAX_VALUE, -1, Long.MAX_VALUE, -0f, Double.NaN);
        assertThat(roundTrip(record)).isEqualTo(record);
        assertThat(pack(record)).hasSize(Long.BYTES + 1 + 1 + 1 + 2 + 2 + 4 + 8 + 4 + 8);
    }

    @Test
    void soDoStringsEnumsBoxesRecordsArraysAndNulls() {
        Declared full = new Declared(
                "text", Colour.GREEN, 5L, new Any(1), new byte[] {1, 2}, new int[][] {{1, 2}, null, {}}, new Any[] {
                    new Any("a"), null
                });
        assertThat(roundTrip(full)).usingRecursiveComparison().isEqualTo(full);
        Declared empty = new Declared(null, null, null, null, null, null, null);
        assertThat(roundTrip(empty)).isEqualTo(empty);
    }

    @Test
    void aComponentOfAWiderTypeKeepsItsValuesClass() {
        for (Object value :
                List.of(true, (byte) 1, (short) 1, 'c', 1, 1L, 1f, 1d, "text", Colour.GREEN, new Any(null))) {
            assertThat(roundTrip(new Any(value))).isEqualTo(new Any(value));
        }
    }

    @Test
    void aValueThatCannotTravelIsRefusedByName() {
        assertThatThrownBy(() -> pack(new Any(new BitSet())))
                .isInstanceOf(Payloads.Unfit.class)
                .hasMessage("a Any whose value cannot travel: it is of the class BitSet, and declared as Object;"
                        + " use primitives, strings, enums, arrays and records");
        assertThatThrownBy(() -> pack(new Any(new int[1]))).hasMessageContaining("of the class int[]");
        assertThatThrownBy(() -> pack(new Several(new Object[] {1, new Object()})))
                .hasMessageContaining("whose values");
    }

    @Test
    void aRecordMayTakeOneMebibyteAndNoMore() {
        int overhead = pack(new Blob(new byte[0])).length;
        assertThat(pack(new Blob(new byte[(1 << 20) - overhead]))).hasSize(1 << 20);
        assertThatThrownBy(() -> pack(new Blob(new byte[(1 << 20) - overhead + 1])))
                .hasMessage("a Blob of over 1 MiB, which is the limit for a record");
    }

    @Test
    void recordsMayBeNested100DeepButNotHoldThemselves() {
        Any deep = Stream.iterate(new Any(null), Any::new).skip(100).findFirst().orElseThrow();
        assertThat(roundTrip(deep)).isEqualTo(deep);
        assertThatThrownBy(() -> pack(new Any(deep))).hasMessageContaining("nested over 100 deep");
        Several loop = new Several(new Object[1]);
        loop.values()[0] = loop;
        assertThatThrownBy(() -> pack(loop)).hasMessageEndingWith("or holds itself");
    }

    @Test
    void anotherRunCanUnpackARecordOnceItHasLearntTheClasses() {
        byte[] bytes = pack(new Any(Colour.RED));
        assertThat(payloads.classes()).containsExactly(Any.class, Colour.class);
        assertThat(payloads.classCount()).isEqualTo(2);

        Payloads other = new Payloads();
        assertThatThrownBy(() -> other.unpack(bytes)).hasMessage("a record of an unknown class");
        other.learn(Any.class);
        assertThatThrownBy(() -> other.unpack(bytes)).hasMessage("an enum of an unknown class");
        other.learn(Colour.class);
        assertThat(other.unpack(bytes)).isEqualTo(new Any(Colour.RED));
    }

    @Test
    void whatARecordsConstructorThrowsReachesTheReader() {
        Positive record = new Positive(new int[] {1});
        record.numbers()[0] = -1;
        assertThatThrownBy(() -> roundTrip(record))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("negative");
    }

    @Test
    void theHashIsFnv1a() {
        assertThat(Payloads.hash(new byte[0])).isEqualTo(0xcbf29ce484222325L);
        assertThat(Payloads.hash("foobar".getBytes(StandardCharsets.UTF_8))).isEqualTo(0x85944171f73967e8L);
    }

    private byte[] pack(Record record) {
        return payloads.pack(record, scratch);
    }

    private Record roundTrip(Record record) {
        return payloads.unpack(pack(record));
    }
}
