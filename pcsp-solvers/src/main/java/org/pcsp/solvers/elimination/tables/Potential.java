package org.pcsp.solvers.elimination.tables;

import org.pcsp.solvers.structure.Scopes;

/** A dense table over some nodes of an influence diagram. The scope ascends, and its first node varies fastest. */
public final class Potential {
    /** How a table enters the value. */
    public enum Role {
        /** A factor that sums to 1 over its {@link #heads}, whatever the other nodes are. */
        CONDITIONAL,
        /** Any other factor: a constraint, or what came of one. */
        FACTOR,
        /** A term of the utility. Negative infinity forbids. */
        UTILITY,
        /** The position of the value of {@link #node}, which is not in the scope. */
        FUNCTION
    }

    /** The cells of a table of which only the scope matters. */
    public static final double[] NO_CELLS = {};

    public final Role role;
    public final int[] scope;
    public final double[] cells;

    /** Whether the cells of a factor are logarithms, because they are too far apart for a double. */
    public final boolean logarithmic;

    private final int label;
    private double least = Double.NaN;

    private Potential(Role role, int[] scope, double[] cells, int label, boolean logarithmic) {
        this.role = role;
        this.scope = scope;
        this.cells = cells;
        this.label = label;
        this.logarithmic = logarithmic;
    }

    public static Potential conditional(int[] scope, double[] cells, int heads) {
        return new Potential(Role.CONDITIONAL, scope, cells, heads, false);
    }

    public static Potential factor(int[] scope, double[] cells) {
        return new Potential(Role.FACTOR, scope, cells, 0, false);
    }

    public static Potential utility(int[] scope, double[] cells) {
        return new Potential(Role.UTILITY, scope, cells, 0, false);
    }

    public static Potential function(int node, int[] scope, double[] positions) {
        return new Potential(Role.FUNCTION, scope, positions, node, false);
    }

    /** Other cells in the same role. */
    public Potential with(int[] otherScope, double[] otherCells) {
        return new Potential(role, otherScope, otherCells, label, logarithmic);
    }

    /** The number of nodes whose joint distribution a conditional gives. */
    public int heads() {
        return role == Role.FUNCTION ? 1 : label;
    }

    /** The node that a function sets; -1 for other roles. */
    public int node() {
        return role == Role.FUNCTION ? label : -1;
    }

    /** The scope, with the node that a function sets. */
    public int[] nodes() {
        return role == Role.FUNCTION ? Scopes.union(scope, new int[] {label}) : scope;
    }

    /** Its bucket: the least rank among its {@link #nodes}, or {@code last} if none is lower. */
    public int bucket(int[] ranks, int last) {
        int first = last;
        for (int node : nodes()) {
            first = Math.min(first, ranks[node]);
        }
        return first;
    }

    /** The cell for the values that an array, indexed by node, gives. */
    public double at(int[] values, int[] sizes) {
        return cells[cell(scope, values, sizes)];
    }

    /** The place of that cell in any table over a scope. */
    public static int cell(int[] scope, int[] values, int[] sizes) {
        int cell = 0;
        for (int at = scope.length - 1; at >= 0; at--) {
            cell = cell * sizes[scope[at]] + values[scope[at]];
        }
        return cell;
    }

    /** Moves the values of a scope's nodes to those of the next cell; after the last, back to zeros. */
    public static void advance(int[] scope, int[] values, int[] sizes) {
        for (int at = 0; at < scope.length && ++values[scope[at]] == sizes[scope[at]]; at++) {
            values[scope[at]] = 0;
        }
    }

    /** The distance between the cells for two consecutive values of a node; 0 if it is not in the scope. */
    public int stride(int node, int[] sizes) {
        int stride = 1;
        for (int other : scope) {
            if (other == node) {
                return stride;
            }
            stride *= sizes[other];
        }
        return 0;
    }

    /** How far from 1 a factor gets: its least cell above 0, or the inverse of its greatest if that is less. */
    double least() {
        if (Double.isNaN(least)) {
            double low = logarithmic ? 0 : 1;
            double high = 1;
            for (double cell : cells) {
                low = cell > 0 && cell < low ? cell : low;
                high = cell > high ? cell : high;
            }
            least = Math.min(low, 1 / high);
        }
        return least;
    }

    /** The same factor with the logarithms as its cells. */
    public Potential logarithm() {
        if (logarithmic) {
            return this;
        }
        double[] logs = new double[cells.length];
        for (int cell = 0; cell < logs.length; cell++) {
            logs[cell] = Math.log(cells[cell]);
        }
        return asLogarithm(logs);
    }

    /** A factor of this role and scope, given by logarithms. */
    public Potential asLogarithm(double[] logs) {
        return new Potential(role, scope, logs, label, true);
    }
}
