package org.pcsp.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.count.Circuit;
import org.pcsp.model.count.Counter;
import org.pcsp.model.count.DeepStack;
import org.pcsp.model.count.Factor;

/** Measures the worlds that a decision covers, and the decisions that cover a world. */
final class Success {
    private Success() {}

    static Probability of(Problem problem, Decision decision) {
        if (problem.isIndependent() && problem.satisfiesF()) {
            return Environment.coveredBy(problem, decision).probability();
        }
        return count(problem, assignment(problem, decision, null)).min(Probability.ONE);
    }

    static boolean isCertain(Problem problem, Decision decision) {
        if (problem.isIndependent() && problem.satisfiesF()) {
            return Environment.coveredBy(problem, decision).holdsEveryPossibleValue();
        }
        return DeepStack.run(problem.unknowns().size(), () -> {
            Counter counter = new Counter(problem);
            IntUnaryOperator assignment = assignment(problem, decision, null);
            for (Constraint constraint : problem.constraints()) {
                Factor fails = counter.factors().reduction(constraint, true, assignment);
                if (!fails.is(0)
                        && !counter.count(Circuit.ALWAYS, List.of(fails)).isZero()) {
                    return false;
                }
            }
            return true;
        });
    }

    static boolean isCovered(Problem problem, World world) {
        return !count(problem, assignment(problem, null, world)).isZero();
    }

    private static Probability count(Problem problem, IntUnaryOperator assignment) {
        return DeepStack.run(problem.unknowns().size(), () -> {
            Counter counter = new Counter(problem);
            List<Factor> conditions = new ArrayList<>();
            for (Constraint constraint : problem.constraints()) {
                conditions.add(counter.factors().reduction(constraint, false, assignment));
            }
            return counter.count(Circuit.ALWAYS, conditions);
        });
    }

    private static IntUnaryOperator assignment(Problem problem, @Nullable Decision decision, @Nullable World world) {
        return id -> {
            Unknown unknown = problem.unknowns().get(id);
            Assignment own = unknown instanceof Variable ? decision : world;
            return own == null ? Factor.FREE : own.position(unknown.index());
        };
    }
}
