package org.pcsp.generators.random;

import java.util.List;
import org.pcsp.generators.Family;
import org.pcsp.generators.Settings;
import org.pcsp.model.ProblemBuilder;

/** Random problems under assumption (F). */
public final class FFamily implements Family {
    @Override
    public String name() {
        return "f";
    }

    @Override
    public String description() {
        return "Random tables under (F): a constraint has at most one parameter, which may be in several.";
    }

    @Override
    public List<Option> options() {
        return Parameterized.options(List.of());
    }

    @Override
    public void build(Settings settings, long seed, ProblemBuilder problem) {
        Parameterized.build(settings, seed, problem, 1);
    }
}
