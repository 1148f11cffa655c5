package prn.host.internal.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ObjectKindTest {
    private enum Colour {
        RED {}
    }

    private record Point(int x) {}

    @SuppressWarnings("serial")
    private static final class Labelled extends ArrayList<String> {}

    private static final class Counting extends AbstractList<Integer> {
        @Override
        public Integer get(int index) {
            return index;
        }

        @Override
        public int size() {
            return 2;
        }
    }

    @Test
    void everyObjectHasOneKind() {
        assertKind(ObjectKind.SCALAR, null, 1, 2L, 3f, 4.0, (short) 5, (byte) 6, 'c', true, "text", Colour.RED);
        assertKind(ObjectKind.IMMUTABLE, BigDecimal.ONE, BigInteger.TWO, Duration.ZERO, new UUID(1, 2), new Object());
        assertKind(ObjectKind.ARRAY, new int[0], new Point[0]);
        assertKind(ObjectKind.SEQUENCE, List.of(), new ArrayDeque<>(), new Labelled());
        assertKind(ObjectKind.SET, Set.of(), new TreeSet<>());
        assertKind(ObjectKind.MAP, Map.of(), new HashMap<>());
        assertKind(ObjectKind.REFERENCE, Optional.empty(), new AtomicReference<>());
        assertKind(ObjectKind.ATOMIC, new AtomicLong(), new AtomicIntegerArray(1), new AtomicReferenceArray<>(1));
        assertKind(ObjectKind.CLOSED, new Random(1), new BitSet());
        assertKind(ObjectKind.FIELDS, new Point(1), new Counting());
        assertThat(ObjectKind.byInterface(new Counting())).isEqualTo(ObjectKind.SEQUENCE);
    }

    private static void assertKind(ObjectKind kind, Object... objects) {
        assertThat(objects)
                .allSatisfy(object -> assertThat(ObjectKind.of(object)).isEqualTo(kind));
    }

    static Stream<Arguments> holders() {
        return Stream.of(
                Arguments.of(new int[] {1, 2}, new int[2], List.of(1, 2)),
                Arguments.of(new ArrayDeque<>(List.of("a", "b")), new ArrayDeque<>(List.of("z")), List.of("a", "b")),
                Arguments.of(
                        new TreeMap<>(Map.of(1, "a", 2, "b")), new TreeMap<>(Map.of(3, "z")), List.of(1, "a", 2, "b")),
                Arguments.of(new AtomicBoolean(true), new AtomicBoolean(), List.of(true)),
                Arguments.of(new AtomicInteger(3), new AtomicInteger(), List.of(3)),
                Arguments.of(new AtomicLong(4), new AtomicLong(), List.of(4L)),
                Arguments.of(new AtomicReference<>("a"), new AtomicReference<>(), List.of("a")),
                Arguments.of(new AtomicIntegerArray(new int[] {5, 6}), new AtomicIntegerArray(2), List.of(5, 6)),
                Arguments.of(new AtomicLongArray(new long[] {7, 8}), new AtomicLongArray(2), List.of(7L, 8L)),
                Arguments.of(
                        new AtomicReferenceArray<>(new String[] {"a", "b"}),
                        new AtomicReferenceArray<>(2),
                        List.of("a", "b")));
    }

    @ParameterizedTest
    @MethodSource("holders")
    void whatIsReadFromOneHolderFillsAnother(Object full, Object other, List<?> expected) {
        assertThat(ObjectKind.contents(full)).isEqualTo(expected);
        assertThat(ObjectKind.contents(ObjectKind.refill(other, expected))).isEqualTo(expected);
    }
}
