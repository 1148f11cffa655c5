package prn.study.internal.sweep;

import static prn.engine.internal.describe.Flags.SEED;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Values;

/**
 * The settings of a study, other than its sweep.
 *
 * @param name the name of its format, and of its default folder
 * @param command the arguments of {@code prn} that repeat it
 * @param seeds the number of seeds, or null for the default
 * @param jobs how many runs in emulated time may go on at once
 * @param fresh whether saved runs are run again
 */
public record StudySettings(
        String name,
        List<String> command,
        @Nullable Integer seeds,
        String warmUp,
        Path folder,
        int jobs,
        boolean fresh) {
    private static final int DEFAULT_SEEDS = 3;
    private static final int MAX_SEEDS = 1000;
    private static final int MAX_JOBS = 1024;

    public StudySettings {
        Values.requireRange("--jobs", jobs, 1, MAX_JOBS);
    }

    /**
     * Returns the seeds to run, given the values of {@code --seed}. Several values are the seeds themselves, a single
     * value is the first seed, and with none the seeds start at 1.
     */
    List<Long> seeds(List<String> values) {
        List<Long> given = values.stream().map(SEED::read).toList();
        if (given.size() > 1) {
            if (seeds != null) {
                throw new IllegalArgumentException("give either --seeds or a list in --seed, not both");
            }
            return given;
        }
        int count = seeds == null ? DEFAULT_SEEDS : seeds;
        Values.requireRange("--seeds", count, 1, MAX_SEEDS);
        long first = given.isEmpty() ? 1 : given.get(0);
        return LongStream.range(0, count).mapToObj(index -> first + index).toList();
    }
}
