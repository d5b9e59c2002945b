package org.pcsp.solvers.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcsp.solvers.SolverContract.assertAtMost;
import static org.pcsp.solvers.SolverContract.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Parameter;
import org.pcsp.model.Policy;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.Stage;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.model.Verification;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.SolverContract;
import org.pcsp.solvers.Solvers;

/** The search against enumeration on Boolean problems, and each method for clauses against the search on larger ones. */
class ClauseMethodsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 50);
    private static final long ROOMY = 1 << 26;
    private static final Solver SEARCH = Solvers.named("and-or-search");
    private static final List<String> FAVOURITES = List.of("search", "diagram", "bitsets", "scenarios", "exceptions");

    @ParameterizedTest
    @ValueSource(strings = {"er", "re", "ere", "eh", "rer", "ereh", "erere", "reh"})
    void everyPrefixKeepsTheContract(String prefix) {
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            RandomClauses clauses = new RandomClauses(seed);
            prefix.chars().forEach(kind -> clauses.stage((char) kind, 8 / prefix.length()));
            Problem problem = (seed % 2 == 0 ? clauses.clauses(12, 2, 4) : clauses.gates(3, 1)).build();
            SolverContract.check(Solvers.named("and-or:favour=" + FAVOURITES.get(seed % FAVOURITES.size())), problem);
        }
    }

    @Test
    void diagramsSolveCircuitsAndPlans() {

        agrees("bdd-compilation", ROOMY, seed -> circuit(seed, (int) seed % 3 * 4, 8, 30), 1);
        agrees("bdd-compilation", ROOMY, seed -> clauses(seed, 8, 7, 6, 45), 1);
    }

    /** So little memory makes diagrams collect their nodes all the time, and leaves the beliefs few α-vectors. */
    @Test
    void diagramsSurviveCollections() {

        agrees("bdd-compilation", 60_000, seed -> circuit(seed, (int) seed % 2 * 9, 9, 70), 0.3);
        agrees("bdd-compilation", 60_000, seed -> clauses(seed, 7, 6, 2, 20), 0.3);
    }

    @Test
    void bitsetsSolveBothEnds() {

        agrees("bit-parallel", ROOMY, seed -> clauses(seed, 9, 2 + (int) seed % 13, 0, 40), 1);
        agrees("bit-parallel", ROOMY, seed -> clauses(seed, 0, 2 + (int) seed % 12, 12, 75), 1);
    }

    @Test
    void scenariosFindUniversalDecisions() {

        agrees("counterexample-expansion", ROOMY, seed -> circuit(seed, 9, 4, 25), 0.3);
        agrees("counterexample-expansion", ROOMY, seed -> clauses(seed, 9, 3, 9, 50), 0.3);
    }

    /** The long clauses fail too rarely for a simulation to notice, and make the worlds too many to list. */
    @Test
    void synthesisFindsDecisionsThatAlwaysWin() {
        LongFunction<Problem> problems = seed -> new RandomClauses(seed)
                .stage('e', 3)
                .stage('r', 22)
                .clauses(6 + (int) seed % 10, 18, 20)
                .gates(8, (int) seed % 2)
                .build();
        agrees("counterexample-expansion", ROOMY, problems, 0.1);
    }

    @Test
    void exceptionsCountBadWorlds() {

        agrees("minterm-generalisation", ROOMY, seed -> circuit(seed, 0, 9, 25), 0.1);
        agrees("minterm-generalisation", ROOMY, seed -> clauses(seed, 0, 10, 20, 60), 0.3);
    }

    @Test
    void advisedPoliciesVerify() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Problem problem = circuit(seed, 10, 8, 40);
            Outcome outcome = Solvers.named("and-or:favour=diagram")
                    .solve(problem, Goal.STAGED, Budget.unlimited().withPolicy(), Listener.NONE);
            Verification verification =
                    Verification.of(problem, outcome.policy().orElseThrow());
            assertThat(verification.isValid()).as(verification::toString).isTrue();
            assertClose(
                    SEARCH.solve(problem, Goal.STAGED).lower(),
                    verification.success().orElseThrow(),
                    problem.name());
        }
    }

    private static Problem circuit(long seed, int first, int parameters, int gates) {
        RandomClauses clauses = new RandomClauses(seed).stage('e', first).stage('r', parameters);
        return clauses.gates(gates, 1 + (int) seed % 4).build();
    }

    private static Problem clauses(long seed, int first, int parameters, int last, int count) {
        RandomClauses clauses = new RandomClauses(seed).stage('e', first).stage('r', parameters);
        return clauses.stage('e', last).clauses(count, 3, 5).build();
    }

    /** Every bound must hold, and at least a share of the problems must end in a proof. */
    private static void agrees(String name, long bytes, LongFunction<Problem> problems, double share) {
        Solver method = Solvers.named(name);
        int proofs = 0;
        int tried = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = problems.apply(seed);
            if (method.refusal(problem, Goal.STAGED).isEmpty()) {
                Probability value = SEARCH.solve(problem, Goal.STAGED).lower();
                Outcome outcome =
                        method.solve(problem, Goal.STAGED, Budget.unlimited().withMemory(bytes), Listener.NONE);
                assertAtMost(outcome.lower(), value, problem.name());
                assertAtMost(value, outcome.upper(), problem.name());
                tried++;
                proofs += outcome.isOptimal() ? 1 : 0;
            }
        }
        assertThat(tried).isGreaterThan(SEEDS / 2);
        assertThat((double) proofs).isGreaterThanOrEqualTo(share * tried);
    }

    /** A world of probability 1e-18 moves no bound, and must get its verdict all the same. */
    @Test
    void aFinishedPolicyLeavesNoRareWorldOpen() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = withRareWorlds(seed % 2 == 0 ? circuit(seed, 4, 5, 40) : clauses(seed, 4, 5, 24, 70));
            for (Solver solver : List.of(SEARCH, Solvers.named("and-or:favour=diagram"))) {
                Outcome outcome =
                        solver.solve(problem, Goal.STAGED, Budget.unlimited().withPolicy(), Listener.NONE);
                Policy policy = outcome.policy().orElseThrow();
                assertThat(problem.worlds().map(world -> policy.decide(world).verdict()))
                        .as(problem.name())
                        .doesNotContain(Policy.Verdict.NOT_COVERED);
                assertClose(SEARCH.solve(problem, Goal.STAGED).lower(), outcome.lower(), problem.name());
            }
        }
    }

    private static Problem withRareWorlds(Problem plain) {
        ProblemBuilder builder = Problem.builder().name(plain.name());
        plain.variables().forEach(variable -> builder.variable(variable.name(), variable.domain()));
        for (Parameter parameter : plain.parameters()) {
            double rare = parameter.index() % 2 == 0 ? 1e-18 : 0.3;
            builder.parameter(parameter.name(), parameter.domain(), rare, 1 - rare);
        }
        for (Constraint constraint : plain.constraints()) {
            int[] cells = new int[constraint.scope().size()];
            Arrays.setAll(cells, column -> ((Table) constraint).cell(0, column));
            builder.table(constraint.scope().stream().map(Unknown::name).toList(), false, 1, cells);
        }
        for (Stage stage : plain.stages()) {
            String[] names = stage.unknowns().stream().map(Unknown::name).toArray(String[]::new);
            if (stage.decides()) {
                builder.decide(names);
            } else {
                builder.observe(names);
            }
        }
        return builder.build();
    }
}
