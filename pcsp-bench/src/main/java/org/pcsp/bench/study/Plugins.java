package org.pcsp.bench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.ZipFile;
import org.pcsp.model.InputException;
import org.pcsp.solvers.Pick;
import org.pcsp.solvers.Solver;

/** Researchers' jars. Until this is closed, the thread that loaded them finds their solvers and picks by name. */
public final class Plugins implements AutoCloseable {
    private final List<Path> jars;
    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final URLClassLoader loader;
    private List<String> solvers = List.of();
    private List<String> picks = List.of();

    private Plugins(List<Path> jars) {
        this.jars = jars.stream().map(Path::toAbsolutePath).distinct().toList();
        loader = new URLClassLoader(jars.stream().map(Plugins::url).toArray(URL[]::new), before);
    }

    /** Takes jars or folders of classes, of which some may be only libraries for the others. */
    public static Plugins load(List<Path> jars) {
        Plugins plugins = new Plugins(jars);
        if (!jars.isEmpty()) {
            Thread.currentThread().setContextClassLoader(plugins.loader);
            try {
                plugins.discover();
            } catch (InputException e) {
                plugins.close();
                throw e.at(String.join(", ", jars.stream().map(Path::toString).toList()));
            }
        }
        return plugins;
    }

    /** The names of the solvers that the jars add. */
    public List<String> solvers() {
        return solvers;
    }

    /** The names of the picks that the jars add. */
    public List<String> picks() {
        return picks;
    }

    /** The class path for another JVM: this one's, then the jars. */
    public String classPath() {
        return Programs.classPath(jars);
    }

    List<Path> jars() {
        return jars;
    }

    @Override
    public void close() {
        Thread.currentThread().setContextClassLoader(before);
        try {
            loader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void discover() {
        try {
            solvers = added(Solver.class, Solver::name);
            picks = added(Pick.class, Pick::name);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "cannot load: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()), e);
        }
        if (solvers.isEmpty() && picks.isEmpty()) {
            throw new InputException("no solver or pick; name its class in META-INF/services/" + Solver.class.getName()
                    + " or META-INF/services/" + Pick.class.getName());
        }
    }

    private <T> List<String> added(Class<T> service, Function<T, String> naming) {
        Set<String> own = new HashSet<>();
        ServiceLoader.load(service, before).forEach(provider -> own.add(naming.apply(provider)));
        Set<String> taken = new HashSet<>();
        List<String> added = new ArrayList<>();
        for (T provider : ServiceLoader.load(service, loader)) {
            String name = naming.apply(provider);
            if (!taken.add(name)) {
                throw new InputException("the name '" + name + "' is taken");
            }
            if (!own.contains(name)) {
                added.add(name);
            }
        }
        return List.copyOf(added);
    }

    private static URL url(Path jar) {
        if (!Files.exists(jar)) {
            throw new InputException(jar + ": no such file");
        }
        try {
            if (!Files.isDirectory(jar)) {
                new ZipFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException(jar + ": not a jar", e);
        }
    }
}
