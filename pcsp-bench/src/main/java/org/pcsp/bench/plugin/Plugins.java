package org.pcsp.bench.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.pcsp.bench.system.Programs;
import org.pcsp.model.InputException;
import org.pcsp.solvers.Pick;
import org.pcsp.solvers.Solver;

/**
 * Researchers' jars and source files. Until this is closed, the thread that loaded them, and the threads that it
 * starts, find their solvers, heuristics and families by name.
 */
public final class Plugins implements AutoCloseable {
    /** A heuristic as a solver takes it: {@code solver:option=name}. */
    public record Choice(String solver, String option, String name) {}

    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final List<Path> jars = new ArrayList<>();
    /** The jars that were made from source files, in temporary files. */
    private final List<Path> compiled = new ArrayList<>();

    private @Nullable URLClassLoader loader;
    private List<Extension> added = List.of();

    private Plugins() {}

    /** Takes source files, jars or folders of classes. Some may be only libraries for the others. */
    public static Plugins load(List<Path> files) {
        Plugins plugins = new Plugins();
        try {
            if (!files.isEmpty()) {
                plugins.open(files);
                plugins.discover(files);
            }
            return plugins;
        } catch (RuntimeException e) {
            plugins.close();
            throw e;
        }
    }

    /** The names of the solvers that the files add. */
    public List<String> solvers() {
        return names(Solver.class);
    }

    /** The names of the picks that the files add. */
    public List<String> picks() {
        return names(Pick.class);
    }

    /** The heuristics that the files add, once for each solver that takes them. */
    public List<Choice> heuristics() {
        return added.stream().flatMap(extension -> extension.choices().stream()).toList();
    }

    /** What another JVM needs on its class path while this is open. */
    public List<Path> jars() {
        return List.copyOf(jars);
    }

    /** The same for a JVM that starts later or on another machine: what was compiled is copied into the folder. */
    public List<Path> jarsKeptIn(Path folder) throws IOException {
        List<Path> kept = new ArrayList<>();
        for (Path jar : jars) {
            if (compiled.contains(jar)) {
                Path copy = Files.createDirectories(folder).resolve("plugin-" + Fingerprint.of(List.of(jar)) + ".jar");
                kept.add(Files.copy(jar, copy.toAbsolutePath(), StandardCopyOption.REPLACE_EXISTING));
            } else {
                kept.add(jar);
            }
        }
        return kept;
    }

    /** The class path for another JVM: this one's, then the jars. */
    public String classPath() {
        return Programs.classPath(jars);
    }

    /**
     * A digest of the plug-in code that a solver such as {@code decomposition:pick=dense} runs, from these files or from
     * the class path; empty if it runs none. It changes with that code and with the libraries given beside it, and not
     * with other plug-ins, nor with a file's place or date.
     */
    public String fingerprint(String solver) {
        Set<Path> used = new LinkedHashSet<>();
        Set<Path> libraries = new LinkedHashSet<>(jars);
        for (Extension extension : Extension.foundBy(loader == null ? before : loader)) {
            if (!extension.isBuiltIn()) {
                libraries.remove(extension.home());
                if (extension.isUsedBy(solver)) {
                    used.add(extension.home());
                }
            }
        }
        if (used.isEmpty()) {
            return "";
        }
        used.addAll(libraries);
        return Fingerprint.of(used);
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(before);
        try {
            if (loader != null) {
                loader.close();
            }
            for (Path jar : compiled) {
                Files.deleteIfExists(jar);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A source file sees every jar, and the source files before it. */
    private void open(List<Path> files) {
        Set<Path> seen = new HashSet<>();
        List<Path> sources = new ArrayList<>();
        for (Path file : files) {
            if (!Files.exists(file)) {
                throw new InputException(file + ": no such file");
            }
            if (!seen.add(file.toAbsolutePath().normalize())) {
                continue;
            }
            if (file.toString().endsWith(".java")) {
                sources.add(file);
            } else {
                requireJar(file);
                jars.add(file.toAbsolutePath().normalize());
            }
        }
        for (Path source : sources) {
            Path jar = SourceFile.compile(source, classPath());
            compiled.add(jar);
            jars.add(jar);
        }
        loader = new URLClassLoader(jars.stream().map(Plugins::url).toArray(URL[]::new), before);
    }

    private void discover(Collection<Path> files) {
        String place = files.stream().map(Path::toString).collect(Collectors.joining(", "));
        try {
            Set<Class<?>> known =
                    Extension.foundBy(before).stream().map(Extension::type).collect(Collectors.toSet());
            Thread.currentThread().setContextClassLoader(loader);
            List<Extension> all = Extension.foundBy(Thread.currentThread().getContextClassLoader());
            Extension.requireDistinctNames(all);
            added = all.stream().filter(each -> !known.contains(each.type())).toList();
        } catch (InputException e) {
            throw e.at(place);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    place + ": cannot load: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()), e);
        }
        if (added.isEmpty()) {
            String kinds = Extension.KINDS.stream().map(Class::getSimpleName).collect(Collectors.joining(", "));
            throw new InputException(place + ": no solver or heuristic; "
                    + (compiled.isEmpty()
                            ? "name its class in the file of its interface, such as META-INF/services/"
                                    + Pick.class.getName()
                            : "a public class with a constructor without arguments must implement one of " + kinds));
        }
    }

    private List<String> names(Class<?> kind) {
        return added.stream()
                .filter(extension -> extension.kind() == kind)
                .map(Extension::name)
                .toList();
    }

    private static void requireJar(Path file) {
        try {
            if (!Files.isDirectory(file)) {
                new ZipFile(file.toFile()).close();
            }
        } catch (IOException e) {
            throw new InputException(file + ": not a jar or a .java file", e);
        }
    }

    static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
