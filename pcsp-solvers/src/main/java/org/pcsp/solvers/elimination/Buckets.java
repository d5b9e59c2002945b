package org.pcsp.solvers.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Probability;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Contraction;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Potential.Role;
import org.pcsp.solvers.elimination.tables.Products;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;

/**
 * Bucket elimination on pairs of probability and utility: the factors are multiplied, and each utility is replaced by
 * its expectation given the nodes that are left. A probability of success is the case without utilities.
 *
 * <p>With a limit on cells the factors stay exact, while a utility that would pass it is replaced by one over fewer
 * nodes that is nowhere lower, or nowhere higher. So the result is a bound.
 */
public final class Buckets {
    /** A utility looks for a wider one to join among this many. */
    private static final int MOST_HOSTS = 32;

    private static final int SAMPLED_CELLS = 64;

    private final InfluenceDiagram diagram;
    private final Algebra algebra;
    private final Products products;
    private final int[] order;
    private final int[] ranks;
    private final List<List<Potential>> buckets = new ArrayList<>();
    private final List<Potential> rules = new ArrayList<>();

    private boolean keepsRules = true;
    private double limit = Double.POSITIVE_INFINITY;
    private Operation dropping = Operation.MAX_OF_SUMS;
    private boolean exact = true;
    private double utility;

    public Buckets(InfluenceDiagram diagram, int[] order, Algebra algebra) {
        this.diagram = diagram;
        this.order = order;
        this.algebra = algebra;
        products = new Products(algebra);
        ranks = EliminationOrder.ranks(order, diagram.sizes.length);
        for (int rank = 0; rank <= order.length; rank++) {
            buckets.add(new ArrayList<>());
        }
        for (Potential table : diagram.tables()) {
            add(table);
        }
    }

    /** Keeps the utilities within so many cells, for an upper or a lower bound. */
    public Buckets within(double cells, boolean upper) {
        limit = cells;
        dropping = upper ? Operation.MAX_OF_SUMS : Operation.MIN_OF_SUMS;
        return this;
    }

    /** Says whether {@link #rules} will be asked for. They take more memory than all else. */
    Buckets withRules(boolean wanted) {
        keepsRules = wanted;
        return this;
    }

    public Buckets eliminateAll() {
        for (int node : order) {
            eliminate(node);
        }
        return this;
    }

    /** The product of the factors that hold no node any more. */
    Probability mass() {
        return products.scale();
    }

    /** The sum of the utilities that hold no node any more. */
    public double utility() {
        return utility;
    }

    /** Whether no utility had to be bounded. */
    public boolean isExact() {
        return exact;
    }

    /** The tables on the nodes that are not in the order. */
    public List<Potential> remainder() {
        return buckets.get(order.length);
    }

    /** A function for each decision so far. It is negative where no value leaves any chance of success. */
    List<Potential> rules() {
        return rules;
    }

    /** The utilities that hold the next node. */
    List<Potential> utilities(int node) {
        List<Potential> utilities = new ArrayList<>();
        for (Potential table : buckets.get(ranks[node])) {
            if (table.role == Role.UTILITY) {
                utilities.add(table);
            }
        }
        return utilities;
    }

    /** Sets the next decision by a rule over later nodes of the order, in place of the best one. */
    void impose(Potential rule) {
        rules.add(rule);
        add(rule);
    }

    private void add(Potential table) {
        if (table.scope.length > 0 || table.role == Role.FUNCTION) {
            buckets.get(table.bucket(ranks, order.length)).add(table);
        } else if (table.role == Role.UTILITY) {
            utility += table.cells[0];
        } else {
            products.absorb(table);
        }
    }

    void eliminate(int node) {
        List<Potential> utilities = merged(utilities(node));
        List<Potential> factors = new ArrayList<>();
        Potential function = null;
        for (Potential table : buckets.set(ranks[node], List.of())) {
            if (table.node() == node) {
                function = table;
            } else if (table.role != Role.UTILITY) {
                factors.add(table);
            }
        }
        if (function != null) {
            for (Potential table : factors) {
                add(algebra.substitute(function, table));
            }
            for (Potential table : utilities) {
                add(algebra.substitute(function, narrowed(table, node, function.scope)));
            }
        } else if (!diagram.decides(node)) {
            average(node, factors, utilities);
        } else if (diagram.additive) {
            // Its descendants have gone, so the product of the factors no longer depends on the decision.
            for (Potential table : factors) {
                add(algebra.substitute(Potential.function(node, new int[0], new double[1]), table));
            }
            maximise(node, utilities);
        } else {
            int[] scope = Scopes.without(Algebra.union(factors), node);
            add(products.maximum(factors, newRule(node, scope)));
        }
    }

