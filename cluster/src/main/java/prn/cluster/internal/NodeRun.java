package prn.cluster.internal;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.ControlChannel;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.launch.Node;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.result.EngineResult;
import prn.engine.internal.result.LiveFigures;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.run.Run;
import prn.engine.internal.threads.Peers;
import prn.engine.internal.threads.ThreadsEngine;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.HostCounters;
import prn.host.internal.Outcome;
import prn.host.internal.Partition;
import prn.host.internal.Row;
import prn.live.internal.steering.LiveController;
import prn.live.internal.steering.LocalLiveNode;
import prn.live.internal.steering.RemoteSteering;

/** One process's part of a run, from starting its LPs to the result. */
final class NodeRun {
    private final ClusterNode node;
    private final Mesh mesh;
    private final ControlChannel channel;

    private final RunControl control;
    private final Node.Request request;
    private final Node.Wants wants;
    private final SharedClock clock;

    private final CommitMerger commits;
    private final TerminationDetector termination;
    private final long startTime;
    private @Nullable SpanningTree tree;
    private @Nullable LiveNodeServer server;

    NodeRun(ClusterNode node, @Nullable Consumer<Row> output, @Nullable Cut from) {
        this.node = node;
        mesh = node.mesh();
        channel = node.channel();

        control = node.control();
        request = node.request();
        wants = node.wants();
        startTime = from == null ? 0 : from.counts.time();
        clock = new SharedClock(mesh);

        commits = new CommitMerger(mesh, request.plan().workload(), node.format(), wants.rows(), output, from);
        termination = new TerminationDetector(mesh, commits.runState().stream);
    }

    RunResult run(Plan given) {
        // A barrier: no node sends a frame before every node has registered its handlers.
        channel.decide(0, Math::max, unused -> 0);
        long clockErrorNs = channel.decide(clock.measure(), Math::max, most -> most);
        Plan plan = forThisNode(wants.live() ? live(given) : given, clockErrorNs);
        LpOwnership ownership = new LpOwnership(plan.partition(), Placement.nodes(plan.description()), node.format());
        Peers peers = new MeshPeers(
                node,
                clock,
                commits,
                termination,
                ownership,
                () -> Stream.ofNullable(server).forEach(LiveNodeServer::begin));
        try {
            return Run.watch(plan, commits.runState(), control, (timed, seconds) -> {
                EngineResult own = ThreadsEngine.run(timed, commits.runState(), control, peers);
                node.journal().finish(termination.haveAllFinished());
                return conclude(ownership, own.outcome(), own.threads(), clockErrorNs, seconds);
            });
        } finally {
            Stream.ofNullable(tree).forEach(SpanningTree::close);
        }
    }

    /** Puts the hosts of every process under node 0's controller of the live run. */
    private Plan live(Plan given) {
        if (control.steering() instanceof LiveController controller) {
            controller.addRemoteNodes(
                    Placement.nodes(given.description()), RemoteLiveNode.all(mesh), commits::writtenBelow);
            return given;
        }
        LocalLiveNode hosts = new LocalLiveNode(given.workload(), startTime);
        server = new LiveNodeServer(mesh, hosts);
        control.steeredBy(new RemoteSteering(hosts));
        return given.watchedBy(hosts);
    }

    private Plan forThisNode(Plan given, long clockErrorNs) {
        Partition partition = given.partition();
        return given.describedAs(given.description().with(Placement.CLOCK_ERROR, Duration.ofNanos(clockErrorNs)))
                .partitionedBy((workload, hosts) -> partition)
                .servedBy(shape -> {
                    tree = new SpanningTree(mesh, Placement.nodes(given.description()), shape, given.network());

                    return tree.subtree();
                });
    }

    private RunResult conclude(
            LpOwnership ownership, Outcome own, int threads, long clockErrorNs, DoubleSupplier seconds) {
        boolean hasActions = channel.decide(commits.runState().hasActions() ? 1 : 0, Math::max, any -> any) == 1;
        boolean byClient =
                wants.live() && channel.decide(0, Math::max, unused -> control.isStoppedByClient() ? 1 : 0) == 1;
        Map<String, Long> figures = new LinkedHashMap<>();
        figures.put("node", (long) mesh.node());
        figures.put("clockErrorNs", clockErrorNs);
        figures.put("bytesSent", channel.decide(mesh.bytesSent(), Long::sum, all -> all));
        ResultCollector collector = new ResultCollector(
                mesh, channel, ownership, own, request.plan().model().stateWords());
        if (mesh.node() != 0) {
            HostCounters whole = new HostCounters();
            String digest = collector.contribute(whole);
            return new RunResult(
                    digest,
                    whole,
                    own.gvt(),
                    seconds.getAsDouble(),
                    threads,
                    own.stoppedAt(),
                    Map.of(),
                    Map.of(),
                    null,
                    null,
                    Map.of(),
                    figures,
                    wants.live() ? LiveFigures.elsewhere(byClient) : null);
        }
        if (hasActions) {
            request.warnings()
                    .accept(
                            "each commit action ran in the process that has its LP, on that process's instance of the model, and in order only there; lp.emit and lp.observe reach node 0");
        }
        Stream.ofNullable(tree).forEach(SpanningTree::halt);
        RunResult result = RunResult.of(
                new EngineResult(collector.gather(), threads, null, null, tree == null ? Map.of() : tree.statistics()),
                seconds.getAsDouble(),
                figures);
        collector.conclude(result);
        return result;
    }
}
