package org.pcsp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcsp.model.PolicyBuilder.BAD;
import static org.pcsp.model.PolicyBuilder.DONE;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Diagrams with far too many paths to follow one by one. */
class LargePoliciesTest {
    private static final Domain THREE = Domain.range(0, 2);
    private static final int LENGTH = 1500;
    private static final int[] EQUAL = {0, 0, 1, 1, 2, 2};

    /** Variable i must differ from parameter i, whose last value is hopeless, and from variable i + 1 if chained. */
    private static Problem row(int length, boolean chained, boolean network) {
        ProblemBuilder builder = Problem.builder();
        for (int index = 0; index < length; index++) {
            builder.variable("x" + index, THREE);
            if (network && index > 0) {
                double[] rows = {0.25, 0.25, 0.5, 0.125, 0.375, 0.5, 0, 0, 1};
                builder.parameter("p" + index, THREE, List.of("p" + (index - 1)), rows);
            } else {
                builder.parameter("p" + index, THREE, 0.25, 0.25, 0.5);
            }
            builder.table(List.of("p" + index, "x" + index), false, 3, new int[] {0, 0, 1, 1, 2, Table.ANY});
            if (chained && index > 0) {
                builder.table(List.of("x" + (index - 1), "x" + index), false, 3, EQUAL);
            }
        }
        return builder.build();
    }

    @Test
    void independentPartsDoNotUnderflow() {
        Problem problem = row(LENGTH, false, false);
        PolicyBuilder builder = new PolicyBuilder(problem, Goal.CONDITIONAL);
        int[] parts = new int[LENGTH];
        for (int index = 0; index < LENGTH; index++) {
            parts[index] = builder.branch(LENGTH + index, builder.decide(index, 1), builder.decide(index, 0), BAD);
        }
        Policy policy = builder.build(builder.sequence(parts), Probability.of(1, -LENGTH));
        assertThat(Verification.of(problem, policy)).hasToString("valid, " + Probability.of(1, -LENGTH));
    }

    @Test
    void aSweepThatDecidesOnTheWayBack() {
        Problem problem = row(LENGTH, true, false);
        assertThat(Verification.of(problem, sweep(problem, -1))).hasToString("valid, " + Probability.of(1, -LENGTH));
    }

    @Test
    void aSweepAlongAMarkovChain() {
        Problem problem = row(150, true, true);
        Verification found = Verification.of(problem, sweep(problem, -1));
        assertThat(found.fault()).isEmpty();
        SuccessTest.assertClose(Probability.of(1, -150), found.success().orElseThrow(), 0);
    }

    @Test
    void oneWrongLeafDeepInASweepIsFound() {
        Problem problem = row(LENGTH, true, false);
        Policy policy = sweep(problem, 700);
        World world = Verification.of(problem, policy).failingWorld().orElseThrow();
        assertThat(problem.isPossible(world)).isTrue();
        assertThat(problem.covers(policy.decide(world).decision().orElseThrow(), world))
                .isFalse();
    }

    private static Policy sweep(Problem problem, int wrong) {
        PolicyBuilder builder = new PolicyBuilder(problem, Goal.CONDITIONAL);
        int length = problem.variables().size();
        int next = DONE;
        for (int index = length - 1; index >= 0; index--) {
            int[] children = {BAD, BAD, BAD};
            for (int seen = 0; seen < 2; seen++) {
                int usual = builder.decide(index, 1 - seen);
                int[] choices = {usual, usual, usual};
                choices[1 - seen] = index == wrong ? usual : builder.decide(index, 2);
                children[seen] = builder.sequence(next, next == DONE ? usual : builder.branch(index + 1, choices));
            }
            next = builder.branch(length + index, children);
        }
        return builder.build(next, Probability.of(1, -length));
    }
}
