package org.pcsp.solvers.elimination.tables;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.Probability;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.structure.Scopes;

/**
 * Sums and maxima of products of factors, which never underflow. A product whose least cells could is taken on
 * logarithms; its greatest cell then goes into a common scale, and it returns to plain numbers if the others fit.
 */
public final class Products {
    /** A product of cells down to this is safe in a double. */
    private static final double SAFE = 1e-280;

    private final Algebra algebra;
    private Probability scale = Probability.ONE;

    public Products(Algebra algebra) {
        this.algebra = algebra;
    }

    /** What has been taken out of the factors. */
    public Probability scale() {
        return scale;
    }

    /** Takes a factor without nodes into the scale. */
    public void absorb(Potential constant) {
        scale = scale.times(
                constant.logarithmic ? Probability.exp(constant.cells[0]) : Probability.of(constant.cells[0]));
    }

    /** Sums a node out. The result is a distribution over so many heads, or a mere factor if they are 0. */
    public Potential sum(List<Potential> factors, int node, int heads) {
        int[] scope = Scopes.without(Algebra.union(factors), node);
        boolean safe = isSafe(factors);
        Operation operation = safe ? Operation.SUM_OF_PRODUCTS : Operation.LOG_SUM_OF_SUMS;
        double[] cells =
                algebra.contract(operation, safe ? factors : logarithms(factors), node, scope, Potential.NO_CELLS);
        if (heads == 0) {
            return safe ? Potential.factor(scope, cells) : rescaled(scope, cells);
        }
        Potential conditional = Potential.conditional(scope, cells, heads);
        return safe ? conditional : conditional.asLogarithm(cells);
    }

    /** Maximises over the node of a rule, and fills the rule with its best values, if it has cells: -1 where all give 0. */
    public Potential maximum(List<Potential> factors, Potential rule) {
        boolean safe = isSafe(factors);
        Operation operation = safe ? Operation.MAX_OF_PRODUCTS : Operation.MAX_OF_SUMS;
        double[] cells =
                algebra.contract(operation, safe ? factors : logarithms(factors), rule.node(), rule.scope, rule.cells);
        double zero = safe ? 0 : Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < rule.cells.length; cell++) {
            rule.cells[cell] = cells[cell] == zero ? -1 : rule.cells[cell];
        }
        return safe ? Potential.factor(rule.scope, cells) : rescaled(rule.scope, cells);
    }

    /** The distribution of a node given the others. It is 0 only where the product is. */
    public Potential conditional(List<Potential> factors, int node) {
        int[] scope = Algebra.union(factors);
        boolean safe = isSafe(factors);
        Operation operation = safe ? Operation.SUM_OF_PRODUCTS : Operation.SUM_OF_SUMS;
        double[] cells = algebra.contract(
                operation, safe ? factors : logarithms(factors), Contraction.NONE, scope, Potential.NO_CELLS);
        Potential conditional = Potential.conditional(scope, cells, 1);
        int stride = conditional.stride(node, algebra.sizes);
        int span = stride * algebra.sizes[node];
        for (int start = 0; start < cells.length; start += span) {
            for (int first = start; first < start + stride; first++) {
                normalise(cells, first, start + span, stride, safe);
                algebra.meter.tick(algebra.sizes[node]);
            }
        }
        return conditional;
    }

    private static void normalise(double[] cells, int from, int to, int stride, boolean plain) {
        if (!plain) {
            exponentiate(cells, from, to, stride);
        }
        double sum = 0;
        for (int cell = from; cell < to; cell += stride) {
            sum += cells[cell];
        }
        for (int cell = from; sum > 0 && cell < to; cell += stride) {
            cells[cell] /= sum;
        }
    }

    private static void exponentiate(double[] cells, int from, int to, int stride) {
        double top = greatest(cells, from, to, stride);
        for (int cell = from; cell < to; cell += stride) {
            cells[cell] = cells[cell] == Double.NEGATIVE_INFINITY ? 0 : Math.max(SAFE, Math.exp(cells[cell] - top));
        }
    }

    private static double greatest(double[] cells, int from, int to, int stride) {
        double top = Double.NEGATIVE_INFINITY;
        for (int cell = from; cell < to; cell += stride) {
            top = Math.max(top, cells[cell]);
        }
        return top;
    }

    private Potential rescaled(int[] scope, double[] logs) {
        Potential factor = Potential.factor(scope, logs);
        double top = greatest(logs, 0, logs.length, 1);
        scale = scale.times(Probability.exp(top));
        double lowest = 0;
        for (int cell = 0; cell < logs.length; cell++) {
            if (logs[cell] > Double.NEGATIVE_INFINITY) {
                logs[cell] -= top;
                lowest = Math.min(lowest, logs[cell]);
            }
        }
        if (lowest < Math.log(SAFE)) {
            return factor.asLogarithm(logs);
        }
        for (int cell = 0; cell < logs.length; cell++) {
            logs[cell] = Math.exp(logs[cell]);
        }
        return factor;
    }

    /** Whether no product of their cells can leave the range of a double. */
    public static boolean isSafe(List<Potential> factors) {
        double least = 1;
        for (Potential factor : factors) {
            least *= factor.least();
        }
        return least >= SAFE;
    }

    private static List<Potential> logarithms(List<Potential> factors) {
        List<Potential> logarithms = new ArrayList<>();
        for (Potential factor : factors) {
            logarithms.add(factor.logarithm());
        }
        return logarithms;
    }
}
