package org.pcsp.solvers.elimination.search;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.Strategies;
import org.pcsp.solvers.structure.Stages;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/** Branch and bound on the bounds of mini-bucket elimination, for problems too wide to eliminate. */
public final class MiniBucketSearch extends BuiltInMethod {
    /** The steps of an exact elimination that is not worth avoiding. */
    private static final double CHEAP = 5e7;

    public MiniBucketSearch() {
        super(
                "mini-bucket-search",
                "Searches with bounds from mini-bucket elimination. Proves the pure goal with any feature, and the other"
                        + " goals without utilities or definitions. For those with utilities it only finds a pure decision.");
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return problem.definitions().isEmpty() || !problem.utilities().isEmpty() || Stages.decidesFirst(problem, goal)
                ? Optional.empty()
                : Optional.of(
                        "without utilities it takes definitions only if nothing is seen before a decision; use auto");
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        Problem problem = run.problem();
        boolean utilities = !problem.utilities().isEmpty();
        // Mini-buckets do not see that most of a network's distributions sum to 1, and exact elimination does.
        if (!problem.isIndependent() && !utilities && Strategies.solveWithin(run, CHEAP)) {
            return;
        }
        boolean pure = Stages.decidesFirst(problem, run.goal());
        if (pure || utilities) {
            // A decision that ignores what is seen is a policy too, and often the best known where failure ties all
            // together.
            new DecisionSearch(run, pure).solve();
        } else {
            new StageSearch(run).solve();
        }
    }
}
