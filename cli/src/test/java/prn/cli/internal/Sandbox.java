package prn.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A folder in which to run shell commands, with no locale and a PATH of its own. That has only the basic utilities,
 * {@code jvm}, which is this JVM with the product's classes and takes options from $OPTS, and whatever is mocked.
 */
public record Sandbox(Path folder) {
    private static final String UTILITIES =
            "bash cat cp dirname env find grep ln locale mkdir mv readlink rm sed touch";

    public static Sandbox in(Path folder) throws IOException, InterruptedException {
        Sandbox box = new Sandbox(folder);
        box.mock(
                "jvm",
                "exec '%s/bin/java' -XX:TieredStopAtLevel=1 -XX:-UsePerfData $OPTS -cp '%s' %s \"$@\""
                        .formatted(
                                System.getProperty("java.home"),
                                System.getProperty("java.class.path"),
                                Main.class.getName()));
        box.run("PATH='" + System.getenv("PATH") + "'; for each in " + UTILITIES
                + "; do printf '#!/bin/sh\\nexec %s \"$@\"' $(command -v $each) >path/$each; done; chmod +x path/*");
        return box;
    }

    /** Puts a shell script on the PATH. */
    public void mock(String command, String body) throws IOException {
        script("path/" + command, body);
    }

    public void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.deleteIfExists(file);
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
                .isTrue();
    }

    /** The commands go through a file, so that accents in them do not depend on this JVM's locale. */
    public Prn run(String commands) throws IOException, InterruptedException {
        script("commands", commands);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder("/bin/sh", "commands")
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().clear();
        builder.environment().putAll(Map.of("PATH", folder.resolve("path").toString(), "HOME", folder.toString()));
        Process process = builder.start();
        try {
            return new Prn(process.waitFor(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