    /** A rule to fill in; it has no cells if rules are not wanted. */
    private Potential newRule(int node, int[] scope) {
        rules.add(Potential.function(node, scope, keepsRules ? algebra.allocate(scope) : Potential.NO_CELLS));
        return rules.get(rules.size() - 1);
    }

    private void average(int node, List<Potential> factors, List<Potential> utilities) {
        int heads = 0;
        boolean sumsToOne = true;
        for (int at = 0; at < factors.size(); at++) {
            factors.set(at, algebra.dense(factors.get(at)));
            heads += factors.get(at).heads();
            sumsToOne &= factors.get(at).role == Role.CONDITIONAL;
        }
        boolean vanishes = sumsToOne && heads == 1;
        if (!utilities.isEmpty()) {
            Potential weights =
                    vanishes && !factors.get(0).logarithmic ? factors.get(0) : products.conditional(factors, node);
            int[] others = Scopes.without(weights.scope, node);
            for (Potential table : utilities) {
                Potential mean =
                        algebra.contract(Operation.EXPECTATION, List.of(weights, narrowed(table, node, others)), node);
                add(Potential.utility(mean.scope, mean.cells));
            }
        }
        if (!vanishes) {
            add(products.sum(factors, node, sumsToOne ? heads - 1 : 0));
        }
    }

    private void maximise(int node, List<Potential> utilities) {
        int[] scope = Scopes.without(Algebra.union(utilities), node);
        if (algebra.cells(scope) <= limit) {
            double[] choices = newRule(node, scope).cells;
            add(Potential.utility(scope, algebra.contract(Operation.MAX_OF_SUMS, utilities, node, scope, choices)));
            return;
        }
        exact = false;
        for (List<Potential> part : algebra.partition(utilities, limit * diagram.sizes[node])) {
            add(algebra.contract(Operation.MAX_OF_SUMS, part, node));
        }
    }

    /** Drops the nodes that matter least to a utility, until it fits the limit with {@code others} in place of one. */
    private Potential narrowed(Potential table, int node, int[] others) {
        Potential narrow = table;
        while (algebra.cells(Scopes.union(Scopes.without(narrow.scope, node), others)) > limit) {
            int weakest = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int other : narrow.scope) {
                if (other != node && Arrays.binarySearch(others, other) < 0) {
                    double spread = spread(narrow, other) / Math.log(1.0001 * diagram.sizes[other]);
                    if (weakest < 0 || spread < least) {
                        weakest = other;
                        least = spread;
                    }
                }
            }
            if (weakest < 0) {
                break;
            }
            exact = false;
            narrow = algebra.contract(dropping, List.of(narrow), weakest);
        }
        return narrow;
    }

    /** How far a node moves a utility, summed over some cells spread through the table. */
    private double spread(Potential table, int node) {
        int stride = table.stride(node, diagram.sizes);
        int size = diagram.sizes[node];
        double sum = 0;
        for (int sample = 0; sample < SAMPLED_CELLS; sample++) {
            int cell = (int) (sample * 2654435761L % table.cells.length);
            int first = cell - cell / stride % size * stride;
            double low = table.cells[first];
            double high = low;
            for (int value = 1; value < size; value++) {
                low = Math.min(low, table.cells[first + value * stride]);
                high = Math.max(high, table.cells[first + value * stride]);
            }
            sum += high == low ? 0 : Math.min(high - low, 1e200);
        }
        algebra.meter.tick((long) SAMPLED_CELLS * size);
        return sum;
    }

    /** Adds each utility into a wider one, where there is one. */
    private List<Potential> merged(List<Potential> utilities) {
        List<Potential> merged = new ArrayList<>();
        for (List<Potential> nest : nests(utilities)) {
            merged.add(
                    nest.size() == 1 ? nest.get(0) : algebra.contract(Operation.SUM_OF_SUMS, nest, Contraction.NONE));
        }
        return merged;
    }

    /** Groups each utility with an earlier or later one whose scope holds its own; the widest is first in a group. */
    static List<List<Potential>> nests(List<Potential> tables) {
        List<List<Potential>> nests = new ArrayList<>();
        for (Potential table : tables) {
            boolean placed = false;
            for (int at = 0; table.role == Role.UTILITY && !placed && at < Math.min(nests.size(), MOST_HOSTS); at++) {
                Potential host = nests.get(at).get(0);
                int joint = Scopes.union(host.scope, table.scope).length;
                placed = host.role == Role.UTILITY && joint == Math.max(host.scope.length, table.scope.length);
                if (placed) {
                    nests.get(at).add(joint == host.scope.length ? 1 : 0, table);
                }
            }
            if (!placed) {
                nests.add(new ArrayList<>(List.of(table)));
            }
        }
        return nests;
    }
}
