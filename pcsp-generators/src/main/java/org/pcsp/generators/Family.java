package org.pcsp.generators;

import java.util.List;
import java.util.Map;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;

/**
 * A seeded family of problems. {@link Families} finds implementations with {@link java.util.ServiceLoader}. The same
 * options and seed must give the same problem on every JDK.
 */
public interface Family {
    /** A setting, as in {@code --key value}. An empty {@code standard} means that the default follows from the rest. */
    record Option(String key, String standard, String description) {}

    String name();

    /** What the problems are, in a sentence or two. */
    String description();

    List<Option> options();

    /**
     * States one problem, for {@link #generate}.
     *
     * @throws InputException if the settings are impossible
     */
    void build(Settings settings, long seed, ProblemBuilder problem);

    /**
     * Makes the problem, whose {@link Problem#origin} records the family, the seed and the settings.
     *
     * @throws InputException if an option is unknown or the settings are impossible
     */
    default Problem generate(Map<String, String> options, long seed) {
        try {
            Settings settings = new Settings(options(), options);
            ProblemBuilder problem = Problem.builder()
                    .name(name() + "-" + seed)
                    .origin("family", name())
                    .origin("seed", Long.toString(seed));
            for (Option option : options()) {
                if (settings.has(option.key())) {
                    problem.origin(option.key(), settings.text(option.key()));
                }
            }
            build(settings, seed, problem);
            return problem.build();
        } catch (InputException e) {
            throw e.at("family '" + name() + "'");
        }
    }
}
