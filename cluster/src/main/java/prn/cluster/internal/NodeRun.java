package prn.cluster.internal;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.cluster.internal.mesh.Mail;
import prn.cluster.internal.mesh.Mesh;
import prn.emulator.internal.checkpoint.CutFormat;
import prn.emulator.internal.describe.Placement;
import prn.emulator.internal.launch.Node;
import prn.emulator.internal.live.Helm;
import prn.emulator.internal.live.LiveFigures;
import prn.emulator.internal.live.LocalStation;
import prn.emulator.internal.machine.Headway;
import prn.emulator.internal.machine.Machine;
import prn.emulator.internal.machine.Plan;
import prn.emulator.internal.result.EngineResult;
import prn.emulator.internal.result.RunResult;
import prn.emulator.internal.threads.GvtGuard;
import prn.emulator.internal.threads.ThreadsEngine;
import prn.emulator.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.host.internal.HostCounters;
import prn.host.internal.Nodes;
import prn.host.internal.Outcome;
import prn.host.internal.Partition;
import prn.host.internal.Row;
import prn.host.internal.SharedMemoryNetwork;

/** One process's part of a run, from starting its LPs to the result. */
final class NodeRun implements ThreadsEngine.Outside {
    private final Mesh mesh;
    private final Mail mail;
    private final JournalRelay journal;
    private final RunControl control;
    private final Node.Request request;
    private final Node.Wants wants;
    private final SharedClock clock;
    private final CutFormat format;
    private final Commits commits;
    private final Endings endings;
    private final long startTime;
    private @Nullable SpanningTree tree;
    private @Nullable StationKeeper keeper;
    private long startNs;

    NodeRun(Member member, @Nullable Consumer<Row> output, @Nullable Cut from) {
        mesh = member.mesh();
        mail = member.mail();
        journal = member.journal();
        control = member.control();
        request = member.request();
        wants = member.wants();
        startTime = from == null ? 0 : from.counts.time();
        clock = new SharedClock(mesh);
        format = member.format();
        commits = new Commits(mesh, request.plan().workload(), format, wants.rows(), output, from);
        endings = new Endings(mesh, commits.runState().stream);
    }

    RunResult run(Plan given) {
        // Nobody sends a frame before all are ready to take it.
        mail.decide(0, Math::max, unused -> 0);
        long clockErrorNs = mail.decide(clock.measure(), Math::max, most -> most);
        Plan plan = forThisNode(wants.live() ? live(given) : given, clockErrorNs);
        Nodes nodes = Placement.nodes(plan.description());
        int first = nodes.firstOf(mesh.node());
        int pairs = nodes.sizeOf(mesh.node());
        SharedMemoryNetwork network = new SharedMemoryNetwork(first, pairs, SharedMemoryNetwork.capacityFor(pairs + 1));
        Gateway gateway = new Gateway(mesh, nodes, network.gateway(), commits.classes());
        GvtGuard guard = new GvtGuard(plan);
        startNs = System.nanoTime();
        // Only node 0 knows why GVT stands still in a live run.
        if (wants.live() && mesh.node() != 0) {
            control.begin(plan.workload(), commits.runState(), () -> true);
        } else {
            control.begin(plan.workload(), commits.runState());
        }
        try {
            Machine machine = new Machine(
                    plan,
                    new Machine.Surroundings(
                            network,
                            clock,
                            plan.staffing().batch(),
                            List.of(guard),
                            commits.runState(),
                            control::shouldStop),
                    first,
                    pairs);
            Shares shares = new Shares(plan.partition(), nodes, format);
            Meetings meetings = new Meetings(mesh, mail, machine, gateway, commits, endings, shares);
            int threads = work(plan, machine, guard, meetings);
            guard.noteRead(meetings.gvt());
            gateway.end().forEachUnderWay(guard::requireReceivable);
            machine.hosts().forEach(host -> host.network().forEachUnderWay(guard::requireReceivable));
            guard.inspect(machine);
            journal.finish(endings.haveAllFinished());
            return conclude(
                    shares,
                    Outcome.settle(plan.workload(), machine.hosts(), commits.runState(), meetings.gvt()),
                    threads,
                    clockErrorNs);
        } finally {
            Stream.ofNullable(tree).forEach(SpanningTree::close);
            control.end();
        }
    }

