package org.pcsp.solvers.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Decision;
import org.pcsp.model.Domain;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Name;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.World;
import org.pcsp.solvers.RandomProblems;
import org.pcsp.solvers.Truth;
import org.pcsp.solvers.kernel.Kernel.Level;

class KernelTest {
    private static final int WIDE = 30;

    @ParameterizedTest
    @ValueSource(ints = {1, 63, 64, 65, 128, 200})
    void domainsOfAnySizeComeBackFromTheTrail(int size) {
        Domains domains = new Domains(Problem.builder()
                .variable("x", Domain.range(1, size))
                .variable("y", 0, 1)
                .build());
        assertThat(domains.assign(0, size - 1)).isTrue();
        assertThat(values(domains, 0)).containsExactly(size - 1);
        assertThat(domains.remove(0, size - 1)).isFalse();
        assertThat(values(domains, 0)).isEmpty();
        domains.undo(0);
        assertThat(values(domains, 0))
                .isEqualTo(IntStream.range(0, size).boxed().toList());
        assertThat(domains.size(0)).isEqualTo(size);
    }

    @ParameterizedTest
    @EnumSource(Level.class)
    void aSearchMeetsEverySolutionAndNothingElse(Level level) {
        for (int seed = 0; seed < 96; seed++) {
            Problem problem = RandomProblems.of(seed);
            long solutions = 0;
            for (Decision decision : new Truth(problem).decisions()) {
                solutions += Truth.tuples(problem.parameters()).stream()
                        .filter(world -> problem.covers(decision, World.ofPositions(problem, world)))
                        .count();
            }
            Kernel kernel = kernel(problem, level);
            for (int round = 0; round < 2; round++) {
                kernel.push();
                assertEquals(solutions, count(kernel, problem.unknowns().size()), problem.name());
                kernel.pop();
            }
        }
    }

    private static long count(Kernel kernel, int unknowns) {
        if (!kernel.propagate()) {
            return 0;
        }
        long count = unknowns == 0 ? 1 : 0;
        for (int v : unknowns == 0 ? List.<Integer>of() : values(kernel, unknowns - 1)) {
            kernel.push();
            kernel.assign(unknowns - 1, v);
            count += count(kernel, unknowns - 1);
            kernel.pop();
        }
        return count;
    }

    @ParameterizedTest
    @EnumSource(Level.class)
    void aKnapsackPrunesItsUncertainCapacityAndItsItems(Level level) {
        Expression load = call(Operator.ADD, i -> new Call(Operator.MULTIPLY, new Constant(i + 1), x(i)));
        Problem problem = wide(2).parameter("capacity", Domain.of(20, 40, 55), 0.2, 0.3, 0.5)
                .expression(new Call(Operator.LESS_OR_EQUAL, load, new Name("capacity")))
                .build();
        Kernel kernel = kernel(problem, level);
        assertThat(kernel.assign(29, 1) && kernel.propagate()).isTrue();
        assertThat(values(kernel, WIDE)).containsExactly(1, 2);
        assertThat(values(kernel, 25)).containsExactly(0);
        assertThat(values(kernel, 24)).containsExactly(0, 1);
    }

    @Test
    void anUncertainCountIsLiftedOnceItCannotHold() {
        Expression count = call(Operator.ADD, i -> new Call(Operator.EQUAL, x(i), new Constant(2)));
        Problem problem = wide(3).expression(new Call(Operator.LESS, count, new Constant(2)))
                .withProbability(0.5)
                .build();
        Kernel kernel = kernel(problem, Level.ARC_CONSISTENCY);
        assertThat(kernel.assign(0, 2) && kernel.propagate()).isTrue();
        assertThat(kernel.size(1)).isEqualTo(3);
        kernel.push();
        assertThat(kernel.assign(WIDE, 0) && kernel.propagate()).isTrue();
        assertThat(values(kernel, 1)).containsExactly(0, 1);
        assertThat(kernel.isEntailed(0)).isTrue();
        kernel.pop();
        assertThat(kernel.assign(1, 2) && kernel.propagate()).isTrue();
        assertThat(values(kernel, WIDE)).containsExactly(1);
    }

    @Test
    void allDifferentCountsThePigeons() {
        Expression all = call(Operator.ALL_DIFFERENT, KernelTest::x);
        Kernel crowded = kernel(wide(WIDE - 1).expression(all).build(), Level.FORWARD_CHECKING);
        assertThat(crowded.propagate()).isFalse();
        assertThat(crowded.failed()).isZero();
        Kernel enough = kernel(wide(WIDE).expression(all).build(), Level.FORWARD_CHECKING);
        assertThat(enough.assign(0, 7) && enough.propagate()).isTrue();
        assertThat(values(enough, 1)).hasSize(WIDE - 1).doesNotContain(7);
    }

    @Test
    void aWidePredicateIsCheckedAtItsLastUnknown() {
        Problem problem = wide(2).predicate(
                        IntStream.range(0, WIDE).mapToObj(i -> "x" + i).toList(), values -> values.contains(1L))
                .build();
        Kernel kernel = kernel(problem, Level.ARC_CONSISTENCY);
        IntStream.range(1, WIDE).forEach(id -> kernel.assign(id, 0));
        assertThat(kernel.propagate()).isTrue();
        assertThat(values(kernel, 0)).containsExactly(1);
    }

    private static ProblemBuilder wide(int values) {
        ProblemBuilder builder = Problem.builder();
        IntStream.range(0, WIDE).forEach(i -> builder.variable("x" + i, Domain.range(0, values - 1)));
        return builder;
    }

    private static Expression x(int i) {
        return new Name("x" + i);
    }

    private static Expression call(Operator operator, IntFunction<Expression> operand) {
        return new Call(operator, IntStream.range(0, WIDE).mapToObj(operand).toList());
    }

    private static Kernel kernel(Problem problem, Level level) {
        return new Kernel(problem, problem.constraints(), level, () -> {});
    }

    private static List<Integer> values(Domains domains, int id) {
        List<Integer> values = new ArrayList<>();
        for (int v = domains.first(id); v >= 0; v = domains.next(id, v)) {
            values.add(v);
        }
        return values;
    }
}
