package prn.cluster.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import prn.emulator.internal.launch.Node;
import prn.engine.internal.describe.Placement;
import prn.text.internal.Texts;

/**
 * The processes that node 0 starts on this machine. Each exits when its standard input closes, so none outlives node 0.
 */
final class ChildProcesses implements AutoCloseable {
    private static final long EXIT_MS = 1000;

    /** JVM options that only one process can have, and that the children therefore do not inherit. */
    private static final Pattern OWN_OPTION = Pattern.compile(
            "-agentlib:jdwp.*|-Xrunjdwp.*|-XX:DumpLoadedClassList.*|-Dcom\\.sun\\.management\\.jmxremote.*");

    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private final List<Thread> copiers = new ArrayList<>();

    void start(Node.Request request, Path folder) {
        List<String> jvm = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(OWN_OPTION.asMatchPredicate().negate())
                .forEach(jvm::add);
        jvm.addAll(List.of("-cp", System.getProperty("java.class.path"), NodeMain.class.getName()));
        for (int node = 1; node < Placement.count(request.plan().description()); node++) {
            List<String> command = Stream.concat(jvm.stream(), NodeMain.arguments(request, folder, node).stream())
                    .toList();
            try {
                Process process = new ProcessBuilder(command)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                processes.add(process);
                copyOutput(process);
            } catch (IOException e) {
                throw new UncheckedIOException("cannot start node " + node + ": " + Texts.reason(e), e);
            }
        }
    }

    /** Copies a child's standard output to this process's, a line at a time, so that what a model prints is seen. */
    private void copyOutput(Process process) {
        Thread copier = new Thread(
                () -> {
                    try (BufferedReader lines = process.inputReader()) {
                        lines.lines().forEach(line -> System.out.println(line));
                    } catch (IOException | UncheckedIOException e) {
                        // The child has been killed.
                    }
                },
                "prn-child-output");
        copier.setDaemon(true);
        copier.start();
        copiers.add(copier);
    }

    Optional<String> deathOf(int node) {
        Process process = node >= 1 && node <= processes.size() ? processes.get(node - 1) : null;
        return process == null || process.isAlive()
                ? Optional.empty()
                : Optional.of("(process " + process.pid() + ") has died, with exit code " + process.exitValue());
    }

    @Override
    public void close() {
        processes.forEach(ChildProcesses::askToExit);
        CompletableFuture.allOf(processes.stream().map(Process::onExit).toArray(CompletableFuture[]::new))
                .completeOnTimeout(null, EXIT_MS, TimeUnit.MILLISECONDS)
                .join();
        processes.forEach(process -> {
            process.toHandle().destroyForcibly();
            process.onExit().join();
        });
        try {
            for (Thread copier : copiers) {
                copier.join(EXIT_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void askToExit(Process process) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(0);
        } catch (IOException e) {
            // The child has already ended.
        }
    }
}
