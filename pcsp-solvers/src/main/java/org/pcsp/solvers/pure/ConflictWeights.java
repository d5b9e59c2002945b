package org.pcsp.solvers.pure;

import org.pcsp.solvers.kernel.Kernel;

/** Weighted degrees (Boussemart et al., 2004): how often the constraints on each unknown have failed. */
final class ConflictWeights {
    private final Kernel kernel;
    private final double[] weights;

    ConflictWeights(Kernel kernel, int unknowns) {
        this.kernel = kernel;
        weights = new double[unknowns];
        for (int id = 0; id < unknowns; id++) {
            weights[id] = kernel.constraintsOn(id).length;
        }
    }

    double of(int id) {
        return weights[id];
    }

    /** Propagates, and blames a failure on the unknowns of the constraint that found it. */
    boolean propagate() {
        if (kernel.propagate()) {
            return true;
        }
        if (kernel.failed() >= 0) {
            int[] scope = kernel.scope(kernel.failed());
            for (int id : scope) {
                weights[id] += 2.0 / scope.length;
            }
        }
        return false;
    }
}
