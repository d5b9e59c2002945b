package org.pcsp.solvers.wcsp.node;

import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Problem;
import org.pcsp.solvers.kernel.Kernel;
import org.pcsp.solvers.support.WeightedDegrees;

/** Propagates with the kernel, and keeps the weighted degrees of its unknowns. */
public final class ConflictWeights {
    private final Kernel kernel;
    private final WeightedDegrees weights;
    /** By constraint, how its blame is shared over its scope. */
    private final double[][] shares;

    public ConflictWeights(Kernel kernel, List<Constraint> constraints, Problem problem) {
        this.kernel = kernel;
        weights = new WeightedDegrees(problem.unknowns().size());
        shares = new double[constraints.size()][];
        for (int c = 0; c < shares.length; c++) {
            shares[c] = Coefficients.of(constraints.get(c), kernel.scope(c), problem);
            blame(c, 1);
        }
    }

    public double of(int id) {
        return weights.of(id);
    }

    /** Propagates, and blames a failure on the unknowns of the constraint that found it. */
    public boolean propagate() {
        if (kernel.propagate()) {
            return true;
        }
        if (kernel.failed() >= 0) {
            blame(kernel.failed(), 2.0 / Math.max(1, kernel.scope(kernel.failed()).length));
        }
        return false;
    }

    private void blame(int constraint, double amount) {
        int[] scope = kernel.scope(constraint);
        for (int i = 0; i < scope.length; i++) {
            weights.blame(scope[i], amount * shares[constraint][i]);
        }
    }
}
