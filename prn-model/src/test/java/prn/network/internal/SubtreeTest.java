package prn.network.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static prn.network.Vectors.vector;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import prn.network.Operator;
import prn.network.Shape;
import prn.network.StateVector;

class SubtreeTest {
    @Test
    void aPortSeesTheRootsOutputAndNeverItsOwnBlocksReduction() {
        Subtree subtree = new Subtree(new Shape(4, List.of(Operator.SUM)), 2, 2);
        StateVector seen = new StateVector(1);
        subtree.port(2).write(vector(5, 0));
        subtree.port(3).write(vector(6, 0));
        subtree.step();
        assertThat(subtree.port(3).read(seen)).isFalse();
        assertThat(subtree.readForRoot(seen)).isTrue();
        assertThat(seen).isEqualTo(vector(11, 0));
        assertThat(subtree.readForRoot(seen)).isFalse();

        subtree.publish(new long[] {40, 0});
        assertThat(subtree.port(3).read(seen)).isTrue();
        assertThat(seen).isEqualTo(vector(40, 0));
    }

    @Test
    void aWriteAndAnOutputAreEachWorkForOneStep() {
        Subtree subtree = new Subtree(new Shape(4, List.of(Operator.SUM)), 2, 2);
        subtree.port(2).write(vector(5, 0));
        assertThat(subtree.step()).isTrue();
        assertThat(subtree.step()).isFalse();
        subtree.publish(new long[] {40, 0});
        assertThat(subtree.step()).isTrue();
        assertThat(subtree.step()).isFalse();
    }

    /** Few values make ties, whose tags must be those of one tree over all ports. */
    @Property(seed = "1", tries = 100)
    void subtreesUnderARootReduceAsOneTree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape whole = new Shape(7, List.of(Operator.values()));
        FastNetwork flat = new FastNetwork(whole);
        FastNetwork root = new FastNetwork(new Shape(3, whole.operators()));
        List<Subtree> subtrees = List.of(new Subtree(whole, 0, 3), new Subtree(whole, 3, 3), new Subtree(whole, 6, 1));
        StateVector vector = new StateVector(whole.elements());
        StateVector expected = new StateVector(whole.elements());
        long[] words = new long[2 * whole.elements()];
        for (int write = 0; write < 30; write++) {
            int port = random.nextInt(whole.ports());
            for (int element = 0; element < whole.elements(); element++) {
                vector.set(element, random.nextInt(-2, 2), random.nextInt(100));
            }
            flat.port(port).write(vector);
            flat.step();
            Subtree subtree = subtrees.get(port / 3);
            subtree.port(port).write(vector);
            subtree.step();
            if (subtree.readForRoot(vector)) {
                root.port(port / 3).write(vector);
                root.step();
            }
            boolean changed = root.readOutput(vector);
            assertThat(flat.readOutput(expected)).isEqualTo(changed);
            if (changed) {
                vector.store(words, 0);
                subtrees.forEach(each -> each.publish(words));
                assertThat(subtrees).as("an output is work").allMatch(Subtree::step);
                StateVector seen = new StateVector(whole.elements());
                subtree.port(port).read(seen);
                assertThat(seen).isEqualTo(expected);
            }
        }
    }
}
