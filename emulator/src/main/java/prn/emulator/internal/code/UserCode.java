package prn.emulator.internal.code;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import prn.host.internal.reflect.Layout;
import prn.net.NetworkModel;
import prn.network.Port;
import prn.reduction.ReductionAlgorithm;
import prn.sim.Model;
import prn.sim.ModelException;
import prn.text.internal.Texts;

/** Loads the classes that the user wrote for one command: a model, a GVT algorithm or both, from source or a jar. */
public final class UserCode {
    private final @Nullable Path jar;
    private final Set<String> jarClasses;
    private final ClassLoader jarLoader;
    private final CompiledSources sources;
    private final boolean assertions;
    private final Consumer<String> warnings;
    private final List<Class<?>> compiled = new ArrayList<>();

    private boolean used;

    /** Opens the jar, if there is one. Source files can use its classes too. */
    public UserCode(@Nullable Path jar, CompiledSources sources, boolean assertions, Consumer<String> warnings) {
        this.sources = sources;
        this.jar = jar;
        this.assertions = assertions;
        this.warnings = warnings;
        if (jar == null) {
            jarClasses = Set.of();
            jarLoader = UserCode.class.getClassLoader();
            return;
        }
        requireFile(jar);
        try (JarFile file = new JarFile(jar.toFile())) {
            jarClasses = file.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .collect(Collectors.toSet());
            jarLoader = prepare(new URLClassLoader(new URL[] {jar.toUri().toURL()}, UserCode.class.getClassLoader()));
        } catch (IOException e) {
            throw new IllegalArgumentException(jar + ": not a jar file", e);
        }
    }

    /** Returns whether a name means a class of the user's, given whether PRN has something of that name. */
    public boolean isMeant(String name, boolean builtIn) {
        return builtIn ? jarClasses.contains(name) : jar != null || name.endsWith(".java");
    }

    /** Refuses a jar beside built-in names alone: a verdict on those would be taken for one on the jar. */
    public void requireJarUsed(String... names) {
        if (jar != null && !used) {
            throw new IllegalArgumentException(
                    jar + " has no class " + String.join(" or ", names) + "; give the name with its package");
        }
    }

    /** Returns a class of the jar, or that class of a source file which is one of the given kinds. */
    public Class<?> load(String name, List<Class<?>> kinds) {
        used = true;
        if (isSource(name)) {
            return fromSource(Path.of(name), kinds);
        }
        try {
            return jarLoader.loadClass(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(jar + " has no class " + name + "; give the name with its package", e);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(jar + ": cannot load " + name + ": " + e.getMessage(), e);
        }
    }

    /** Returns a source file, and those beside it that it needs. */
    public Set<Path> sourcesOf(Path file) {
        return sources.of(file, classPath()).read.keySet();
    }

    /** Returns the class files of a source file and of those that it needs, and the jar's that are near a class. */
    public List<byte[]> classFilesOf(String name) {
        List<byte[]> files = new ArrayList<>();
        if (isSource(name)) {
            sources.of(Path.of(name), classPath())
                    .classFiles
                    .values()
                    .forEach(file -> files.add(file.bytes().toByteArray()));
        }
        jarClasses.stream()
                .sorted()
                .filter(other -> isSource(name) || Layout.projectOf(other).equals(Layout.projectOf(name)))
                .forEach(other -> files.add(classFile(jarLoader, other)));
        return files;
    }

    public boolean isSource(String name) {
        return name.endsWith(".java") && !jarClasses.contains(name);
    }

    /** Returns no bytes for a class that has no file. */
    public static byte[] classFile(ClassLoader loader, String className) {
        try (InputStream in = loader.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? new byte[0] : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the class " + className + ": " + Texts.reason(e), e);
        }
    }

    /** Returns the classes that go with a user's class: all that were compiled, and those of the jar in or below its package. */
    public List<Class<?>> classesAround(Class<?> type) {
        List<Class<?>> classes = new ArrayList<>(compiled);
        String prefix = type.getPackageName();
        for (String name : jarClasses.stream().sorted().toList()) {
            if (prefix.isEmpty() ? !name.contains(".") : name.startsWith(prefix + ".")) {
                try {
                    classes.add(jarLoader.loadClass(name));
                } catch (ClassNotFoundException | LinkageError unusable) {
                    // Then the model cannot be using it either.
                }
            }
        }
        return classes;
    }

    /** Calls the constructor that takes no arguments. */
    public static <T> T instantiate(Class<?> type, Class<T> kind) {
        if (!kind.isAssignableFrom(type)) {
            throw new IllegalArgumentException(type.getName() + " does not implement " + kind.getName());
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return kind.cast(constructor.newInstance());
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw new ModelException("creating " + type.getName() + " threw " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type.getName() + " needs a constructor that takes no arguments", e);
        }
    }

    /** Of several classes, takes the one with the file's name. */
    private Class<?> fromSource(Path file, List<Class<?>> kinds) {
        requireFile(file);
        SourceFiles files = sources.of(file, classPath());
        files.read.forEach((source, unicode) -> {
            if (!unicode) {
                warnings.accept(source + ": some text is not UTF-8, and is read as Windows-1252; if names look wrong,"
                        + " save it as UTF-8");
            }
        });
        InMemory loader = prepare(new InMemory(files.classFiles, jarLoader));
        List<Class<?>> classes =
                files.classFiles.keySet().stream().<Class<?>>map(loader::define).toList();
        compiled.addAll(classes);
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.java$", "");
        return classes.stream()
                .filter(type -> loader.classFile(type.getName()).isFromMain())
                .filter(type -> kinds.stream().anyMatch(kind -> kind.isAssignableFrom(type)))
                .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
                .min(Comparator.comparing(type -> !type.getSimpleName().equals(stem)))
                .orElseThrow(() -> new IllegalArgumentException(file + " has no class that implements "
                        + kinds.stream().map(Class::getName).collect(Collectors.joining(" or "))));
    }

    /** Its own classes come before any of the same name in the jar. */
    private static final class InMemory extends ClassLoader {
        private final Map<String, SourceFiles.ClassFile> classFiles;

        InMemory(Map<String, SourceFiles.ClassFile> classFiles, ClassLoader parent) {
            super(parent);
            this.classFiles = classFiles;
        }

        SourceFiles.ClassFile classFile(String name) {
            return Objects.requireNonNull(classFiles.get(name));
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return classFiles.containsKey(name) ? define(name) : super.loadClass(name, resolve);
        }

        synchronized Class<?> define(String name) {
            Class<?> known = findLoadedClass(name);
            if (known != null) {
                return known;
            }
            byte[] bytes = classFile(name).bytes().toByteArray();
            return defineClass(name, bytes, 0, bytes.length);
        }
    }

    private <L extends ClassLoader> L prepare(L loader) {
        if (assertions) {
            loader.setDefaultAssertionStatus(true);
        }
        return loader;
    }

    private static void requireFile(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(file + ": no such file");
        }
    }

    private String classPath() {
        return Stream.concat(
                        Stream.of(
                                        Model.class,
                                        NetworkModel.class,
                                        ReductionAlgorithm.class,
                                        Port.class,
                                        UserCode.class,
                                        Nullable.class)
                                .map(UserCode::location),
                        Stream.ofNullable(jar).map(Path::toString))
                .distinct()
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** Returns the jar or folder that a class was loaded from. */
    public static String location(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot tell where " + type.getName() + " was loaded from", e);
        }
    }

    public Consumer<String> warnings() {
        return warnings;
    }
}
