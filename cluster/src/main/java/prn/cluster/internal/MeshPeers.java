package prn.cluster.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.Mesh;
import prn.engine.internal.machine.Machine;
import prn.engine.internal.machine.RunProgress;
import prn.engine.internal.threads.GvtGuard;
import prn.engine.internal.threads.Peers;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.HostNetwork;
import prn.host.internal.Nodes;
import prn.host.internal.SharedMemoryNetwork;

/** The other processes, as this one's threads engine reaches them over the mesh. */
final class MeshPeers implements Peers {
    private final ClusterNode node;
    private final Mesh mesh;
    private final RunControl control;
    private final SharedClock clock;
    private final CommitMerger commits;
    private final TerminationDetector termination;
    private final LpOwnership ownership;
    private final SharedMemoryNetwork network;
    private final Gateway gateway;
    private final Runnable ready;
    private @Nullable PauseBarrier barrier;
    private Runnable stop = () -> {};

    /** Creates the peers. {@code ready} runs once every process has built its machine. */
    MeshPeers(
            ClusterNode node,
            SharedClock clock,
            CommitMerger commits,
            TerminationDetector termination,
            LpOwnership ownership,
            Runnable ready) {
        this.node = node;
        this.clock = clock;
        this.commits = commits;
        this.termination = termination;
        this.ownership = ownership;
        this.ready = ready;
        mesh = node.mesh();
        control = node.control();
        Nodes nodes = ownership.nodes();
        int pairs = nodes.sizeOf(mesh.node());
        network =
                new SharedMemoryNetwork(nodes.firstOf(mesh.node()), pairs, SharedMemoryNetwork.capacityFor(pairs + 1));
        gateway = new Gateway(mesh, nodes, network.gateway(), commits.classes());
    }

    @Override
    public HostNetwork hostNetwork() {
        return network;
    }

    @Override
    public LongSupplier clockNs() {
        return clock;
    }

    @Override
    public int begin(Machine machine, GvtGuard guard, int threads, Runnable stopSteps) {
        stop = stopSteps;
        barrier = new PauseBarrier(mesh, node.channel(), machine, gateway, commits, termination, ownership);
        // Write out first what the LPs produced when they started, which may be a failure.
        int allThreads = (int) node.channel().decide(threads, Long::sum, all -> {
            commits.writeAll();
            return all;
        });
        node.journal().begin();
        ready.run();
        commits.reportFrom(machine::progress, guard::highestRead, node.wants().live());
        control.reportFrom(() ->
                new RunProgress(machine.highestGvt(), machine.progress().committed() + commits.committedElsewhere()));
        mesh.add(nowNs -> {
            if (termination.haveAllFinished()) {
                stopSteps.run();
            }
            return false;
        });
        return allThreads;
    }

    @Override
    public boolean step() {
        boolean worked = mesh.pump();
        return commits.writeDue() || worked;
    }

    @Override
    public void hostsFinished() {
        termination.hostsFinished();
    }

    /** Another process asks for a pause by writing to the control channel. */
    @Override
    public boolean isPauseDue() {
        return control.isSaveDue() || node.channel().hasAny();
    }

    @Override
    public void pause(boolean last) {
        PauseBarrier pauses = Objects.requireNonNull(barrier);
        if (pauses.isOver()) {
            return;
        }
        Optional<Cut> cut = pauses.hold(last, node.wants().checkpoints());
        control.save(() -> cut);
        clock.skip(pauses.awaitResume());
        if (pauses.isOver()) {
            stop.run();
        }
    }

    @Override
    public long end(GvtGuard guard) {
        long gvt = Objects.requireNonNull(barrier).gvt();
        guard.noteRead(gvt);
        gateway.end().forEachUnderWay(guard::requireReceivable);
        return gvt;
    }
}
