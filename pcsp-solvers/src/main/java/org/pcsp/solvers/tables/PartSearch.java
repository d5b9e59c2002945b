package org.pcsp.solvers.tables;

import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.PartTurns;

/** The search of one independent part for the conditional goal. */
public interface PartSearch extends PartTurns.Search {
    /** Starts the search of a part. */
    interface Factory {
        /** The policy is null if none is wanted. */
        PartSearch start(TableNetwork part, @Nullable PartPolicy policy, Run run, long bytes);
    }

    Probability lower();

    /** The root of a policy that reaches the lower bound. */
    int policy();
}