    /** Links node 0's helm with a station in each of the other processes. */
    private Plan live(Plan given) {
        Helm helm = control.helm();
        if (helm != null) {
            helm.spread(Placement.nodes(given.description()), RemoteStation.all(mesh), commits::writtenBelow);
            return given;
        }
        LocalStation station = new LocalStation(given.workload(), startTime);
        keeper = new StationKeeper(mesh, station);
        return given.watchedBy(station);
    }

    private Plan forThisNode(Plan given, long clockErrorNs) {
        Partition partition = given.partition();
        return given.describedAs(given.description().with(Placement.CLOCK_ERROR, Duration.ofNanos(clockErrorNs)))
                .partitionedBy((workload, hosts) -> partition)
                .servedBy(shape -> {
                    // Finding a board, or compiling a virtual one, is no part of the run's time.
                    long beforeNs = System.nanoTime();
                    tree = new SpanningTree(mesh, Placement.nodes(given.description()), shape, given.network());
                    startNs += System.nanoTime() - beforeNs;
                    return tree.subtree();
                });
    }

    /** Steps the machine until the last meeting, and returns the number of threads in all processes. */
    private int work(Plan plan, Machine machine, GvtGuard guard, Meetings meetings) {
        ThreadsEngine engine = new ThreadsEngine(machine, plan.staffing(), this);
        // What the LPs did when they started comes out first, and may be a failure.
        int threads = (int) mail.decide(engine.threads(), Long::sum, all -> {
            commits.writeAll();
            return all;
        });
        journal.begin();
        Stream.ofNullable(keeper).forEach(StationKeeper::begin);
        commits.reportFrom(machine::progress, guard::highestRead, wants.live());
        control.reportFrom(
                () -> new Headway(machine.highestGvt(), machine.progress().committed() + commits.committedElsewhere()));
        mesh.add(nowNs -> {
            if (endings.haveAllFinished()) {
                engine.stop();
            }
            return false;
        });
        engine.work(control, () -> control.isSaveDue() || mail.hasAny(), () -> {
            meet(meetings, false);
            if (meetings.isOver()) {
                engine.stop();
            }
        });
        if (!meetings.isOver()) {
            meet(meetings, true);
        }
        return threads;
    }

    private void meet(Meetings meetings, boolean last) {
        Optional<Cut> cut = meetings.hold(last, wants.checkpoints());
        control.save(() -> cut);
        clock.skip(meetings.adjourn());
    }

    private RunResult conclude(Shares shares, Outcome own, int threads, long clockErrorNs) {
        boolean hasActions = mail.decide(commits.runState().hasActions() ? 1 : 0, Math::max, any -> any) == 1;
        boolean byClient =
                wants.live() && mail.decide(0, Math::max, unused -> control.isStoppedByClient() ? 1 : 0) == 1;
        Map<String, Long> figures = new LinkedHashMap<>();
        figures.put("node", (long) mesh.node());
        figures.put("clockErrorNs", clockErrorNs);
        figures.put("bytesSent", mail.decide(mesh.bytesSent(), Long::sum, all -> all));
        Gathering gathering =
                new Gathering(mesh, mail, shares, own, request.plan().model().stateWords());
        if (mesh.node() != 0) {
            HostCounters whole = new HostCounters();
            String digest = gathering.contribute(whole);
            return new RunResult(
                    digest,
                    whole,
                    own.gvt(),
                    seconds(),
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
                new EngineResult(gathering.gather(), threads, null, null, tree == null ? Map.of() : tree.statistics()),
                seconds(),
                figures);
        gathering.conclude(result);
        return result;
    }

    private double seconds() {
        return (System.nanoTime() - startNs) / 1e9;
    }

    @Override
    public boolean step() {
        boolean worked = mesh.pump();
        if (keeper != null && !worked) {
            keeper.napIfHeld();
        }
        return commits.writeDue() || worked;
    }

    @Override
    public void hostsFinished() {
        endings.hostsFinished();
    }
}
