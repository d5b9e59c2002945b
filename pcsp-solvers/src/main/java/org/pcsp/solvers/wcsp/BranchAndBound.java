package org.pcsp.solvers.wcsp;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Table;
import org.pcsp.model.Variable;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.structure.Stages;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;
import org.pcsp.solvers.wcsp.costs.CostTerm;
import org.pcsp.solvers.wcsp.costs.Refinement;

/**
 * Finds the best pure decision under (F), where -log PS(d) is a weighted CSP with one term for each parameter. It is
 * hybrid best-first branch and bound (Allouche et al., 2015), bounded by message passing (Kolmogorov, 2015), in time
 * exponential in the number of variables of a part, or in its width where that is small.
 */
public final class BranchAndBound extends BuiltInMethod {
    /** From this many clauses that must hold, learning from conflicts matters more than bounding. */
    private static final int MANY_CLAUSES = 300;

    private final Set<Refinement> techniques;

    public BranchAndBound() {
        this(EnumSet.allOf(Refinement.class));
    }

    private BranchAndBound(Set<Refinement> techniques) {
        super(
                "branch-and-bound",
                "Solves the pure goal as a weighted CSP. Takes independent parameters under (F), but no large CNF.");
        this.techniques = techniques;
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>();
        for (Refinement technique : Refinement.values()) {
            options.add(onOff(technique.key(), technique.description()));
        }
        return options;
    }

    @Override
    public Solver with(Map<String, String> settings) {
        Set<Refinement> chosen = EnumSet.noneOf(Refinement.class);
        for (Refinement technique : Refinement.values()) {
            if (isOn(settings, technique.key())) {
                chosen.add(technique);
            }
        }
        return new BranchAndBound(chosen);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        if (!Stages.decidesFirst(problem, goal)) {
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
    protected void search(Run run, Rivals rivals) {
        new SearchByParts(run).solve(techniques);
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
                    && CostTerm.parameterOf(table) == null) {
                clauses++;
            }
        }
        return clauses >= MANY_CLAUSES;
    }
}
