package org.pcsp.solvers.andor;

import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/**
 * AND/OR search with a cache of components (Dechter and Mateescu, 2007), over clause learning. It takes any order of
 * stages and any network, in time exponential in the width of an elimination that respects the stages.
 */
public final class AndOrSearch extends BuiltInMethod {
    public AndOrSearch() {
        super(
                "and-or-search",
                "AND/OR search with a cache of components and clause learning. Takes any stages and network.");
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Optional.empty();
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        new SharedSearch(run, rivals).solve();
    }
}
