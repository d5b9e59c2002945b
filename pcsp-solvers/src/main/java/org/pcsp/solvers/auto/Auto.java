package org.pcsp.solvers.auto;

import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.andor.AndOr;
import org.pcsp.solvers.pure.BranchAndBound;

/** The default solver. */
public final class Auto implements Solver {
    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String description() {
        return "Takes any problem and goal, and hands it to the fastest solver that accepts it.";
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return choose(problem, goal).refusal(problem, goal);
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return choose(problem, goal).solve(problem, goal, budget, listener);
    }

    private static Solver choose(Problem problem, Goal goal) {
        if (goal != Goal.CONDITIONAL) {
            Solver pure = new BranchAndBound();
            if (pure.refusal(problem, goal).isEmpty()) {
                return pure;
            }
        }
        return new AndOr();
    }
}
