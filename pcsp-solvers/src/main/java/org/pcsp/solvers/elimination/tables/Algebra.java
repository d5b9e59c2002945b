package org.pcsp.solvers.elimination.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Meter;

/** The operations on tables, within a run's budget. */
public final class Algebra {
    public final int[] sizes;
    public final Meter meter;

    public Algebra(int[] sizes, Meter meter) {
        this.sizes = sizes;
        this.meter = meter;
    }

    /** The cells that the memory budget holds. */
    public static double room(Run run) {
        return (double) run.budget().memory() / Double.BYTES;
    }

    public static int[] union(List<Potential> tables) {
        int length = 0;
        for (Potential table : tables) {
            length += table.scope.length;
        }
        int[] all = new int[length];
        for (Potential table : tables) {
            length -= table.scope.length;
            System.arraycopy(table.scope, 0, all, length, table.scope.length);
        }
        return Scopes.distinct(all);
    }

    public double cells(int[] scope) {
        return Scopes.cells(scope, sizes);
    }

    /** Zeros for a scope; or a stop, if they alone would pass the memory budget. */
    public double[] allocate(int[] scope) {
        double cells = cells(scope);
        if (cells > Math.min(room(meter.owner()), Integer.MAX_VALUE - 8)) {
            throw meter.owner().stop("memory");
        }
        return new double[(int) cells];
    }

    /** Combines one or more tables and removes a node, or {@link Contraction#NONE}. The first table gives the role. */
    public Potential contract(Operation operation, List<Potential> tables, int node) {
        int[] scope = Scopes.without(union(tables), node);
        return tables.get(0).with(scope, contract(operation, tables, node, scope, Potential.NO_CELLS));
    }

    /** The cells of a contraction over a scope that holds the tables' other nodes; see {@link Contraction#run}. */
    public double[] contract(Operation operation, List<Potential> tables, int node, int[] scope, double[] choices) {
        double[] result = allocate(scope);
        new Contraction(operation, tables, node, scope, sizes).run(new int[tables.size()], result, choices, meter);
        meter.tick(64L * tables.size());
        return result;
    }

    /**
     * Splits a bucket into mini-buckets within a limit on cells. Each table, the largest first, goes into the group that
     * it enlarges least, or into a new one.
     */
    public List<List<Potential>> partition(List<Potential> bucket, double limit) {
        List<Potential> tables = new ArrayList<>(bucket);
        tables.sort(new Comparator<>() {
            @Override
            public int compare(Potential first, Potential second) {
                return Integer.compare(second.cells.length, first.cells.length);
            }
        });
        List<List<Potential>> groups = new ArrayList<>();
        List<int[]> scopes = new ArrayList<>();
        for (Potential table : tables) {
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int group = 0; group < groups.size(); group++) {
                double joint = cells(Scopes.union(scopes.get(group), table.scope));
                double growth = joint / cells(scopes.get(group));
                if ((joint <= limit || growth == 1) && growth < least) {
                    best = group;
                    least = growth;
                }
            }
            meter.tick(16L * groups.size());
            if (best < 0) {
                groups.add(new ArrayList<>(List.of(table)));
                scopes.add(table.scope);
            } else {
                groups.get(best).add(table);
                scopes.set(best, Scopes.union(scopes.get(best), table.scope));
            }
        }
        return groups;
    }

    /** The cells of a table, repeated over a wider scope. */
    public double[] broadcast(Potential table, int[] scope) {
        return contract(Operation.SUM_OF_SUMS, List.of(table), Contraction.NONE, scope, Potential.NO_CELLS);
    }

    /** The table with the function's node replaced by the nodes that set it. */
    public Potential substitute(Potential function, Potential table) {
        int[] scope = Scopes.union(function.scope, Scopes.without(table.scope, function.node()));
        return table.with(
                scope,
                contract(Operation.SUBSTITUTION, List.of(function, table), function.node(), scope, Potential.NO_CELLS));
    }

    /** A function as a distribution of zeros and ones; any other table as it is. */
    public Potential dense(Potential table) {
        int node = table.node();
        if (node < 0) {
            return table;
        }
        int[] scope = table.nodes();
        Potential dense = Potential.conditional(scope, allocate(scope), 1);
        int stride = dense.stride(node, sizes);
        for (int row = 0; row < table.cells.length; row++) {
            dense.cells[(row / stride * sizes[node] + (int) table.cells[row]) * stride + row % stride] = 1;
        }
        meter.tick(dense.cells.length / 4);
        return dense;
    }
}
