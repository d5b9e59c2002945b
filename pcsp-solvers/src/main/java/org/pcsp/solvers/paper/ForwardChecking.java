package org.pcsp.solvers.paper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/** Section 3's search for an optimal pure decision. The algorithm is {@link PureSearch}. */
public final class ForwardChecking implements Solver {
    private static final Option VARIABLES =
            Choices.option("variables", VariableOrder.Rule.WEIGHTED_DEGREE, "which variable is chosen next");
    private static final Option VALUES =
            Choices.option("values", ValueOrder.Rule.BEST_BOUND, "the order in which its values are tried");

    private final VariableOrder.Rule variables;
    private final ValueOrder.Rule values;

    public ForwardChecking() {
        this(Map.of());
    }

    private ForwardChecking(Map<String, String> settings) {
        variables = Choices.chosen(VariableOrder.Rule.class, VARIABLES, settings);
        values = Choices.chosen(ValueOrder.Rule.class, VALUES, settings);
    }

    @Override
    public String name() {
        return "forward-checking";
    }

    @Override
    public String description() {
        return "The paper's Algorithm 1: depth-first branch and bound with forward checking. Takes the pure goal, with"
                + " independent parameters.";
    }

    @Override
    public List<Option> options() {
        return List.of(VARIABLES, VALUES);
    }

    @Override
    public Solver with(Map<String, String> settings) {
        return new ForwardChecking(settings);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        if (goal == Goal.CONDITIONAL || decidesAfterSeeing(problem.order(goal))) {
            return Optional.of("Algorithm 1 decides before anything is seen; use the pure goal, or the solver "
                    + (goal == Goal.CONDITIONAL ? "decomposition or auto" : "auto"));
        }
        return problem.isIndependent()
                ? Optional.empty()
                : Optional.of("Algorithm 1's bound needs independent parameters, and these form a network; use the"
                        + " solver auto");
    }

    private static boolean decidesAfterSeeing(List<Stage> order) {
        return order.size() > 2 || (order.size() == 2 && order.get(1).decides());
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, run -> new PureSearch(run, variables, values).search());
    }
}
