package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;

/** A constraint with a probability, the paper's (U): the stated one prunes only where it is sure to apply. */
final class UncertainConstraint extends Propagator {
    private static final int APPLIES = 0;
    private static final int LIFTED = 1;

    private final Propagator stated;
    private final int relevance;

    UncertainConstraint(List<Unknown> scope, Unknown relevance, Propagator stated) {
        super(scope, stated.waking);
        cost = stated.cost;
        this.stated = stated;
        this.relevance = relevance.id();
    }

    @Override
    public boolean propagate(Domains domains) {
        if (!domains.contains(relevance, APPLIES)) {
            return true;
        }
        if (!domains.contains(relevance, LIFTED)) {
            return stated.propagate(domains);
        }
        int mark = domains.mark();
        boolean satisfiable = stated.propagate(domains);
        domains.undo(mark);
        return satisfiable || domains.remove(relevance, APPLIES);
    }

    @Override
    public boolean isEntailed(Domains domains) {
        return !domains.contains(relevance, APPLIES) || stated.isEntailed(domains);
    }
}
