package prn.emulator.internal.launch;

import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import prn.emulator.internal.plan.LoadedParts;
import prn.emulator.internal.plan.SavedRun;
import prn.engine.internal.describe.Placement;
import prn.engine.internal.describe.RunDescription;
import prn.engine.internal.machine.Plan;
import prn.engine.internal.machine.RunProgress;
import prn.engine.internal.result.RunResult;
import prn.engine.internal.watch.RunControl;
import prn.host.internal.Cut;
import prn.live.internal.steering.LiveFlags;
import prn.storage.internal.checkpoint.Checkpoints;
import prn.storage.internal.checkpoint.CutFormat;
import prn.storage.internal.journal.Journal;
import prn.storage.internal.output.Output;
import prn.text.internal.Warnings;

/**
 * Carries out a planned run as its user has asked for it. Node 0, which may be the only process, is the {@link Leader}: it
 * alone writes files and serves clients. Any other node only runs its share of the hosts.
 *
 * @param given what the user has given, which in a run that resumes is only a part of the description
 */
public record Launch(
        RunDescription given, LoadedParts parts, LaunchOptions options, RunControl control, Warnings warnings) {
    public RunResult execute(Plan plan) {
        options.requireFit(plan.description());
        return Placement.node(plan.description()) == 0
                ? new Leader(this, plan).run()
                : asNode(plan, node -> follow(node, plan));
    }

    private RunResult follow(Node node, Plan plan) {
        Cut from = load(plan).cut();
        watch(plan, progress -> {});
        Journal.Relay relay = node.journalRelay();
        return relay == null
                ? node.run(plan, null, from)
                : Journal.contribute(relay, plan, recorded -> node.run(recorded, null, from));
    }

    /** Meets the other processes, if there are any, and tells them if the work fails. */
    RunResult asNode(Plan plan, Function<Node, RunResult> work) {
        try (Node node =
                Placement.isSpread(plan.description()) ? join(plan) : new OnlyNode(parts, options.check(), control)) {
            try {
                return work.apply(node);
            } catch (RuntimeException | Error failure) {
                node.abort(failure);
                throw failure;
            }
        }
    }

    private Node join(Plan plan) {
        RunDescription run = plan.description();
        Node.Provider provider = ServiceLoader.load(Node.Provider.class, Launch.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a run of several processes needs the artifact prn:cluster on the class path"));
        Node.Wants wants = new Node.Wants(
                run.has(Output.FILE) || run.has(LiveFlags.SERVE),
                options.journal() != null,
                options.checkpoints() != null,
                LiveFlags.isLive(run));
        if (run.has(Placement.NODES)) {
            // Other nodes may count on this one from now on, so a follower must stop it in good order.
            options.follower().accept(new RunProgress(0, 0), plan.workload());
        }
        return provider.join(new Node.Request(parts, plan, wants, options.resumedFrom(), warnings), control);
    }

    /** Reads the checkpoint if the run resumes, and then tells the follower that the run begins. */
    Checkpoints.Start load(Plan plan) {
        Path folder = options.resumedFrom();
        Checkpoints.Start start =
                folder == null ? Checkpoints.Start.FRESH : SavedRun.in(folder).load(given, parts, cutFormat(plan));
        options.follower().accept(new RunProgress(0, 0), plan.workload());
        return start;
    }

    CutFormat cutFormat(Plan plan) {
        return new CutFormat(plan.model(), parts.modelCode());
    }

    /** Has the watchdog report on the run: to a listener, and then to the user's follower. */
    void watch(Plan plan, Consumer<RunProgress> listener) {
        control.watchedBy(
                warnings, listener.andThen(progress -> options.follower().accept(progress, plan.workload())));
    }
}
