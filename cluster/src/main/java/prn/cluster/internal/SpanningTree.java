package prn.cluster.internal;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.Nodes;
import prn.network.Shape;
import prn.network.StateVector;
import prn.network.internal.ReductionNetwork;
import prn.network.internal.Subtree;

/**
 * The reduction network across processes. Each process has a {@link Subtree} for its own ports. Node 0 also has the
 * root, which has a port for each process and may be a board. A vector travels as one frame of an ordered stream, so
 * vectors stay whole and in order.
 */
final class SpanningTree implements AutoCloseable {
    private final Mesh mesh;
    private final Subtree subtree;
    private final @Nullable ReductionNetwork root;
    private final int[] others;
    private final StateVector vector;
    private final long[] words;
    private boolean closed;

    SpanningTree(Mesh mesh, Nodes nodes, Shape whole, Function<Shape, ReductionNetwork> roots) {
        this.mesh = mesh;
        others = mesh.others();
        subtree = new Subtree(whole, nodes.firstOf(mesh.node()), nodes.sizeOf(mesh.node()));
        vector = new StateVector(whole.elements());
        words = new long[2 * whole.elements()];
        ReductionNetwork made = mesh.node() == 0 ? roots.apply(new Shape(nodes.count(), whole.operators())) : null;
        root = made;
        if (made == null) {
            mesh.on(Frame.DOWN, (from, body) -> subtree.publish(Words.get(body, words)));
            mesh.add(nowNs -> sendUp());
        } else {
            mesh.on(Frame.UP, (from, body) -> {
                vector.load(Words.get(body, words), 0);
                if (!closed) {
                    made.port(from).write(vector);
                }
            });
            mesh.add(nowNs -> !closed && reduce(made));
        }
    }

    Subtree subtree() {
        return subtree;
    }

    private boolean sendUp() {
        boolean changed = subtree.readForRoot(vector);
        if (changed) {
            vector.store(words, 0);
            send(0, Frame.UP);
        }
        return changed;
    }

    private boolean reduce(ReductionNetwork network) {
        if (subtree.readForRoot(vector)) {
            network.port(0).write(vector);
        }
        boolean worked = network.step();
        if (network.port(0).read(vector)) {
            vector.store(words, 0);
            subtree.publish(words);
            for (int other : others) {
                send(other, Frame.DOWN);
            }
        }
        return worked;
    }

    private void send(int to, Frame kind) {
        Words.put(mesh.frame(to, kind, words.length * Long.BYTES), words);
    }

    /** Returns the statistics of the serial link, if the root is a board. */
    Map<String, Long> statistics() {
        return root == null ? Map.of() : root.statistics();
    }

    /** Stops clocking the root. */
    void halt() {
        mesh.locked(() -> closed = true);
    }

    @Override
    public void close() {
        halt();
        if (root != null) {
            root.close();
        }
    }
}
