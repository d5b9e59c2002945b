package org.pcsp.solvers.elimination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.pcsp.model.Domain;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.Verification;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.SolverContract;
import org.pcsp.solvers.elimination.search.MiniBucketSearch;
import org.pcsp.solvers.enumeration.Enumeration;

/** What the contract's problems are too small to reach: underflow, chains of partial sums, split buckets, threads. */
class LargeDiagramsTest {
    private static final Solver EXACT = new BucketElimination();
    private static final Solver BOUNDS = new MiniBucketElimination();
    private static final Solver SEARCH = new MiniBucketSearch();
    private static final Domain BIT = Domain.range(0, 1);
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    private static Outcome solve(Solver solver, Problem problem, Goal goal, Budget budget) {
        Outcome outcome = solver.solve(problem, goal, budget.withPolicy(), Listener.NONE);
        Verification verification = Verification.of(problem, outcome.policy().orElseThrow());
        assertTrue(verification.isValid(), () -> solver.name() + " on " + problem.name() + ": " + verification);
        return outcome;
    }

    private static Outcome prove(Solver solver, Problem problem, Goal goal) {
        Outcome outcome = solve(solver, problem, goal, Budget.unlimited());
        assertTrue(outcome.isOptimal(), outcome::toString);
        return outcome;
    }

    private static double lower(Outcome outcome) {
        return outcome.hasUtilities()
                ? outcome.lowerUtility().orElse(Double.NEGATIVE_INFINITY)
                : outcome.lower().doubleValue();
    }

    private static double upper(Outcome outcome) {
        return outcome.hasUtilities()
                ? outcome.upperUtility().orElse(Double.NEGATIVE_INFINITY)
                : outcome.upper().doubleValue();
    }

    @Test
    void theOnlyDecisionLeftMayBeFarLessLikelyThanAnother() {
        ProblemBuilder builder = Problem.builder().variable("x", BIT).variable("y", BIT);
        for (int at = 0; at < 1000; at++) {
            builder.parameter("p" + at, BIT, 0.9, 0.1).expression("x <= p" + at);
        }
        Problem problem = builder.expression("x == y").expression("y == 1").build();
        for (Solver solver : List.of(EXACT, SEARCH)) {
            SolverContract.assertClose(
                    Probability.parse("1e-1000"),
                    prove(solver, problem, Goal.PURE).lower(),
                    solver.name());
        }
    }

    @Test
    void aWorldTooRareForADoubleStillForbids() {
        ProblemBuilder builder = Problem.builder().variable("x", BIT).parameter("p0", BIT, 1, 1e-150);
        for (int at = 1; at <= 3; at++) {
            builder.parameter("p" + at, BIT, List.of("p" + (at - 1)), 1, 0, 1, 1e-150);
        }
        Problem problem = builder.expression("x + p3 <= 1").utility("3 + x").build();
        for (Solver solver : List.of(EXACT, BOUNDS, SEARCH)) {
            assertEquals(3, lower(prove(solver, problem, Goal.PURE)), 1e-9, solver.name());
        }
    }

    /** Each day a guess at a state that stays with probability 0.8, after seeing the day before. */
    private static Problem guesses(int days) {
        ProblemBuilder builder = Problem.builder().parameter("s0", BIT, 0.5, 0.5);
        for (int day = 1; day <= days; day++) {
            builder.parameter("s" + day, BIT, List.of("s" + (day - 1)), 0.8, 0.2, 0.2, 0.8)
                    .variable("g" + day, BIT)
                    .utility("g" + day + " == s" + day)
                    .observe("s" + (day - 1))
                    .decide("g" + day);
        }
        return builder.build();
    }

    @Test
    void aChainAndItsPolicyAreLinear() {
        Budget budget = Budget.unlimited().withPolicy();
        Outcome shorter = EXACT.solve(guesses(600), Goal.STAGED, budget, Listener.NONE);
        Outcome longer = EXACT.solve(guesses(2400), Goal.STAGED, budget, Listener.NONE);
        assertEquals(0.8 * 2400, lower(longer), 1e-7);
        assertTrue(longer.work() < 5 * shorter.work());
        assertTrue(longer.policy().orElseThrow().size() < 4 * 2400);
    }

