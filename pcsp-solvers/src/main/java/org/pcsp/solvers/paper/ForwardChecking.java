package org.pcsp.solvers.paper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.ValueOrder;
import org.pcsp.solvers.VariableOrder;
import org.pcsp.solvers.paper.pure.PureSearch;
import org.pcsp.solvers.paper.search.BuiltInValueOrder;
import org.pcsp.solvers.paper.search.BuiltInVariableOrder;
import org.pcsp.solvers.paper.search.SearchMonitor;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/** Section 3's search for an optimal pure decision. The algorithm is {@link PureSearch}. */
public final class ForwardChecking extends BuiltInMethod {
    private static final VariableOrder STANDARD_VARIABLES = BuiltInVariableOrder.WEIGHTED_DEGREE;
    private static final ValueOrder STANDARD_VALUES = BuiltInValueOrder.BEST_BOUND;

    private final Supplier<VariableOrder> variables;
    private final Supplier<ValueOrder> values;

    public ForwardChecking() {
        this(Map.of());
    }

    private ForwardChecking(Map<String, String> settings) {
        super(
                "forward-checking",
                "The paper's Algorithm 1: depth-first branch and bound with forward checking. Takes the pure goal, with"
                        + " independent parameters.");
        variables = BuiltInVariableOrder.KIND.chosen(settings, STANDARD_VARIABLES);
        values = BuiltInValueOrder.KIND.chosen(settings, STANDARD_VALUES);
    }

    @Override
    public List<Option> options() {
        return List.of(
                BuiltInVariableOrder.KIND.option(STANDARD_VARIABLES, "which variable is chosen next"),
                BuiltInValueOrder.KIND.option(STANDARD_VALUES, "the order in which its values are tried"));
    }

    @Override
    public Solver with(Map<String, String> settings) {
        return new ForwardChecking(settings);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.DEFINITIONS, Feature.OPERATORS, Feature.THRESHOLD);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        Optional<String> unknown = unknownFeature(problem);
        if (unknown.isPresent()) {
            return unknown;
        }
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
    protected void search(Run run, Rivals rivals) {
        search(run, SearchMonitor.NONE);
    }

    public void search(Run run, SearchMonitor monitor) {
        new PureSearch(run, variables.get(), values.get(), monitor).search();
    }
}
