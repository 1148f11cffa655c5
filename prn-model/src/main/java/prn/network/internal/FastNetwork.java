package prn.network.internal;

import java.util.function.IntConsumer;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * The network by its effect: on every cycle the same output as {@link StructuralNetwork}, at a cost that follows the
 * writes rather than the clock. A vector is reduced at once when it is taken in, and a delay line stands in for the
 * pipeline.
 */
public final class FastNetwork implements ClockedNetwork {
    private final Shape shape;
    private final int elements;
    private final int reductionCycles;
    private final Registers registers;
    private final ReductionTree[] trees;
    private final IntConsumer reduce = this::reduce;

    /** The delay line: a ring of results, and the cycle count at which each is complete in the OUT registers. */
    private final long[] results;

    private final long[] dueAt;
    private int entered;
    private int left;
    private long cycle;
    private long nextInputCycle;

    public FastNetwork(Shape shape) {
        this.shape = shape;
        elements = shape.elements();
        reductionCycles = shape.reductionCycles();
        registers = new Registers(shape);
        trees = shape.operators().stream()
                .map(operator -> new ReductionTree(shape, operator))
                .toArray(ReductionTree[]::new);
        dueAt = new long[2 * Integer.highestOneBit(reductionCycles / elements + 1)];
        results = new long[dueAt.length * 2 * elements];
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Port port(int index) {
        return registers.port(index);
    }

    @Override
    public long cycle() {
        return cycle;
    }

    @Override
    public long quietUntil() {
        long output = entered == left ? FOR_EVER : dueAt[slot(left)];
        return registers.anyWritten() ? Math.min(output, nextInputCycle + 1) : output;
    }

    /** A vector that another thread writes during the call counts as written after it. */
    @Override
    public void advance(long cycles) {
        long target = cycle + cycles;
        if (nextInputCycle < target) {
            if (registers.anyWritten()) {
                takeVectors();
            }
            nextInputCycle += elements;
            if (nextInputCycle < target) {
                nextInputCycle = target + Math.floorMod(-target, elements);
            }
        }
        while (entered != left && dueAt[slot(left)] <= target) {
            registers.out().publish(results, slot(left++) * 2 * elements);
        }
        cycle = target;
    }

    @Override
    public boolean readOutput(StateVector into) {
        return registers.tap().read(into);
    }

    /** Describes the work under way, whatever the cycle count: what is next due, then each result and its delay. */
    public long[] pipeline() {
        int width = 2 * elements;
        long[] words = new long[2 + (entered - left) * (1 + width)];
        words[0] = registers.anyWritten() ? 1 : 0;
        words[1] = entered == left ? 0 : nextInputCycle - cycle;
        for (int count = left, word = 2; count != entered; count++, word += 1 + width) {
            words[word] = dueAt[slot(count)] - cycle;
            System.arraycopy(results, slot(count) * width, words, word + 1, width);
        }
        return words;
    }

    private void takeVectors() {
        registers.takeWritten(reduce);
        int slot = slot(entered++);
        dueAt[slot] = nextInputCycle + reductionCycles;
        int word = slot * 2 * elements;
        for (ReductionTree tree : trees) {
            results[word++] = tree.value();
            results[word++] = tree.tag();
        }
    }

    private void reduce(int port) {
        TripleBuffer in = registers.in(port);
        for (int element = 0; element < trees.length; element++) {
            trees[element].set(port, in.value(element), in.tag(element));
        }
    }

    private int slot(int count) {
        return count & (dueAt.length - 1);
    }
}
