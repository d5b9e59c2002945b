package org.pcsp.solvers.tables;

import java.util.Arrays;
import org.pcsp.model.Constraint;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.AllowedTuples;
import org.pcsp.solvers.structure.Scopes;

/** A tabulated constraint: for each tuple of all columns but the last, the word of the values that the last may take. */
public final class Relation {
    /** The most words in a table. Revising one reads them all at worst. */
    private static final int MOST_ROWS = 1 << 12;

    public final int[] scope;
    public final int[] strides;
    public final long[] rows;
    public final int last;

    /** {@code local} maps the problem's unknowns to the network's. */
    public Relation(Constraint constraint, int[] local) {
        int[] own = Scopes.sizes(constraint.scope());
        int arity = own.length;
        last = arity - 1;
        int widest = 0;
        for (int column = 1; column < arity; column++) {
            widest = own[column] > own[widest] ? column : widest;
        }
        int[] source = new int[arity];
        for (int column = 0; column < arity; column++) {
            source[column] = column == last ? widest : column < widest ? column : column + 1;
        }
        scope = Scopes.renamed(Scopes.renamed(source, Scopes.ids(constraint.scope())), local);
        strides = new int[arity];
        int[] bitStrides = new int[arity];
        bitStrides[widest] = 1;
        int count = 1;
        for (int column = last - 1; column >= 0; column--) {
            strides[column] = count;
            bitStrides[source[column]] = count * Long.SIZE;
            count *= own[source[column]];
        }
        AllowedTuples tuples = new AllowedTuples(own, bitStrides, null);
        rows = Arrays.copyOf(tuples.of(constraint).toLongArray(), count);
        for (int row = 0; row < count; row++) {
            rows[row] &= all(own[widest]);
        }
    }

    public static boolean fits(Constraint constraint) {
        double tuples = 1;
        int widest = 1;
        for (Unknown unknown : constraint.scope()) {
            tuples *= unknown.size();
            widest = Math.max(widest, unknown.size());
        }
        return tuples / widest <= MOST_ROWS;
    }

    /** The word of the first {@code size} values. */
    public static long all(int size) {
        return -1L >>> (Long.SIZE - size);
    }

    /** {@code values} is indexed by unknown. */
    public boolean allows(int[] values) {
        int row = 0;
        for (int column = 0; column < last; column++) {
            row += values[scope[column]] * strides[column];
        }
        return (rows[row] >>> values[scope[last]] & 1) != 0;
    }

    /**
     * Fills {@code found} with each column's values that lie in some tuple of the box: some allowed tuple if {@code
     * flip} is 0, some forbidden one if it is -1.
     */
    public void project(long[] box, long flip, long[] found) {
        if (last == 2) {
            projectTernary(box, flip, found);
        } else {
            Arrays.fill(found, 0, scope.length, 0);
            project(box, flip, found, 0, 0);
        }
    }

    private void projectTernary(long[] box, long flip, long[] found) {
        long second = box[scope[1]];
        long third = box[scope[2]];
        long found0 = 0;
        long found1 = 0;
        long found2 = 0;
        for (long a = box[scope[0]]; a != 0; a &= a - 1) {
            int base = Long.numberOfTrailingZeros(a) * strides[0];
            for (long b = second; b != 0; b &= b - 1) {
                long met = (rows[base + Long.numberOfTrailingZeros(b)] ^ flip) & third;
                long any = (met | -met) >> 63;
                found0 |= a & -a & any;
                found1 |= b & -b & any;
                found2 |= met;
            }
        }
        found[0] = found0;
        found[1] = found1;
        found[2] = found2;
    }

    private long project(long[] box, long flip, long[] found, int from, int base) {
        int column = from;
        int row = base;
        for (; column < last && Long.bitCount(box[scope[column]]) == 1; column++) {
            row += Long.numberOfTrailingZeros(box[scope[column]]) * strides[column];
        }
        long any = 0;
        if (column == last) {
            any = (rows[row] ^ flip) & box[scope[last]];
            found[last] |= any;
        } else {
            for (long rest = box[scope[column]]; rest != 0; rest &= rest - 1) {
                if (project(box, flip, found, column + 1, row + Long.numberOfTrailingZeros(rest) * strides[column])
                        != 0) {
                    any = 1;
                    found[column] |= rest & -rest;
                }
            }
        }
        for (int fixed = from; any != 0 && fixed < column; fixed++) {
            found[fixed] = box[scope[fixed]];
        }
        return any;
    }

    /** The number of allowed tuples in the box, given the columns before {@code column}, which lead to {@code row}. */
    public int count(long[] box, int column, int row) {
        if (column == last) {
            return Long.bitCount(rows[row] & box[scope[last]]);
        }
        int sum = 0;
        for (long rest = box[scope[column]]; rest != 0; rest &= rest - 1) {
            sum += count(box, column + 1, row + Long.numberOfTrailingZeros(rest) * strides[column]);
        }
        return sum;
    }

    public int columnOf(int unknown) {
        int column = 0;
        while (scope[column] != unknown) {
            column++;
        }
        return column;
    }
}
