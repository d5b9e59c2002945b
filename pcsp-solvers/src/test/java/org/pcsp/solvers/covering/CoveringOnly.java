package org.pcsp.solvers.covering;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/** Covering with nothing to fall back on, and with the techniques that its name lists switched off. */
record CoveringOnly(String name) implements Solver {
    private Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>();
        for (String key : name.split(" ", -1)) {
            settings.put(key, "off");
        }
        return settings;
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Covering.suits(problem, goal, settings()) ? Optional.empty() : Optional.of("it does not suit");
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, run -> Covering.solve(run, settings()));
    }
}
