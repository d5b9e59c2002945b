package org.pcsp.solvers.paper;

import java.util.Arrays;
import org.pcsp.model.Problem;
import org.pcsp.model.Variable;
import org.pcsp.solvers.kernel.Kernel;

/** The values that each variable on the current branch has yet to try, with a bound on each. */
final class ValueOrder {
    enum Rule {
        /** The domain's own order, as in the paper. */
        FIRST,
        /** Forward-checks every value, then starts with the one that leaves the most probability. */
        BEST_BOUND
    }

    private final Kernel kernel;
    private final Bound bound;
    private final Rule rule;
    private final Meter meter;
    /** By variable: a stack of values, each under a key that sorts by bound and then by position. */
    private final long[][] untried;

    private final int[] counts;
    private final double[][] logBounds;

    ValueOrder(Problem problem, Kernel kernel, Bound bound, Rule rule, Meter meter) {
        this.kernel = kernel;
        this.bound = bound;
        this.rule = rule;
        this.meter = meter;
        counts = new int[problem.variables().size()];
        untried = new long[counts.length][];
        logBounds = new double[counts.length][];
        for (Variable x : problem.variables()) {
            untried[x.id()] = new long[x.size()];
            logBounds[x.id()] = new double[x.size()];
        }
    }

    /** Lists the values of a variable that has just been chosen, without those known not to exceed α. */
    void open(int x, double logAlpha, VariableOrder variables) {
        counts[x] = 0;
        for (int v = kernel.first(x); v >= 0; v = kernel.next(x, v)) {
            double log = rule == Rule.FIRST ? bound.log() : probe(x, v);
            if (log > logAlpha) {
                logBounds[x][v] = log;
                untried[x][counts[x]++] = ~((long) Float.floatToRawIntBits((float) Math.abs(log)) << 32 | v);
            } else {
                variables.blame(x);
            }
        }
        Arrays.sort(untried[x], 0, counts[x]);
    }

    private double probe(int x, int v) {
        meter.step();
        double log = bound.saveDomainsAndAssign(x, v) ? bound.log() : Double.NEGATIVE_INFINITY;
        bound.restoreDomains();
        return log;
    }

    /** Takes the next value whose bound exceeds α, or gives -1. */
    int next(int x, double logAlpha) {
        while (counts[x] > 0) {
            int v = (int) ~untried[x][--counts[x]];
            if (logBounds[x][v] > logAlpha) {
                return v;
            }
        }
        return -1;
    }

    /** The largest bound among the untried values. */
    double logBound(int x) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < counts[x]; at++) {
            largest = Math.max(largest, logBounds[x][(int) ~untried[x][at]]);
        }
        return largest;
    }
}
