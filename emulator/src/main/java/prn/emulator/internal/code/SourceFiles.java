package prn.emulator.internal.code;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import prn.text.internal.Texts;

/**
 * The compiler's file manager. It reads a source file, in the encoding that an editor saved it in, and the sources
 * beside it. It writes classes to memory.
 */
final class SourceFiles extends ForwardingJavaFileManager<JavaFileManager> {
    private static final int MAX_SOURCE_BYTES = 16 << 20;
    private static final Pattern CLASS_SOURCE = Pattern.compile("\\p{javaJavaIdentifierPart}+\\.java");

    /** A compiled class, and whether it is from the file that the user named. */
    record ClassFile(ByteArrayOutputStream bytes, boolean isFromMain) {}

    final Source main;
    final Map<String, ClassFile> classFiles = new TreeMap<>();

    /** The files that have been read, each with whether it was Unicode. */
    final Map<Path, Boolean> read = new LinkedHashMap<>();

    private final @Nullable String mainPackage;

    /**
     * Creates a file manager. It looks for other sources only if it is given the main file's package, which may be "".
     */
    SourceFiles(JavaFileManager standard, Path file, @Nullable String mainPackage) {
        super(standard);
        this.mainPackage = mainPackage;
        main = new Source(file, "");
    }

    final class Source extends SimpleJavaFileObject {
        final Path file;
        private final String className;

        private Source(Path file, String className) {
            super(file.toUri(), Kind.SOURCE);
            this.file = file;
            this.className = className;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            if (Files.size(file) > MAX_SOURCE_BYTES) {
                throw new IOException("a source file may have at most 16 MB");
            }
            byte[] bytes = Files.readAllBytes(file);
            read.put(file, Texts.isUnicode(bytes));
            return Texts.decode(bytes);
        }

        /** A class need not have its file's name. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.equals("module-info") && !simpleName.equals("package-info");
        }
    }

    @Override
    public boolean hasLocation(Location location) {
        return location == StandardLocation.SOURCE_PATH || super.hasLocation(location);
    }

    @Override
    public boolean contains(Location location, FileObject file) throws IOException {
        return file instanceof Source || super.contains(location, file);
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location != StandardLocation.SOURCE_PATH) {
            return super.list(location, packageName, kinds, recurse);
        }
        Path folder = mainPackage == null ? null : folderOf(packageName, mainPackage);
        if (folder == null || !Files.isDirectory(folder)) {
            return List.of();
        }
        String prefix = packageName.isEmpty() ? "" : packageName + ".";
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> CLASS_SOURCE.matcher(nameOf(file)).matches())
                    .filter(file -> Files.isRegularFile(file) && !file.equals(main.file))
                    .<JavaFileObject>map(
                            file -> new Source(file, prefix + nameOf(file).replace(".java", "")))
                    .toList();
        }
    }

    /**
     * Returns the folder of a package. The main file's package is in the main file's folder, whatever that is called.
     * Other packages are where javac would look.
     */
    private Path folderOf(String packageName, String own) {
        Path folder = main.file.resolveSibling("");
        if (packageName.equals(own)) {
            return folder;
        }
        if (!own.isEmpty() && folder.toAbsolutePath().normalize().endsWith(own.replace('.', '/'))) {
            folder = folder.resolve(own.replaceAll("[^.]+\\.?", "../")).normalize();
        }
        return folder.resolve(packageName.replace('.', '/'));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        return file instanceof Source source ? source.className : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String name, JavaFileObject.Kind kind, FileObject source) {
        return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
            @Override
            public OutputStream openOutputStream() {
                ClassFile classFile = new ClassFile(new ByteArrayOutputStream(), main.equals(source));
                classFiles.put(name, classFile);
                return classFile.bytes();
            }
        };
    }
}
