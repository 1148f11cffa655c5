package prn.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import prn.text.internal.Texts;

/**
 * One run of a program, from its start to its exit.
 *
 * @param peakBytes the sum of the peak resident sizes of the process and its descendants, from Linux's /proc; 0
 *     elsewhere
 * @param largestBytes the largest of those peak sizes
 */
public record TimedProcess(double seconds, long peakBytes, long largestBytes, String output) {
    private static final long SAMPLE_MS = 50;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    /** Runs a command without a shell. Throws an {@link IllegalStateException} if it fails or outlasts the limit. */
    public static TimedProcess run(List<String> command, Duration limit) throws IOException, InterruptedException {
        Path output = Files.createTempFile("prn-bench", ".txt");
        try {
            long startNs = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Map<Long, Long> peaks = new HashMap<>();
            try {
                process.getOutputStream().close();
                while (!process.waitFor(SAMPLE_MS, TimeUnit.MILLISECONDS)) {
                    if (System.nanoTime() - startNs > limit.toNanos()) {
                        throw new IllegalStateException(
                                command.get(0) + " did not finish in " + limit.toSeconds() + " s");
                    }
                    Stream.concat(Stream.of(process.toHandle()), process.descendants())
                            .forEach(each -> peaks.merge(each.pid(), peakBytes(each), Math::max));
                }
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
            double seconds = (System.nanoTime() - startNs) / 1e9;
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command.get(0) + " ended with exit code " + process.exitValue());
            }
            return new TimedProcess(
                    seconds,
                    peaks.values().stream().mapToLong(Long::longValue).sum(),
                    peaks.values().stream().reduce(0L, Math::max),
                    Texts.decode(Files.readAllBytes(output)));
        } finally {
            Files.delete(output);
        }
    }

    private static long peakBytes(ProcessHandle process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return peak.find() ? 1024 * Long.parseLong(peak.group(1)) : 0;
        } catch (IOException e) {
            return 0; // The process has just ended, or this is not Linux.
        }
    }
}
