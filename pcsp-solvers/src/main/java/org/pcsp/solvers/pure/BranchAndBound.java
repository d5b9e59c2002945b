package org.pcsp.solvers.pure;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.model.Table;
import org.pcsp.model.Variable;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/** Finds the best pure decision under (F), where -log PS(d) is a sum with one term for each parameter. */
public final class BranchAndBound implements Solver {
    /** From this many clauses that must hold, learning from conflicts matters more than bounding. */
    private static final int MANY_CLAUSES = 300;

    private final Set<Technique> techniques;

    public BranchAndBound() {
        this(EnumSet.allOf(Technique.class));
    }

    private BranchAndBound(Set<Technique> techniques) {
        this.techniques = techniques;
    }

    @Override
    public String name() {
        return "branch-and-bound";
    }

    @Override
    public String description() {
        return "Solves the pure goal as a weighted CSP. Takes independent parameters under (F), but no large CNF.";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>();
        for (Technique technique : Technique.values()) {
            options.add(new Option(technique.key(), "on", List.of("on", "off"), technique.description()));
        }
        return options;
    }

    @Override
    public Solver with(Map<String, String> settings) {
        Set<Technique> chosen = EnumSet.noneOf(Technique.class);
        for (Technique technique : Technique.values()) {
            if (!"off".equals(settings.get(technique.key()))) {
                chosen.add(technique);
            }
        }
        return new BranchAndBound(chosen);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        if (goal == Goal.CONDITIONAL || (goal == Goal.STAGED && decidesAfterSeeing(problem))) {
            return Optional.of("it finds only decisions made before anything is seen; use and-or");
        }
        if (!problem.isIndependent()) {
            return Optional.of("it needs independent parameters; use and-or");
        }
        if (!problem.satisfiesF()) {
            return Optional.of("it needs assumption (F), at most one parameter in each constraint; use and-or");
        }
        if (isLargeCnf(problem)) {
            return Optional.of("it does not learn clauses, which a large CNF needs; use and-or");
        }
        return Optional.empty();
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, new PureSearch(techniques));
    }

    private static boolean decidesAfterSeeing(Problem problem) {
        boolean seen = false;
        for (Stage stage : problem.order(Goal.STAGED)) {
            if (seen && stage.decides()) {
                return true;
            }
            seen |= !stage.decides();
        }
        return false;
    }

    private static boolean isLargeCnf(Problem problem) {
        for (Variable variable : problem.variables()) {
            if (variable.size() > 2) {
                return false;
            }
        }
        int clauses = 0;
        for (Constraint constraint : problem.constraints()) {
            if (constraint instanceof Table table
                    && !table.listsAllowed()
                    && table.rows() == 1
                    && table.scope().size() > 2
                    && Term.parameterOf(table) == null) {
                clauses++;
            }
        }
        return clauses >= MANY_CLAUSES;
    }
}
