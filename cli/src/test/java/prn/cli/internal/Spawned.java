package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One command line in a JVM of its own, where it can be sent a signal. Linux only. */
public final class Spawned implements AutoCloseable {
    private final Path out = Files.createTempFile("prn-out", null);
    private final Path err = Files.createTempFile("prn-err", null);
    private final Process process;
    private final Set<ProcessHandle> seen = new HashSet<>();

    /** Starts PRN's command after some other words, such as those of a program that runs it. */
    public Spawned(List<String> before, String line) throws IOException {
        Stream<String> jvm = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Dprn.cache=" + System.getProperty("prn.cache"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        process = new ProcessBuilder(Stream.of(before.stream(), jvm, Stream.of(line.split(" ", -1)))
                        .flatMap(words -> words)
                        .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    public Spawned(String line) throws IOException {
        this(List.of(), line);
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits until so many JVMs, this one or those under it, have a thread whose name begins so; and returns them, the oldest first. */
    public List<ProcessHandle> awaitThreads(int jvms, String name) throws InterruptedException {
        while (true) {
            List<ProcessHandle> found = Stream.concat(Stream.of(handle()), process.descendants())
                    .filter(each -> hasThread(each, name))
                    .toList();
            seen.addAll(found);
            if (found.size() >= jvms) {
                return found;
            }
            assertThat(process.isAlive()).as(() -> read(err)).isTrue();
            Thread.sleep(20);
        }
    }

    private static boolean hasThread(ProcessHandle process, String name) {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.pid() + "/task"))) {
            return threads.anyMatch(thread -> read(thread.resolve("comm")).startsWith(name));
        } catch (IOException | UncheckedIOException ended) {
            return false;
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void signal(String name, List<ProcessHandle> processes) throws IOException, InterruptedException {
        String pids = processes.stream().map(each -> " " + each.pid()).collect(Collectors.joining());
        shell("kill -" + name + pids);
    }

    /** Has a process stand still for so long. One shell does it all, so that a busy machine adds little to that. */
    public static void suspend(ProcessHandle process, int seconds) throws IOException, InterruptedException {
        shell("kill -STOP " + process.pid() + " && sleep " + seconds + " && kill -CONT " + process.pid());
    }

    private static void shell(String commands) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", commands).start().waitFor()).isZero();
    }

    /** Writes a line to its standard input. */
    public void say(String line) throws IOException {
        process.outputWriter().append(line).append('\n').flush();
    }

    public Prn await() throws IOException, InterruptedException {
        return new Prn(process.waitFor(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() throws IOException {
        process.descendants().forEach(seen::add);
        process.destroyForcibly();
        seen.forEach(ProcessHandle::destroyForcibly);
        Files.delete(out);
        Files.delete(err);
    }
}
