package org.pcsp.solvers.paper;

import org.pcsp.model.Decision;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Kernel;

/**
 * Algorithm 1, a forward-checking-based depth-first branch and bound. SEARCH's recursion is a loop over the current
 * branch, and probabilities are logarithms.
 */
final class PureSearch {
    /** Bounds this close to log α, as a share of it, are ties that differ by rounding alone. */
    private static final double TIE = 1e-14;

    private static final int NODES_BETWEEN_BOUNDS = 64;

    private final Run run;
    private final Meter meter;
    private final Kernel kernel;
    private final Bound p;
    private final VariableOrder variables;
    private final ValueOrder values;
    private final CoupledCount coupled;
    /** The variables x_1, ..., x_i of the current branch. */
    private final int[] branch;

    private int i;
    private double logAlpha = Double.NEGATIVE_INFINITY;
    private double logUpper;

    PureSearch(Run run, VariableOrder.Rule variableRule, ValueOrder.Rule valueRule) {
        Problem problem = run.problem();
        this.run = run;
        meter = new Meter(run);
        kernel = new Kernel(problem, problem.constraints(), Kernel.Level.FORWARD_CHECKING, run);
        p = new Bound(problem, kernel);
        branch = new int[problem.variables().size()];
        variables = new VariableOrder(kernel, branch.length, variableRule);
        values = new ValueOrder(problem, kernel, p, valueRule, meter);
        coupled = new CoupledCount(problem, kernel, p, meter);
    }

    void search() {
        if (!p.forwardCheck()) {
            return;
        }
        lowerUpper(p.log());
        descend();
        for (long nodes = 0, due = 0; i > 0; nodes++) {
            if (nodes >= due) {
                lowerUpper(largestOpenBound());
                due = nodes + Math.min(nodes, NODES_BETWEEN_BOUNDS + i);
            }
            int x = branch[i - 1];
            int d = values.next(x, logAlpha);
            if (d < 0) {
                if (--i > 0) {
                    p.restoreDomains();
                }
                continue;
            }
            meter.step();
            if (!p.saveDomainsAndAssign(x, d) || p.log() <= logAlpha) {
                variables.blame(x);
                p.restoreDomains();
            } else if (!descend()) {
                p.restoreDomains();
            }
        }
    }

    /** Chooses the variable x_(i+1), or updates α and returns false if the decision is complete. */
    private boolean descend() {
        int x = variables.choose();
        if (x < 0) {
            updateAlpha();
            return false;
        }
        values.open(x, logAlpha, variables);
        branch[i++] = x;
        return true;
    }

    /** Under (F) the worlds that are left are those that the decision covers. Otherwise it covers a share of them. */
    private void updateAlpha() {
        double logShare = coupled.logShare(logAlpha - p.log());
        double logSuccess = p.log() + logShare;
        if (logSuccess > logAlpha) {
            logAlpha = logSuccess + TIE * Math.abs(logSuccess);
            int[] d = new int[branch.length];
            for (int x = 0; x < d.length; x++) {
                d[x] = kernel.first(x);
            }
            run.offer(Decision.ofPositions(run.problem(), d), p.probability().times(Probability.exp(logShare)));
        }
    }

    /** No decision beats both α and every branch that is still open. */
    private double largestOpenBound() {
        double largest = logAlpha;
        for (int level = 0; level < i; level++) {
            largest = Math.max(largest, values.logBound(branch[level]));
        }
        return largest;
    }

    private void lowerUpper(double log) {
        if (log < logUpper) {
            logUpper = log;
            run.lowerUpper(Probability.exp(log));
        }
    }
}
