package prn.fpga.internal.cosim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;

/**
 * Divides a random stimulus into episodes, at its resets. A round has many short episodes, and then one that is three
 * times as long as all of them together. Rounds grow fourfold. So a short run meets many resets, and is a prefix of
 * every longer run, in which ever wider counters wrap.
 */
final class Episodes {
    private static final Operator[] OPERATORS = Operator.values();

    private final CoreSize size;
    private final SplittableRandom random;
    private int count;
    private long roundCycles = 2048;
    private long shortCycles;

    /**
     * The stimulus from one reset to the next.
     *
     * @param operators the operators of the elements in use
     */
    record Episode(List<Operator> operators, long cycles, boolean endsRound) {}

    Episodes(CoreSize size, SplittableRandom random) {
        this.size = size;
        this.random = random;
    }

    Episode next() {
        int elements = size.elements();
        int usual = 8 * elements + 2 * size.ports();
        if (count < OPERATORS.length) {
            // Between them, the first episodes put every operator on every element.
            int first = count++;
            return new Episode(
                    IntStream.range(first, first + elements)
                            .mapToObj(index -> OPERATORS[index % OPERATORS.length])
                            .toList(),
                    usual,
                    false);
        }
        if (shortCycles >= roundCycles) {
            // Avoid a power of two: a counter that wraps does no harm if the element count divides its range.
            int uneven = elements > 2 && Integer.bitCount(elements) == 1 ? elements - 1 : elements;
            Episode longOne = new Episode(operators(uneven), 3 * roundCycles, true);
            shortCycles = 0;
            roundCycles *= 4;
            return longOne;
        }
        int cycles = random.nextInt(1 + ((4 * usual) >> random.nextInt(5)));
        shortCycles += cycles;
        return new Episode(operators(random.nextBoolean() ? elements : 1 + random.nextInt(elements)), cycles, false);
    }

    List<Operator> operators(int elements) {
        return Stream.generate(() -> OPERATORS[random.nextInt(OPERATORS.length)])
                .limit(elements)
                .toList();
    }
}
