package org.pcsp.solvers.paper;

import org.pcsp.solvers.kernel.Kernel;

/** "Choose a variable". One with a single value left is never chosen, since the kernel treats it as assigned. */
final class VariableOrder {
    enum Rule {
        /** The problem's own order, as in the paper. */
        FIRST,
        SMALLEST_DOMAIN,
        /** The fewest values for each constraint on it, where a constraint counts once more for each failure. */
        WEIGHTED_DEGREE
    }

    private final Kernel kernel;
    private final Rule rule;
    private final double[] weights;

    VariableOrder(Kernel kernel, int variables, Rule rule) {
        this.kernel = kernel;
        this.rule = rule;
        weights = new double[variables];
        for (int x = 0; x < variables; x++) {
            weights[x] = rule == Rule.WEIGHTED_DEGREE ? kernel.constraintsOn(x).length + 0.5 : 1;
        }
    }

    /** The variable's id, or -1 if the decision is complete. */
    int choose() {
        int best = -1;
        for (int x = 0; x < weights.length; x++) {
            int size = kernel.size(x);
            if (size > 1 && (best < 0 || size * weights[best] < kernel.size(best) * weights[x])) {
                best = x;
                if (rule == Rule.FIRST) {
                    break;
                }
            }
        }
        return best;
    }

    /** Learns from a dead end just after {@code x} was assigned: an empty domain, or a bound that fell too low. */
    void blame(int x) {
        if (rule != Rule.WEIGHTED_DEGREE) {
            return;
        }
        if (kernel.failed() >= 0) {
            for (int id : kernel.scope(kernel.failed())) {
                if (id < weights.length) {
                    weights[id]++;
                }
            }
        } else if (x < weights.length) {
            weights[x]++;
        }
    }
}
