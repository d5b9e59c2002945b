package org.pcsp.solvers.elimination;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/** Sums and maximises the unknowns out of dense tables, from the last stage back to the first. */
public final class BucketElimination extends BuiltInMethod {
    public BucketElimination() {
        super(
                "bucket-elimination",
                "Eliminates the unknowns from dense tables, in time and memory exponential in the width. Takes every"
                        + " goal, networks and utilities, but with those no threshold between 0 and 1.");
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return refusalOfThreshold(problem, goal);
    }

    /** A threshold between 0 and 1 ties together the worlds that elimination keeps apart. */
    static Optional<String> refusalOfThreshold(Problem problem, Goal goal) {
        if (!problem.utilities().isEmpty() && problem.leastSuccess() > 0 && problem.leastSuccess() < 1) {
            return Optional.of("it takes no threshold between 0 and 1 with utilities; use mini-bucket-search with the"
                    + " pure goal");
        }
        return Optional.empty();
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        Strategies strategies = new Strategies(run);
        strategies.solve(Schedule.exact(strategies.reduced, strategies.meter));
    }
}
