package prn.emulator.internal.code;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Source files that have been compiled for one command. Each run still loads classes of its own. Thread-safe. */
public final class CompiledSources {
    private record Key(Path file, String classPath) {}

    private final Map<Key, SourceFiles> compiled = new ConcurrentHashMap<>();

    SourceFiles of(Path file, String classPath) {
        return compiled.computeIfAbsent(new Key(file, classPath), key -> SourceCompiler.compile(file, classPath));
    }
}
