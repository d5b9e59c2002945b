package org.pcsp.solvers;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcsp.model.Domain;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.portfolio.RandomClauses;

/** Holds every solver to the contract: with its standard settings, then with each other choice of each option. */
class EverySolverTest {
    /** A longer hunt: {@code -Dseeds=5000}. One solver: {@code -Dsolver=NAME}. */
    private static final int SEEDS = Integer.getInteger("seeds", 48);

    /** Few of the general problems suit these, and they give up where a policy must decide after an observation. */
    private static final List<String> WITHOUT_LATE_DECISIONS =
            List.of("bdd-compilation", "bit-parallel", "counterexample-expansion", "minterm-generalisation");

    static List<String> clauseMethods() {
        return WITHOUT_LATE_DECISIONS;
    }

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
        specs.removeAll(WITHOUT_LATE_DECISIONS);
        // It never ends with a proof, so its own test holds it to the contract with fewer samples.
        specs.remove("sampling");
        specs.removeIf(spec -> !spec.startsWith(System.getProperty("solver", "")));
        return specs;
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void keepsTheContract(String spec) {
        SolverContract.check(Solvers.named(spec), 0, spec.contains(":") ? SEEDS / 6 : SEEDS);
    }

    /** Such a constraint is an empty domain or an empty clause inside a method, and id 0 packs to the number 0. */
    @Test
    void aConstraintThatAllowsNothingMakesTheValueZero() {
        for (String name : List.of("x", "y", "p")) {
            Problem problem = Problem.builder()
                    .variable("x", Domain.range(0, 1))
                    .variable("y", Domain.range(0, 1))
                    .parameter("p", Domain.range(0, 1), 0.3, 0.7)
                    .expression("y == p")
                    .expression(name + " * " + name + " != " + name)
                    .build();
            for (Solver solver : Solvers.all()) {
                SolverContract.check(solver, problem);
            }
            assertTrue(Solvers.named("projected-counting")
                    .solve(problem, Goal.CONDITIONAL)
                    .upper()
                    .isZero());
        }
    }

    @ParameterizedTest
    @MethodSource("clauseMethods")
    void keepsTheContractOnClauses(String name) {
        Solver method = Solvers.named(name);
        int proofs = 0;
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            String prefix = List.of("er", "re", "ere").get(seed % 3);
            RandomClauses clauses = new RandomClauses(seed);
            prefix.chars().forEach(kind -> clauses.stage((char) kind, 8 / prefix.length()));
            Problem problem = (seed % 4 > 0 ? clauses.clauses(6, 3, 4) : clauses.gates(3, 1)).build();
            SolverContract.check(method, problem);
            SolverContract.check(method, RandomProblems.of(seed));
            SolverContract.check(method, RandomFeatures.of(seed));
            if (method.refusal(problem, Goal.STAGED).isEmpty()) {
                proofs += method.solve(problem, Goal.STAGED).isOptimal() ? 1 : 0;
            }
        }
        assertTrue(proofs > 0, name + " proved nothing");
    }
}
