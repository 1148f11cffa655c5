package prn.cli.internal.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import prn.emulator.Engine;
import prn.emulator.internal.Settings;
import prn.emulator.internal.partition.PartitionFile;
import prn.emulator.internal.partition.Profile;
import prn.emulator.internal.partition.RoundRobin;
import prn.emulator.internal.text.Formats;
import prn.emulator.internal.text.Texts;
import prn.host.internal.Partition;
import prn.host.internal.Workload;
import prn.models.internal.common.Shuffled;
import prn.models.internal.trace.TraceModel;
import prn.sim.Model;

/** The flags that decide which host has which LP. */
final class PartitionOptions {
    static final String SHUFFLE = "--shuffle-lps";

    private static final String BLOCK = "block";
    private static final String ROUND_ROBIN = "round-robin";
    private static final String PROFILE = "profile";

    @Option(
            names = "--partition",
            paramLabel = "NAME",
            description = "block (default), round-robin, profile, or a METIS partition file.")
    String name = BLOCK;

    @Option(names = "--block-size", paramLabel = "N", description = "round-robin: LPs dealt at a time (default 1).")
    @Nullable
    Integer blockSize;

    @Option(
            names = "--profile-events",
            paramLabel = "N",
            description = "profile: events to learn from (default 100 per LP, from 100000 to 10000000).")
    @Nullable
    Long profileEvents;

    @Option(names = "--profile-graph", paramLabel = "FILE", description = "profile: also write the graph, for METIS.")
    @Nullable
    Path profileGraph;

    @Option(names = SHUFFLE, description = "Renumber the LPs at random, to put a partitioning to the test.")
    boolean shuffle;

    Model renumber(Model model, long seed) {
        if (!shuffle) {
            return model;
        }
        if (model instanceof TraceModel) {
            throw new IllegalArgumentException(SHUFFLE + " is not for a trace, whose endpoints have no layout to hide");
        }
        // A user's model may ask for a number of LPs that cannot be, which this refuses.
        return new Shuffled(new Workload(model, seed, 0).model(), seed);
    }

    void applyTo(Settings settings, Model model, Consumer<String> warnings) {
        requireOnlyWith(ROUND_ROBIN, "--block-size", blockSize);
        requireOnlyWith(PROFILE, "--profile-events", profileEvents);
        requireOnlyWith(PROFILE, "--profile-graph", profileGraph);
        if (profileGraph != null) {
            Texts.requireWritable(profileGraph);
        }
        if (profileEvents != null) {
            Settings.requireRange("--profile-events", profileEvents, 1, Profile.MAX_EVENTS);
        }
        settings.partitioner = switch (name) {
            case BLOCK -> settings.partitioner;
            case ROUND_ROBIN -> new RoundRobin(Objects.requireNonNullElse(blockSize, 1));
            case PROFILE -> settings.engine == Engine.SEQUENTIAL ? this::profile : profiledNow(settings, model);
            default -> readFile(model.lps(), settings.pairs, warnings);
        };
    }

    private void requireOnlyWith(String partition, String flag, @Nullable Object value) {
        if (value != null && !name.equals(partition)) {
            throw new IllegalArgumentException(flag + " is for --partition " + partition);
        }
    }

    /** Profiles before the run begins, so that the run's speed is its own. */
    private Settings.Partitioner profiledNow(Settings settings, Model model) {
        Partition ready = profile(settings.workload(model), settings.pairs);
        return (workload, hosts) ->
                hosts == ready.hosts() && workload.model().lps() == ready.lps() ? ready : profile(workload, hosts);
    }

    private Partition profile(Workload workload, int hosts) {
        long usualEvents = Profile.usualEvents(workload.model().lps());
        Profile profile = new Profile(workload, Objects.requireNonNullElse(profileEvents, usualEvents));
        if (profileGraph != null) {
            profile.saveGraph(profileGraph);
        }
        return profile.split(hosts);
    }

    private PartitionFile readFile(int lps, int pairs, Consumer<String> warnings) {
        if (!Files.isRegularFile(Path.of(name))) {
            throw new IllegalArgumentException(
                    "--partition: '" + name + "' is not block, round-robin, profile, or a file that exists");
        }
        PartitionFile file = new PartitionFile(Path.of(name));
        file.requireFits(lps, pairs);
        if (file.hosts() < pairs) {
            warnings.accept(name + " is for " + Formats.count(file.hosts(), "host") + ", so with --pairs " + pairs
                    + " the others have no LP");
        }
        return file;
    }
}
