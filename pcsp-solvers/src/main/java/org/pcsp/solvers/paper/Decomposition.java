package org.pcsp.solvers.paper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Pick;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/** Section 4's search for an optimal conditional decision. The algorithms are {@link ConditionalSearch} and {@link Dec}. */
public final class Decomposition implements Solver {
    private static final String PICK = "pick";
    private static final Pick STANDARD_PICK = Picks.MOST_PROBABLE;
    private static final Option DECISION = Choices.option(
            "decision",
            Solutions.Rule.IMPROVED,
            "the first decision found, one repaired from the last, or one then improved to cover more probability");

    private final Pick pick;
    private final Solutions.Rule decision;

    public Decomposition() {
        this(STANDARD_PICK, Map.of());
    }

    private Decomposition(Pick pick, Map<String, String> settings) {
        this.pick = pick;
        decision = Choices.chosen(Solutions.Rule.class, DECISION, settings);
    }

    @Override
    public String name() {
        return "decomposition";
    }

    @Override
    public String description() {
        return "The paper's Algorithms 2 and 3: covers the worlds with decisions, one environment at a time. Takes the"
                + " conditional goal, with independent parameters.";
    }

    @Override
    public List<Option> options() {
        List<String> picks = List.copyOf(Picks.byName().keySet());
        return List.of(new Option(PICK, STANDARD_PICK.name(), picks, "which environment is taken next"), DECISION);
    }

    @Override
    public Solver with(Map<String, String> settings) {
        String name = settings.getOrDefault(PICK, STANDARD_PICK.name());
        Pick chosen = Picks.byName().get(name);
        if (chosen == null) {
            throw new InputException("unknown pick '" + name + "'");
        }
        return new Decomposition(chosen, settings);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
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
        int seen = order.isEmpty() || order.get(0).decides()
                ? 0
                : order.get(0).unknowns().size();
        return seen == problem.parameters().size();
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, run -> ConditionalSearch.of(run, pick, decision)
                .search());
    }
}
