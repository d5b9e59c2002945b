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
import org.pcsp.solvers.DecisionRule;
import org.pcsp.solvers.Pick;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.ValueOrder;
import org.pcsp.solvers.VariableOrder;
import org.pcsp.solvers.paper.conditional.BuiltInDecisionRule;
import org.pcsp.solvers.paper.conditional.BuiltInPick;
import org.pcsp.solvers.paper.conditional.ConditionalSearch;
import org.pcsp.solvers.paper.conditional.Dec;
import org.pcsp.solvers.paper.conditional.MacSearch;
import org.pcsp.solvers.paper.search.BuiltInValueOrder;
import org.pcsp.solvers.paper.search.BuiltInVariableOrder;
import org.pcsp.solvers.paper.search.SearchMonitor;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/** Section 4's search for an optimal conditional decision. The algorithms are {@link ConditionalSearch} and {@link Dec}. */
public final class Decomposition extends BuiltInMethod {
    private static final Pick STANDARD_PICK = BuiltInPick.MOST_PROBABLE;
    private static final DecisionRule STANDARD_DECISION = BuiltInDecisionRule.IMPROVED;
    private static final VariableOrder STANDARD_VARIABLES = BuiltInVariableOrder.WEIGHTED_DEGREE;
    private static final ValueOrder STANDARD_VALUES = BuiltInValueOrder.FIRST;

    private final Supplier<Pick> pick;
    private final Supplier<DecisionRule> decision;
    private final Supplier<VariableOrder> variables;
    private final Supplier<ValueOrder> values;

    public Decomposition() {
        this(Map.of());
    }

    private Decomposition(Map<String, String> settings) {
        super(
                "decomposition",
                "The paper's Algorithms 2 and 3: covers the worlds with decisions, one environment at a time. Takes the"
                        + " conditional goal, with independent parameters.");
        pick = BuiltInPick.KIND.chosen(settings, STANDARD_PICK);
        decision = BuiltInDecisionRule.KIND.chosen(settings, STANDARD_DECISION);
        variables = BuiltInVariableOrder.KIND.chosen(settings, STANDARD_VARIABLES);
        values = BuiltInValueOrder.KIND.chosen(settings, STANDARD_VALUES);
    }

    @Override
    public List<Option> options() {
        return List.of(
                BuiltInPick.KIND.option(STANDARD_PICK, "which environment is taken next"),
                BuiltInDecisionRule.KIND.option(
                        STANDARD_DECISION,
                        "the first decision found, one repaired from the last, or one then improved to cover more probability"),
                BuiltInVariableOrder.KIND.option(
                        STANDARD_VARIABLES, "which variable the search for a decision takes next"),
                BuiltInValueOrder.KIND.option(
                        STANDARD_VALUES, "which of its values is tried first, where none is repaired"));
    }

    @Override
    public Solver with(Map<String, String> settings) {
        return new Decomposition(settings);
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
        if (goal == Goal.PURE || !seesTheWorldFirst(problem, goal)) {
            return Optional.of("Algorithm 3 sees the whole world before it decides; use the conditional goal, or the"
                    + " solver " + (goal == Goal.PURE ? "forward-checking or auto" : "auto"));
        }
        return problem.isIndependent()
                ? Optional.empty()
                : Optional.of("Algorithm 2's products need independent parameters, and these form a network; use the"
                        + " solver auto");
    }

    private static boolean seesTheWorldFirst(Problem problem, Goal goal) {
        List<Stage> order = problem.order(goal);
        return order.isEmpty()
                ? problem.parameters().isEmpty()
                : Set.copyOf(order.get(0).unknowns()).containsAll(problem.parameters());
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        search(run, decisionRule(), SearchMonitor.NONE);
    }

    /** A new instance of the rule that the option {@code decision} chooses. */
    public DecisionRule decisionRule() {
        return decision.get();
    }

    public void search(Run run, DecisionRule rule, SearchMonitor monitor) {
        MacSearch inner = new MacSearch(run, variables.get(), values.get(), rule);
        new ConditionalSearch(run, pick.get(), inner, monitor).search();
    }
}
