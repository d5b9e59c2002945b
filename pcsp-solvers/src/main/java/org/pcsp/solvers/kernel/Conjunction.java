package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;

/** An {@code and} whose operands all have propagators. */
final class Conjunction extends Propagator {
    private final Propagator[] parts;

    Conjunction(List<Unknown> scope, List<Propagator> parts) {
        super(scope, Waking.EAGER);
        this.parts = parts.toArray(new Propagator[0]);
        for (Propagator part : parts) {
            cost += part.cost;
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        for (Propagator part : parts) {
            if (!part.propagate(domains)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        for (Propagator part : parts) {
            if (!part.isEntailed(domains)) {
                return false;
            }
        }
        return true;
    }
}
