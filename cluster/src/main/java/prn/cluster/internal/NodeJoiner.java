package prn.cluster.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import prn.cluster.internal.mesh.Aborts;
import prn.cluster.internal.mesh.AeronTransport;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.FailureDetector;
import prn.cluster.internal.mesh.Mesh;
import prn.cluster.internal.mesh.SharedFolder;
import prn.emulator.internal.launch.Node;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.watch.RunControl;
import prn.storage.internal.checkpoint.CutFormat;
import prn.text.internal.Failure;
import prn.text.internal.Values;

/** Brings the processes of a run together: starts them or waits for them, and checks that they have the same run. */
public final class NodeJoiner implements Node.Provider {
    private static final Duration SHORT_WAIT = Duration.ofSeconds(5);
    private static final int MOST_NAMED = 8;

    @Override
    public Node join(Node.Request request, RunControl control) {
        RunDescription run = request.plan().description();
        int node = Placement.node(run);
        int nodes = Placement.count(run);
        List<String> addresses = Placement.addresses(run);
        ChildProcesses children = new ChildProcesses();
        Mesh mesh = null;
        boolean isChild = run.has(Placement.FOLDER);
        try (SharedFolder own =
                isChild ? null : SharedFolder.create(AeronTransport.bytesFor(nodes, !addresses.isEmpty()))) {
            Path folder = own == null ? run.get(Placement.FOLDER) : own.path();
            if (addresses.isEmpty() && !isChild) {
                children.start(request, folder);
            }
            FailureDetector detector = new FailureDetector(nodes, addresses, children::deathOf);
            Map<String, String> terms = addresses.isEmpty() ? RunAgreement.ofModel(request) : RunAgreement.of(request);
            CutFormat format =
                    new CutFormat(request.plan().model(), request.parts().modelCode());
            mesh = new Mesh(new AeronTransport(folder, node, nodes, addresses), node, detector);
            awaitOthers(mesh, request, control);
            ControlChannel channel = new ControlChannel(mesh);
            return new ClusterNode(
                    mesh,
                    channel,
                    new JournalRelay(mesh),
                    format,
                    request,
                    RunAgreement.agree(mesh, channel, terms, request),
                    control,
                    children);
        } catch (RuntimeException | Error e) {
            if (mesh != null) {
                mesh.abort(e);
                mesh.close();
            } else if (isChild && !control.shouldStop()) {
                // Node 0 will know only that this process has died.
                request.warnings().accept(Failure.of(e).message());
            }
            children.close();
            throw e;
        }
    }

    /** A process on this machine is waited for as long as it lives, unless the user says otherwise. */
    private static void awaitOthers(Mesh mesh, Node.Request request, RunControl control) {
        RunDescription run = request.plan().description();
        Duration limit = run.has(Placement.NODES) || run.has(Placement.JOIN_TIMEOUT)
                ? run.get(Placement.JOIN_TIMEOUT)
                : Values.LONGEST;
        long startNs = System.nanoTime();
        Duration first = limit.compareTo(SHORT_WAIT) < 0 ? limit : SHORT_WAIT;
        LongPredicate isOverAfter = ns -> mesh.missing().isEmpty()
                || System.nanoTime() - startNs >= ns
                || (run.has(Placement.NODES) && control.shouldStop());
        mesh.await(() -> isOverAfter.test(first.toNanos()));
        if (!isOverAfter.test(limit.toNanos()) && run.has(Placement.NODES)) {
            request.warnings().accept("waiting for " + missing(mesh));
        }
        mesh.await(() -> isOverAfter.test(limit.toNanos()));
        if (!mesh.missing().isEmpty()) {
            throw Aborts.lost(missing(mesh) + " did not come "
                    + (control.shouldStop()
                            ? "before the run was stopped"
                            : "within " + Values.text(limit)
                                    + "; every node needs the same --nodes, and a firewall must let UDP through"));
        }
    }

    private static String missing(Mesh mesh) {
        List<Integer> missing = mesh.missing();
        return missing.stream().limit(MOST_NAMED).map(mesh::nameOf).collect(Collectors.joining(", "))
                + (missing.size() > MOST_NAMED ? " and " + (missing.size() - MOST_NAMED) + " more" : "");
    }
}
