package org.pcsp.solvers;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every solver to the contract: with its standard settings, then with each other choice of each option. */
class EverySolverTest {
    /** A longer hunt: {@code -Dseeds=5000}. One solver: {@code -Dsolver=NAME}. */
    private static final int SEEDS = Integer.getInteger("seeds", 96);

    static List<String> solvers() {
        List<String> specs = new ArrayList<>();
        for (Solver solver : Solvers.all()) {
            specs.add(solver.name());
            for (Solver.Option option : solver.options()) {
                for (String choice : option.choices()) {
                    if (!choice.equals(option.standard())) {
                        specs.add(solver.name() + ":" + option.key() + "=" + choice);
                    }
                }
            }
        }
        specs.removeIf(spec -> !spec.startsWith(System.getProperty("solver", "")));
        return specs;
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void keepsTheContract(String spec) {
        SolverContract.check(Solvers.named(spec), 0, spec.contains(":") ? SEEDS / 2 : SEEDS);
    }
}
