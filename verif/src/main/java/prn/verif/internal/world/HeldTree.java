package prn.verif.internal.world;

import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.IntStream;
import prn.host.internal.Nodes;
import prn.network.Port;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.FastNetwork;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Subtree;

/** A reduction network that spans nodes: the shipped subtrees and root, and links on which vectors wait for a move. */
public final class HeldTree implements ReductionNetwork {
    private final Nodes nodes;
    private final FastNetwork root;
    private final List<Branch> branches;

    /** A node's subtree, the vectors on its links to and from the root, and the vector that last reached the root. */
    private record Branch(
            Subtree subtree, ArrayDeque<StateVector> up, ArrayDeque<StateVector> down, StateVector atRoot) {}

    HeldTree(Shape shape, Nodes nodes) {
        this.nodes = nodes;
        root = new FastNetwork(new Shape(nodes.count(), shape.operators()));
        branches = IntStream.range(0, nodes.count())
                .mapToObj(node -> new Branch(
                        new Subtree(shape, nodes.firstOf(node), nodes.sizeOf(node)),
                        new ArrayDeque<>(),
                        new ArrayDeque<>(),
                        new StateVector(shape.elements())))
                .toList();
    }

    FastNetwork root() {
        return root;
    }

    StateVector atRoot(int node) {
        return branches.get(node).atRoot();
    }

    /** Makes a move of a pair's node, and returns whether it did anything. */
    boolean apply(Move move) {
        int node = nodes.nodeOf(move.index());
        Branch branch = branches.get(node);
        StateVector vector = new StateVector(shape().elements());
        if (move.kind() == Move.Kind.SUBTREE) {
            boolean worked = branch.subtree().step();
            return (branch.subtree().readForRoot(vector) && branch.up().add(vector)) || worked;
        }
        if (move.kind() == Move.Kind.UP && !branch.up().isEmpty()) {
            branch.atRoot().copyFrom(branch.up().remove());
            root.port(node).write(branch.atRoot());
            return true;
        }
        if (move.kind() == Move.Kind.DOWN && !branch.down().isEmpty()) {
            long[] words = new long[2 * vector.elements()];
            branch.down().remove().store(words, 0);
            branch.subtree().publish(words);
            return true;
        }
        return false;
    }

    /** Puts an output of the root on every link. */
    void sendDown(StateVector output) {
        StateVector copy = new StateVector(output.elements());
        copy.copyFrom(output);
        branches.forEach(branch -> branch.down().add(copy));
    }

    @Override
    public Shape shape() {
        return branches.get(0).subtree().shape();
    }

    @Override
    public Port port(int index) {
        return branches.get(nodes.nodeOf(index)).subtree().port(index);
    }

    @Override
    public boolean step() {
        throw new UnsupportedOperationException("moves step its parts");
    }
}
