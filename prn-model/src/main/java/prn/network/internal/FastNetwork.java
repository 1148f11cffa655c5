package prn.network.internal;

import java.util.function.IntConsumer;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;

/**
 * A fast model of the network. It gives the same output as {@link StructuralNetwork} on every cycle, but its cost grows
 * with the number of writes rather than of cycles. A vector is reduced at once when it is taken in, and a delay line
 * stands in for the pipeline.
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
    private int resultsQueued;
    private int resultsPublished;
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
        long output = resultsQueued == resultsPublished ? FOR_EVER : dueAt[slot(resultsPublished)];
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
        while (resultsQueued != resultsPublished && dueAt[slot(resultsPublished)] <= target) {
            registers.out().publish(results, slot(resultsPublished++) * 2 * elements);
        }
        cycle = target;
    }

    @Override
    public boolean readOutput(StateVector into) {
        return registers.tap().read(into);
    }

    /**
     * Describes the work under way, for a hash of the network's state, in words that do not depend on the cycle count.
     * The first is 1 if a written vector waits to be taken in. The second is the cycles until the next input cycle, or
     * 0 if the delay line is empty. Then come, for each result in the delay line, the cycles until it is due and its
     * values and tags.
     */
    public long[] pipeline() {
        int width = 2 * elements;
        long[] words = new long[2 + (resultsQueued - resultsPublished) * (1 + width)];
        words[0] = registers.anyWritten() ? 1 : 0;
        words[1] = resultsQueued == resultsPublished ? 0 : nextInputCycle - cycle;
        for (int count = resultsPublished, word = 2; count != resultsQueued; count++, word += 1 + width) {
            words[word] = dueAt[slot(count)] - cycle;
            System.arraycopy(results, slot(count) * width, words, word + 1, width);
        }
        return words;
    }

    private void takeVectors() {
        registers.takeWritten(reduce);
        int slot = slot(resultsQueued++);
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
