package prn.emulator.internal.code;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Printable;
import prn.text.internal.Texts;

/** Compiles a source file in memory, with those beside it that it needs. */
final class SourceCompiler {
    private static final int ERRORS_SHOWN = 5;

    private final JavaCompiler compiler;
    private final Path file;
    private final List<String> options;
    private DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();

    private SourceCompiler(JavaCompiler compiler, Path file, String classPath) {
        this.compiler = compiler;
        this.file = file;
        options = List.of("-proc:none", "-g", "-classpath", classPath);
    }

    static SourceFiles compile(Path file, String classPath) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new IllegalArgumentException(
                    "compiling " + file + " needs a JDK, and this is only a Java runtime; use --jar");
        }
        try {
            return new SourceCompiler(compiler, file, classPath).compile();
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + Texts.reason(e), e);
        }
    }

    /**
     * Compiles the file alone first, and with its neighbours only if that fails. Otherwise an unrelated
     * {@code Queue.java} beside it would hide the class that it imports.
     */
    private SourceFiles compile() throws IOException {
        try (SourceFiles alone = files(null)) {
            // The compiler would report a file that cannot be read as one that does not compile.
            alone.main.getCharContent(true);
            if (task(alone).call()) {
                return alone;
            }
            CompilationUnitTree unit = task(alone).parse().iterator().next();
            try (SourceFiles together = files(Objects.toString(unit.getPackageName(), ""))) {
                if (task(together).call()) {
                    return together;
                }
            }
        }
        throw new IllegalArgumentException(file + " does not compile:"
                + diagnostics.getDiagnostics().stream()
                        .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                        .limit(ERRORS_SHOWN)
                        .map(found -> "\n  " + Printable.line(describe(found)))
                        .collect(Collectors.joining()));
    }

    private SourceFiles files(@Nullable String mainPackage) {
        return new SourceFiles(compiler.getStandardFileManager(null, null, null), file, mainPackage);
    }

    private JavacTask task(SourceFiles files) {
        diagnostics = new DiagnosticCollector<>();
        return (JavacTask)
                compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, List.of(files.main));
    }

    private String describe(Diagnostic<? extends JavaFileObject> found) {
        return (found.getSource() instanceof SourceFiles.Source source && !source.file.equals(file)
                        ? source.file + ", "
                        : "")
                + "line " + found.getLineNumber() + ", column " + found.getColumnNumber() + ": "
                + found.getMessage(Locale.ROOT).replaceAll("\\s*\\n\\s*", "; ");
    }
}
