package org.pcsp.solvers.wcsp.costs;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Threads;

/** Bucket elimination (Dechter, 1999): replaces the tables on a variable by their least sum over its values. */
public final class MinSumElimination {
    /** The best value of an eliminated variable is kept in a byte. */
    public static final int MOST_VALUES = 256;

    private static final int CELLS_WORTH_THREADS = 1 << 16;

    /** The tables over the variables that are left, or over none. */
    public final List<CostTable> rest = new ArrayList<>();

    private final int[] sizes;
    private final int[] order;
    private final int[][] scopes;
    private final byte[][] choices;

    public MinSumElimination(List<CostTable> tables, int[] sizes, int[] order, int threads, NodeMeter meter) {
        this.sizes = sizes;
        this.order = order;
        scopes = new int[order.length][];
        choices = new byte[order.length][];
        int[] ranks = EliminationOrder.ranks(order, sizes.length);
        List<List<CostTable>> buckets = new ArrayList<>();
        for (int rank = 0; rank < order.length; rank++) {
            buckets.add(new ArrayList<>());
        }
        buckets.add(rest);
        for (CostTable table : tables) {
            buckets.get(Math.min(order.length, BucketOrder.first(table.scope, ranks)))
                    .add(table);
        }
        for (int rank = 0; rank < order.length; rank++) {
            int[] scope = {order[rank]};
            for (CostTable table : buckets.get(rank)) {
                scope = Scopes.union(scope, Scopes.distinct(table.scope.clone()));
            }
            scope = lastToFirst(Scopes.without(scope, order[rank]), ranks);
            CostTable result = new CostTable(scope, new long[(int) Scopes.cells(scope, sizes)]);
            meter.node();
            scopes[rank] = scope;
            choices[rank] = new byte[result.costs.length];
            fill(result, buckets.set(rank, List.of()), rank, threads, meter);
            buckets.get(Math.min(order.length, BucketOrder.first(scope, ranks))).add(result);
        }
    }

    private void fill(CostTable result, List<CostTable> tables, int rank, int threads, NodeMeter meter) {
        int cells = result.costs.length;
        int count = cells < CELLS_WORTH_THREADS ? 1 : threads;
        List<Bucket> shares = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            Bucket share = new Bucket(
                    tables, order[rank], sizes, result, choices[rank], i == 0 ? meter : new NodeMeter(meter.owner()));
            share.confine((int) (cells * i / count), (int) (cells * (i + 1) / count));
            shares.add(share);
        }
        Threads.each(meter.owner(), shares);
    }

    /** Puts the next variable to go last, so that its bucket reads the table in the order of memory. */
    private static int[] lastToFirst(int[] scope, int[] ranks) {
        for (int i = 1; i < scope.length; i++) {
            for (int j = i; j > 0 && ranks[scope[j]] > ranks[scope[j - 1]]; j--) {
                int x = scope[j];
                scope[j] = scope[j - 1];
                scope[j - 1] = x;
            }
        }
        return scope;
    }

    /** Gives the eliminated variables their best values, given those of the others. */
    public void complete(int[] values) {
        for (int rank = order.length - 1; rank >= 0; rank--) {
            values[order[rank]] = Byte.toUnsignedInt(choices[rank][CostTable.cell(scopes[rank], sizes, values)]);
        }
    }
}
