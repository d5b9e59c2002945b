package org.pcsp.solvers.elimination.tables;

import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.support.Meter;

/**
 * The inner loop of elimination: combines tables cell by cell and removes one node, without storing the joint table.
 * It fills the result in blocks over the first few nodes, so that each operand is read in a short loop through
 * offsets that are computed once. One thread's.
 */
public final class Contraction {
    /** How the operands are combined, and how the node is then removed. */
    public enum Operation {
        SUM_OF_PRODUCTS,
        MAX_OF_PRODUCTS,
        MAX_OF_SUMS,
        MIN_OF_SUMS,
        SUM_OF_SUMS,
        /** {@link #SUM_OF_PRODUCTS} on logarithms. */
        LOG_SUM_OF_SUMS,
        /** The first operand weighs the second; a weight of 0 cancels even an infinite utility. */
        EXPECTATION,
        /** The first operand gives the node's value, at which the second is read. */
        SUBSTITUTION
    }

    /** Stands for the node if none is to be removed. */
    public static final int NONE = -1;

    private static final int SHORTEST_BLOCK = 16;
    private static final int LONGEST_BLOCK = 512;

    private final Operation operation;
    private final int[] sizes;
    private final int[] scope;
    private final double[][] operands;
    private final int values;
    private final int block;
    private final int inner;
    private final int[][] offsets;
    private final int[][] strides;
    private final int[] steps;
    private final int[] bases;
    private final int[] digits;
    private final double[] row;

    /** The result ranges over {@code scope}. An operand's other nodes, but the removed one, are set by {@link #run}. */
    public Contraction(Operation operation, List<Potential> tables, int node, int[] scope, int[] sizes) {
        this.operation = operation;
        this.sizes = sizes;
        this.scope = scope;
        values = node == NONE ? 1 : sizes[node];
        int length = 1;
        int taken = 0;
        while (taken < scope.length
                && (length < SHORTEST_BLOCK || (long) length * sizes[scope[taken]] <= LONGEST_BLOCK)) {
            length *= sizes[scope[taken++]];
        }
        block = length;
        inner = taken;
        int count = tables.size();
        operands = new double[count][];
        offsets = new int[count][];
        strides = new int[count][scope.length];
        steps = new int[count];
        bases = new int[count];
        for (int t = 0; t < count; t++) {
            Potential table = tables.get(t);
            operands[t] = table.cells;
            steps[t] = table.stride(node, sizes);
            for (int at = 0; at < scope.length; at++) {
                strides[t][at] = table.stride(scope[at], sizes);
            }
            offsets[t] = offsets(strides[t]);
        }
        digits = new int[scope.length];
        row = new double[block];
    }

    private int[] offsets(int[] own) {
        int[] found = new int[block];
        for (int at = 0, filled = 1; at < inner; filled *= sizes[scope[at++]]) {
            for (int cell = filled; cell < filled * sizes[scope[at]]; cell++) {
                found[cell] = found[cell - filled] + own[at];
            }
        }
        return found;
    }

    /**
     * Fills the result.
     *
     * @param starts for each operand, the cell at which every free node has its first value
     * @param choices for a maximum, receives the first value that reaches it; empty if that is not wanted
     */
    public void run(int[] starts, double[] result, double[] choices, Meter meter) {
        System.arraycopy(starts, 0, bases, 0, bases.length);
        for (int start = 0; start < result.length; start += block) {
            if (operation == Operation.SUBSTITUTION) {
                substitute(result, start);
                meter.tick(block);
            } else {
                fill(result, choices, start, meter);
            }
            int at = inner;
            for (; at < scope.length && digits[at] + 1 == sizes[scope[at]]; at++) {
                move(at, -digits[at]);
            }
            if (at < scope.length) {
                move(at, 1);
            }
        }
    }

    private void move(int at, int by) {
        digits[at] += by;
        for (int t = 0; t < bases.length; t++) {
            bases[t] += by * strides[t][at];
        }
    }

    private void fill(double[] result, double[] choices, int start, Meter meter) {
        for (int value = 0; value < values; value++) {
            combine(value);
            if (value == 0) {
                System.arraycopy(row, 0, result, start, block);
            } else if (choices.length > 0) {
                choose(result, choices, start, value);
            } else {
                reduce(result, start);
            }
            meter.tick(1 + (long) block * (operands.length + 1) / 4);
        }
    }

    private void combine(int value) {
        boolean products = operation == Operation.SUM_OF_PRODUCTS || operation == Operation.MAX_OF_PRODUCTS;
        if (operands.length == 0) {
            Arrays.fill(row, products ? 1 : 0);
        }
        for (int t = 0; t < operands.length; t++) {
            int base = bases[t] + value * steps[t];
            if (t == 0) {
                load(row, operands[t], base, offsets[t]);
            } else if (products) {
                multiply(row, operands[t], base, offsets[t]);
            } else if (operation == Operation.EXPECTATION) {
                weigh(row, operands[t], base, offsets[t]);
            } else {
                add(row, operands[t], base, offsets[t]);
            }
        }
    }

    private static void load(double[] row, double[] cells, int base, int[] offsets) {
        for (int at = 0; at < row.length; at++) {
            row[at] = cells[base + offsets[at]];
        }
    }

    private static void multiply(double[] row, double[] cells, int base, int[] offsets) {
        for (int at = 0; at < row.length; at++) {
            row[at] *= cells[base + offsets[at]];
        }
    }

    private static void add(double[] row, double[] cells, int base, int[] offsets) {
        for (int at = 0; at < row.length; at++) {
            row[at] += cells[base + offsets[at]];
        }
    }

    private static void weigh(double[] row, double[] cells, int base, int[] offsets) {
        for (int at = 0; at < row.length; at++) {
            row[at] = row[at] == 0 ? 0 : row[at] * cells[base + offsets[at]];
        }
    }

    private void substitute(double[] result, int start) {
        load(row, operands[0], bases[0], offsets[0]);
        double[] cells = operands[1];
        int[] own = offsets[1];
        for (int at = 0; at < row.length; at++) {
            result[start + at] = cells[bases[1] + own[at] + ((int) row[at]) * steps[1]];
        }
    }

    private void reduce(double[] result, int start) {
        if (operation == Operation.MAX_OF_PRODUCTS || operation == Operation.MAX_OF_SUMS) {
            for (int at = 0; at < row.length; at++) {
                result[start + at] = Math.max(result[start + at], row[at]);
            }
        } else if (operation == Operation.MIN_OF_SUMS) {
            for (int at = 0; at < row.length; at++) {
                result[start + at] = Math.min(result[start + at], row[at]);
            }
        } else if (operation == Operation.LOG_SUM_OF_SUMS) {
            for (int at = 0; at < row.length; at++) {
                double high = Math.max(result[start + at], row[at]);
                double low = Math.min(result[start + at], row[at]);
                result[start + at] = low == Double.NEGATIVE_INFINITY ? high : high + Math.log(1 + Math.exp(low - high));
            }
        } else {
            accumulate(row, result, start);
        }
    }

    private static void accumulate(double[] row, double[] result, int start) {
        for (int at = 0; at < row.length; at++) {
            result[start + at] += row[at];
        }
    }

    private void choose(double[] result, double[] choices, int start, int value) {
        for (int at = 0; at < row.length; at++) {
            if (row[at] > result[start + at]) {
                result[start + at] = row[at];
                choices[start + at] = value;
            }
        }
    }
}
