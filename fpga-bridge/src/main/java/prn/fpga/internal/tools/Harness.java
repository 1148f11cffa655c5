package prn.fpga.internal.tools;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A running Verilated program. It exits when its standard input closes, so it never outlives this JVM. It shares our
 * standard error, where the user sees what a design prints.
 */
final class Harness implements AutoCloseable {
    private final Process process;

    Harness(Path program, Object... arguments) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        List.of(arguments).forEach(argument -> words.add(argument.toString()));
        try {
            process = new ProcessBuilder(words)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw Tool.failure("cannot run " + program + " (delete it to have it built again)", e);
        }
    }

    Process process() {
        return process;
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    InputStream output() {
        return process.getInputStream();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
