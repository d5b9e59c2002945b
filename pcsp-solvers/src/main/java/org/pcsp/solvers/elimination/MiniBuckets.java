package org.pcsp.solvers.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Contraction;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Potential.Role;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;

/**
 * An upper bound by weighted mini-bucket elimination, on a sum of tables: utilities, or the logarithms of factors. A
 * bucket that would pass a limit on cells is split, and each part loses the node on its own: a decision by a maximum,
 * a chance node by Hölder's inequality. What enters and leaves each bucket is kept, as the heuristic of a search.
 */
public final class MiniBuckets {
    private final InfluenceDiagram diagram;
    private final Algebra algebra;
    private final double limit;
    private final int[] ranks;
    private final List<List<Potential>> inputs = new ArrayList<>();
    private final List<List<Potential>> outputs = new ArrayList<>();
    private boolean exact = true;
    private double constant;

    /** Eliminates the nodes of an order from terms and functions. The diagram only tells decisions from chance. */
    public MiniBuckets(InfluenceDiagram diagram, List<Potential> tables, int[] order, double limit, Algebra algebra) {
        this.diagram = diagram;
        this.algebra = algebra;
        this.limit = limit;
        ranks = EliminationOrder.ranks(order, diagram.sizes.length);
        for (int rank = 0; rank <= order.length; rank++) {
            inputs.add(new ArrayList<>());
            outputs.add(new ArrayList<>());
        }
        for (Potential table : tables) {
            boolean factor = table.role == Role.FACTOR || table.role == Role.CONDITIONAL;
            add(factor ? Potential.utility(table.scope, table.logarithm().cells) : table);
        }
        for (int node : order) {
            eliminate(node);
        }
    }

    /** The sum of the tables that hold no node any more: the bound, if the order has every node. */
    public double constant() {
        return constant;
    }

    /** The tables in the bucket at a place in the order; just past its end, those on the other nodes. */
    public List<Potential> inputs(int rank) {
        return inputs.get(rank);
    }

    /** The terms that a bucket passed on. */
    public List<Potential> outputs(int rank) {
        return outputs.get(rank);
    }

    /** Whether no bucket was split. */
    public boolean isExact() {
        return exact;
    }

    private void add(Potential table) {
        if (table.scope.length > 0 || table.role == Role.FUNCTION) {
            inputs.get(table.bucket(ranks, inputs.size() - 1)).add(table);
        } else {
            constant += table.cells[0];
        }
    }

    private void eliminate(int node) {
        int rank = ranks[node];
        List<Potential> bucket = inputs.get(rank);
        Potential function = function(bucket, node);
        List<Potential> made = new ArrayList<>();
        if (function != null) {
            for (Potential table : bucket) {
                if (table.node() != node) {
                    double cells = algebra.cells(Scopes.union(function.scope, Scopes.without(table.scope, node)));
                    boolean fits = table.role == Role.FUNCTION || cells <= Math.max(limit, function.cells.length);
                    exact &= fits;
                    made.add(
                            fits
                                    ? algebra.substitute(function, table)
                                    : algebra.contract(Operation.MAX_OF_SUMS, List.of(table), node));
                }
            }
        } else {
            made = split(bucket, node);
        }
        for (Potential table : made) {
            add(table);
            if (table.role != Role.FUNCTION) {
                outputs.get(rank).add(table);
            }
        }
    }

    /** The function that sets a node, if it is among the tables. */
    public static @Nullable Potential function(List<Potential> tables, int node) {
        for (Potential table : tables) {
            if (table.node() == node) {
                return table;
            }
        }
        return null;
    }

    /** Each part is first shifted, so that all have the same maximum for each value of the node and the same sum. */
    private List<Potential> split(List<Potential> bucket, int node) {
        int size = diagram.sizes[node];
        List<List<Potential>> groups = algebra.partition(bucket, limit * size);
        exact &= groups.size() <= 1;
        boolean decides = diagram.decides(node);
        int power = decides ? 1 : groups.size();
        List<Potential> parts = new ArrayList<>();
        double[][] maxima = new double[groups.size()][];
        double[] mean = new double[size];
        for (int at = 0; at < maxima.length; at++) {
            parts.add(algebra.contract(Operation.SUM_OF_SUMS, groups.get(at), Contraction.NONE));
            scale(parts.get(at).cells, power);
            maxima[at] = maxima(parts.get(at), node);
            for (int value = 0; value < size; value++) {
                mean[value] += maxima[at][value] / maxima.length;
            }
        }
        for (int at = 0; at < maxima.length; at++) {
            double[] shift = new double[size];
            for (int value = 0; value < size; value++) {
                shift[value] = mean[value] == Double.NEGATIVE_INFINITY ? mean[value] : mean[value] - maxima[at][value];
            }
            List<Potential> shifted = List.of(parts.get(at), Potential.utility(new int[] {node}, shift));
            parts.set(at, algebra.contract(decides ? Operation.MAX_OF_SUMS : Operation.LOG_SUM_OF_SUMS, shifted, node));
            scale(parts.get(at).cells, 1.0 / power);
        }
        return parts;
    }

    /** The greatest cell for each value of a node. */
    private double[] maxima(Potential part, int node) {
        int stride = part.stride(node, diagram.sizes);
        double[] top = new double[diagram.sizes[node]];
        Arrays.fill(top, Double.NEGATIVE_INFINITY);
        for (int start = 0, value = 0; start < part.cells.length; start += stride) {
            for (int cell = start; cell < start + stride; cell++) {
                top[value] = Math.max(top[value], part.cells[cell]);
            }
            value = value + 1 == top.length ? 0 : value + 1;
        }
        algebra.meter.tick((diagram.decides(node) ? 1L : 5L) * part.cells.length);
        return top;
    }

    public static void scale(double[] cells, double by) {
        for (int cell = 0; by != 1 && cell < cells.length; cell++) {
            cells[cell] *= by;
        }
    }
}