    @Test
    void wideExpressionsBecomeChains() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            ProblemBuilder builder = Problem.builder().name("sums " + seed);
            StringJoiner load = new StringJoiner(" + ");
            StringJoiner gain = new StringJoiner(" + ");
            for (int at = 0; at < 4; at++) {
                builder.variable("x" + at, Domain.range(0, 2)).variable("y" + at, BIT);
                builder.parameter("p" + at, BIT, 0.3, 0.7).decide("x" + at, "y" + at);
                if (at % 2 == seed % 2) {
                    builder.observe("p" + at);
                }
                load.add("x" + at + " + " + (1 + random.nextInt(2)) + " * p" + at + " - y" + at);
                gain.add(random.nextInt(3) + " * x" + at + " * p" + at + " - 2 * y" + at);
            }
            builder.expression(load + " <= 6");
            switch (seed % 3) {
                case 0 -> builder.expression(gain + " >= 1");
                case 1 -> builder.utility("min(5, " + gain + ")").failure(-3);
                default -> builder.utility("max(-4, " + gain + ")");
            }
            Problem problem = builder.build();
            for (Goal goal : Goal.values()) {
                double value = lower(new Enumeration().solve(problem, goal));
                assertEquals(value, lower(prove(EXACT, problem, goal)), 1e-9, problem.name());
                if (goal == Goal.PURE) {
                    assertEquals(value, lower(prove(SEARCH, problem, goal)), 1e-9, problem.name());
                }
            }
        }
    }

    /** A random network with decisions as parents, half of it observed, with constraints or utilities of both signs. */
    private static Problem diagram(int seed, int stages) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder().name("diagram " + seed);
        List<String> names = new ArrayList<>();
        for (int stage = 0; stage < stages; stage++) {
            builder.variable("d" + stage, BIT).variable("e" + stage, BIT).decide("d" + stage, "e" + stage);
            names.addAll(List.of("d" + stage, "e" + stage));
            for (int at = 0; at < 3; at++) {
                double[] rows = new double[8];
                for (int row = 0; row < 8; row += 2) {
                    rows[row] = random.nextInt(9) / 8.0;
                    rows[row + 1] = 1 - rows[row];
                }
                String name = "c" + stage + "_" + at;
                builder.parameter(name, BIT, two(names, random), rows);
                if (random.nextBoolean()) {
                    builder.observe(name);
                }
                List<String> scope = two(names, random);
                names.add(name);
                if (seed % 3 > 0) {
                    builder.utility(name + " != " + scope.get(0), random.nextInt(19) - 9);
                }
                if (seed % 3 < 2 && at == 0) {
                    builder.expression(scope.get(0) + " + " + scope.get(1) + " + " + name + " != " + random.nextInt(4));
                }
            }
        }
        return (seed % 3 == 1 ? builder.failure(-5) : builder).build();
    }

    private static List<String> two(List<String> names, Random random) {
        int first = random.nextInt(names.size());
        return List.of(names.get(first), names.get((first + 1 + random.nextInt(names.size() - 1)) % names.size()));
    }

    @Test
    void boundsEncloseTheExactValueAtEveryStop() {
        int open = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = diagram(seed, 6);
            for (Goal goal : List.of(Goal.PURE, Goal.STAGED)) {
                double value = lower(prove(EXACT, problem, goal));
                for (Solver solver : seed % 3 == 0 ? List.of(SEARCH) : List.of(BOUNDS, SEARCH)) {
                    for (long work = 1 << 14; work <= 1 << 22; work *= 4) {
                        Budget budget = Budget.unlimited().withWork(work).withThreads(1 + seed % 2);
                        Outcome outcome = solve(solver, problem, goal, budget);
                        assertTrue(lower(outcome) <= value + 1e-9 && value <= upper(outcome) + 1e-9, outcome::toString);
                        open += !outcome.isOptimal() && lower(outcome) > Double.NEGATIVE_INFINITY ? 1 : 0;
                    }
                }
            }
        }
        assertTrue(open > 0);
    }

    /** Uncertain constraints on random pairs, seen in equal parts between the stages. */
    private static Problem dense(int seed, int variables) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder().name("dense " + seed);
        List<String> names = new ArrayList<>();
        for (int at = 0; at < variables; at++) {
            names.add("x" + at);
            builder.variable("x" + at, Domain.range(0, 2));
        }
        for (int at = 0; at < 2 * variables; at++) {
            List<List<Integer>> tuples = new ArrayList<>();
            for (int tuple = 0; tuple < 4; tuple++) {
                tuples.add(List.of(random.nextInt(3), random.nextInt(3)));
            }
            builder.forbidden(two(names, random), tuples)
                    .named("u" + at)
                    .withProbability(0.1 + 0.8 * random.nextDouble());
            if (at % 6 == 0) {
                builder.decide(names.subList(at / 2, at / 2 + 3).toArray(new String[0]));
            }
            builder.observe("u" + at);
        }
        return builder.build();
    }

    @Test
    void theSearchThroughStagesAgreesWithElimination() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = dense(seed, 9);
            Probability value = EXACT.solve(problem, Goal.STAGED).lower();
            SolverContract.assertClose(
                    value, prove(SEARCH, problem, Goal.STAGED).lower(), problem.name());
        }
    }

    /** A band whose buckets have 4^7 cells, which are filled in many blocks. */
    private static Problem band() {
        Random random = new Random(1);
        ProblemBuilder builder = Problem.builder().name("band");
        for (int at = 0; at < 14; at++) {
            builder.variable("x" + at, Domain.range(0, 3)).parameter("p" + at, BIT, 0.3, 0.7);
            for (int earlier = Math.max(0, at - 7); earlier < at; earlier++) {
                builder.utility("x" + earlier + " + p" + at + " == x" + at, random.nextInt(19) - 9);
            }
        }
        return builder.build();
    }

    @Test
    void largeTablesAgreeWithTheSearch() {
        Problem problem = band();
        double value = lower(prove(SEARCH, problem, Goal.PURE));
        for (Solver solver : List.of(EXACT, BOUNDS)) {
            SolverContract.assertClose(value, lower(prove(solver, problem, Goal.PURE)), solver.name());
        }
    }

    @Test
    void threadsChangeNoValue() {
        Problem problem = dense(1, 12);
        Budget two = Budget.unlimited().withThreads(2);
        Probability value = SEARCH.solve(problem, Goal.STAGED).lower();
        for (Solver solver : List.of(EXACT, SEARCH)) {
            SolverContract.assertClose(
                    value,
                    solver.solve(problem, Goal.STAGED, two, Listener.NONE).lower(),
                    solver.name());
        }
    }
}
