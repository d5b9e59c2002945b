package org.pcsp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Name;
import org.pcsp.model.Expression.Operator;

class SuccessTest {
    private static final int SEEDS = Integer.getInteger("seeds", 400);
    private static final Domain BIT = Domain.of(0, 1);

    @Test
    void agreesWithASumOverWorlds() {
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = RandomModels.problem(seed);
            Random random = RandomModels.random(seed);
            List<Decision> decisions = RandomModels.decisions(problem);
            List<World> worlds = problem.worlds().filter(problem::isPossible).toList();
            for (int round = 0; round < 3; round++) {
                Decision decision = decisions.get(random.nextInt(decisions.size()));
                List<World> covered =
                        worlds.stream().filter(w -> problem.covers(decision, w)).toList();
                Probability expected = RandomModels.probability(problem, covered);
                assertClose(expected, problem.success(decision), seed);
                assertEquals(covered.equals(worlds), problem.isStrongUniversal(decision), "seed " + seed);
                Problem reduced = problem.reduce(decision);
                assertClose(expected, reduced.success(Decision.ofPositions(reduced)), seed);

                World world = worlds.get(random.nextInt(worlds.size()));
                assertEquals(decisions.stream().anyMatch(d -> problem.covers(d, world)), problem.isGood(world));
                Problem candidate = problem.reduce(world);
                assertEquals(problem.covers(decision, world), candidate.covers(decision, World.ofPositions(candidate)));
            }
        }
    }

    @Test
    void boxesHaveTheProbabilityOfTheirWorlds() {
        for (long seed = 0; seed < SEEDS / 2; seed++) {
            Problem problem = RandomModels.unknowns(seed).build();
            Random random = RandomModels.random(seed);
            Environment box = box(problem, random);
            Environment other = box(problem, random);
            List<World> outside = problem.worlds()
                    .filter(world -> box.contains(world) && !other.contains(world))
                    .toList();
            Probability sum =
                    box.minus(other).stream().map(Environment::probability).reduce(Probability.ZERO, Probability::plus);
            assertClose(RandomModels.probability(problem, outside), sum, seed);
        }
    }

    private static Environment box(Problem problem, Random random) {
        Environment box = Environment.of(problem);
        for (Parameter parameter : problem.parameters()) {
            box = box.where(
                    parameter.name(),
                    parameter.domain().values().stream()
                            .filter(value -> random.nextInt(5) > 0)
                            .toArray());
        }
        return box;
    }

    @Test
    void aLongMarkovChainDoesNotUnderflow() {
        ProblemBuilder builder = Problem.builder().variable("x", 0).parameter("p0", BIT, 0.5, 0.5);
        for (int index = 1; index <= 5000; index++) {
            builder.parameter("p" + index, BIT, List.of("p" + (index - 1)), 0.25, 0.75, 0.75, 0.25);
            builder.table(List.of("p" + (index - 1), "p" + index), true, 2, new int[] {0, 0, 1, 1});
        }
        Problem problem = builder.build();
        assertClose(Probability.of(1, -10000), problem.success(Decision.ofPositions(problem, 0)), 0);
    }

    @Test
    void wideConstraintsAreNeverTabulated() {
        List<String> names = IntStream.range(0, 61).mapToObj(i -> "p" + i).toList();
        ProblemBuilder builder = Problem.builder().variable("x", 30);
        List<Expression> terms = new ArrayList<>();
        for (String name : names) {
            builder.parameter(name, BIT, 0.5, 0.5);
            terms.add(new Name(name));
        }
        builder.expression(new Call(Operator.LESS_OR_EQUAL, new Call(Operator.ADD, terms), new Name("x")));
        Problem half = builder.build();
        assertClose(Probability.of(0.5), half.success(Decision.ofPositions(half, 0)), 0);
        Problem zeros = builder.table(names, true, 1, new int[61]).build();
        assertClose(Probability.of(1, -61), zeros.success(Decision.ofPositions(zeros, 0)), 0);
    }

    static void assertClose(Probability expected, Probability actual, long seed) {
        assertTrue(expected.isCloseTo(actual, 1e-11), () -> "seed " + seed + ": " + actual + ", not " + expected);
    }
}
