package org.pcsp.solvers.paper;

import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

public final class Decomposition implements Solver {
    @Override
    public String name() {
        return "decomposition";
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Optional.of("this solver is not written yet");
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, run -> {});
    }
}
