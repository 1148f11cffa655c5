package prn.bench.internal;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in this JVM. A forked one would talk to its parent over a socket, which nobody asked for. */
public final class Jmh {
    private static final int WARM_UPS = 2;

    private Jmh() {}

    /** The median iteration's operations per second, and the bytes allocated for each. */
    public record Score(double perSecond, double bytesEach) {}

    public static Score run(
            Class<?> type, String method, Map<String, String> parameters, int iterations, Duration each) {
        System.setProperty("jmh.ignoreLock", "true");
        OptionsBuilder options = new OptionsBuilder();
        options.include(Pattern.quote(type.getName() + "." + method) + "$")
                .forks(0)
                .warmupIterations(WARM_UPS)
                .warmupTime(TimeValue.milliseconds(each.toMillis()))
                .measurementIterations(iterations)
                .measurementTime(TimeValue.milliseconds(each.toMillis()))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        try {
            org.openjdk.jmh.results.RunResult result = new Runner(options.build()).runSingle();
            org.openjdk.jmh.results.Result<?> bytes =
                    result.getSecondaryResults().get("gc.alloc.rate.norm");
            return new Score(
                    result.getPrimaryResult().getStatistics().getPercentile(50),
                    bytes == null ? Double.NaN : bytes.getScore());
        } catch (RunnerException e) {
            throw new IllegalStateException("the benchmark " + method + " failed: " + e.getMessage(), e);
        }
    }
}
