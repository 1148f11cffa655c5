package prn.fpga.internal.cosim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import prn.fpga.internal.wire.CoreSize;
import prn.network.Operator;

/**
 * Divides a random stimulus at its resets. A round has many short episodes, and then one that is three times as long as
 * all those together. Rounds grow fourfold, so a short run meets many resets and is the beginning of every longer one,
 * in which ever wider counters wrap.
 */
final class Episodes {
    private static final Operator[] OPERATORS = Operator.values();

    private final CoreSize size;
    private final SplittableRandom random;
    private int count;
    private long roundCycles = 2048;
    private long shortCycles;

    /**
     * From one reset to the next.
     *
     * @param operators those of the elements in use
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
            // A counter that wraps does no harm to an element count that divides its range.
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
