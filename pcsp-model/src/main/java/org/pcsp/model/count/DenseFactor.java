package org.pcsp.model.count;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A factor with all its values in a table, the last unknown varying fastest. */
final class DenseFactor extends Factor {
    private final Factors factors;
    private final double[] table;
    private final @Nullable Factor[] @Nullable [] reductions;

    private DenseFactor(Factors factors, int[] scope, int child, double[] table) {
        super(scope, child);
        this.factors = factors;
        this.table = table;
        reductions = new Factor[scope.length][];
    }

    /** Drops the unknowns that make no difference, so that a constraint that always holds is the constant 1. */
    static Factor of(Factors factors, int[] scope, int child, double[] table) {
        for (int column = scope.length - 1, stride = 1; column >= 0; column--) {
            int size = factors.size(scope[column]);
            if (scope[column] != child && isFlat(table, size, stride)) {
                table = slice(table, size, stride, 0);
                scope = without(scope, column);
            } else {
                stride *= size;
            }
        }
        return factors.shared(new DenseFactor(factors, scope, child, table));
    }

    @Override
    public Factor reduce(IntUnaryOperator assignment) {
        for (int column = 0; column < scope.length; column++) {
            int position = assignment.applyAsInt(scope[column]);
            if (position != FREE) {
                return reduction(column, position).reduce(assignment);
            }
        }
        return this;
    }

    private Factor reduction(int column, int position) {
        int size = factors.size(scope[column]);
        @Nullable Factor[] known = reductions[column];
        if (known == null) {
            known = new Factor[size];
            reductions[column] = known;
        }
        Factor reduced = known[position];
        if (reduced == null) {
            int stride = 1;
            for (int later = column + 1; later < scope.length; later++) {
                stride *= factors.size(scope[later]);
            }
            int own = scope[column] == child ? FREE : child;
            reduced = of(factors, without(scope, column), own, slice(table, size, stride, position));
            known[position] = reduced;
        }
        return reduced;
    }

    @Override
    double value(int[] positions) {
        int cell = 0;
        for (int id : scope) {
            cell = cell * factors.size(id) + positions[id];
        }
        return table[cell];
    }

    /** The only position that a factor of one unknown leaves, or {@link #FREE}. */
    int unit() {
        int only = FREE;
        for (int position = 0; scope.length == 1 && position < table.length; position++) {
            if (table[position] != 0) {
                if (only != FREE) {
                    return FREE;
                }
                only = position;
            }
        }
        return only;
    }

    private static boolean isFlat(double[] table, int size, int stride) {
        for (int block = 0; block < table.length; block += size * stride) {
            for (int cell = block + stride; cell < block + size * stride; cell++) {
                if (table[cell] != table[cell - stride]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static double[] slice(double[] table, int size, int stride, int position) {
        double[] slice = new double[table.length / size];
        for (int to = 0; to < slice.length; to += stride) {
            System.arraycopy(table, to * size + position * stride, slice, to, stride);
        }
        return slice;
    }

    private static int[] without(int[] scope, int column) {
        int[] rest = Arrays.copyOf(scope, scope.length - 1);
        System.arraycopy(scope, column + 1, rest, column, rest.length - column);
        return rest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DenseFactor that
                && child == that.child
                && Arrays.equals(scope, that.scope)
                && Arrays.equals(table, that.table);
    }

    @Override
    public int hashCode() {
        int hash = Arrays.hashCode(scope);
        for (double cell : table) {
            hash = Integer.rotateLeft((hash + Double.hashCode(cell)) * 0x9E3779B1, 15) + 1;
        }
        return hash;
    }
}
