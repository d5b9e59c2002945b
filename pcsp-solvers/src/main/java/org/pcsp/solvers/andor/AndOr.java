package org.pcsp.solvers.andor;

import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.clauses.Meter;

/** The solver for any order of decisions and observations, and for any distribution. */
public final class AndOr implements Solver {
    /** The search recurses once for each unknown at most. */
    private static final long STACK_BYTES_PER_UNKNOWN = 2048;

    @Override
    public String name() {
        return "and-or";
    }

    @Override
    public String description() {
        return "AND/OR search with independent components, a cache and clause learning. Takes any problem and goal.";
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Optional.empty();
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, this::search);
    }

    private void search(Run run) {
        run.work(0);
        Layout layout =
                new Layout(run.problem(), run.goal(), Planner.buildsPolicy(run), new Meter(steps -> run.work(0)));
        Portfolio portfolio = new Portfolio(run);
        portfolio.add(1, meter -> new Search(run, layout, meter, run.budget().memory()).solve());
        portfolio.run((4 << 20) + STACK_BYTES_PER_UNKNOWN * layout.stages.length);
    }
}
