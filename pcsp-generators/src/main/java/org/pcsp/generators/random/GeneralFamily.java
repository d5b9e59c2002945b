package org.pcsp.generators.random;

import java.util.List;
import org.pcsp.generators.Family;
import org.pcsp.generators.Settings;
import org.pcsp.model.ProblemBuilder;

/** Random problems outside assumption (F). */
public final class GeneralFamily implements Family {
    @Override
    public String name() {
        return "general";
    }

    @Override
    public String description() {
        return "Random tables outside (F): a constraint has several parameters.";
    }

    @Override
    public List<Option> options() {
        return Parameterized.options(
                List.of(new Option("parameter-arity", "2", "Parameters in a parameterized constraint")));
    }

    @Override
    public void build(Settings settings, long seed, ProblemBuilder problem) {
        Parameterized.build(settings, seed, problem, settings.integer("parameter-arity", 1, RandomProblem.MOST_ARITY));
    }
}
