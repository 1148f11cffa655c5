package prn.cluster.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import prn.cluster.internal.mesh.Frame;
import prn.cluster.internal.mesh.Mesh;
import prn.host.internal.flat.Payloads;

/**
 * Tells the other processes the classes of this process's records, so that they can unpack them. Only class names are
 * sent, and only those of the model's own classes.
 */
final class RecordClasses {
    private final Mesh mesh;
    private final Payloads payloads;
    private final int[] told;

    /**
     * Registers the frame handler. {@code finder} looks up a class by name, and refuses a class that no record may
     * hold.
     */
    RecordClasses(Mesh mesh, Payloads payloads, Function<String, Class<?>> finder) {
        this.mesh = mesh;
        this.payloads = payloads;
        told = new int[mesh.nodes()];
        mesh.on(Frame.CLASS, (from, body) -> {
            String name = StandardCharsets.UTF_8.decode(body).toString();
            try {
                payloads.learn(finder.apply(name));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "a record cannot come from " + mesh.nameOf(from) + ": " + e.getMessage(), e);
            }
        });
    }

    /**
     * Sends a node the class names, if there are new ones. Call it before each record for that node, under the mesh's
     * lock.
     */
    void tell(int to) {
        if (told[to] != payloads.classCount()) {
            List<Class<?>> classes = payloads.classes();
            classes.forEach(type -> mesh.send(to, Frame.CLASS, type.getName().getBytes(StandardCharsets.UTF_8)));
            told[to] = classes.size();
        }
    }
}
