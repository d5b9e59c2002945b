package org.pcsp.solvers.wcsp.costs;

import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Graph;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** An order in which to eliminate variables, with what that would take. */
public final class BucketOrder {
    /** The most cells, the eliminated variable's included, for a variable that is eliminated before any search. */
    private static final int MOST_LIGHT_CELLS = 1 << 15;

    private static final int MOST_NEIGHBOURS = 30;

    public final int[] variables;

    /** The cells to visit. */
    public final long effort;

    private BucketOrder(int[] variables, long effort) {
        this.variables = variables;
        this.effort = effort;
    }

    /** As many variables as have at most two neighbours in their turn, so that the tables get no wider. */
    public static int[] light(int[][] scopes, int[] sizes, boolean[] pinned, Meter meter) {
        return greedy(scopes, sizes, pinned, 2, MOST_LIGHT_CELLS, meter);
    }

    /** The cheaper of a greedy order and the problem's own, which suits a band, or null if neither fits in the memory. */
    public static @Nullable BucketOrder complete(int[][] scopes, int[] sizes, long memory, Meter meter) {
        BucketOrder best = price(IntList.range(0, sizes.length).toArray(), scopes, sizes, memory, meter);
        int[] greedy = greedy(scopes, sizes, new boolean[sizes.length], MOST_NEIGHBOURS, 1 << 30, meter);
        BucketOrder other = greedy.length == sizes.length ? price(greedy, scopes, sizes, memory, meter) : null;
        return best == null || (other != null && other.effort < best.effort) ? other : best;
    }

    private static @Nullable BucketOrder price(int[] order, int[][] scopes, int[] sizes, long memory, Meter meter) {
        int[] ranks = EliminationOrder.ranks(order, sizes.length);
        Graph graph = Graph.of(sizes, scopes, meter);
        // By rank, the bytes of the tables that are freed once that bucket is done.
        double[] waiting = new double[order.length + 1];
        double effort = 0;
        double bytes = 0;
        for (int x : order) {
            double cells = graph.tuples(x);
            effort += cells * (sizes[x] + 2);
            bytes += cells * (Long.BYTES + 1);
            if (bytes > (double) memory
                    || cells > 1 << 27
                    || graph.degree(x) > MOST_NEIGHBOURS
                    || sizes[x] > MinSumElimination.MOST_VALUES) {
                return null;
            }
            bytes -= waiting[ranks[x]];
            waiting[Math.min(order.length, first(graph.eliminate(x), ranks))] += cells * Long.BYTES;
        }
        return new BucketOrder(order, (long) effort);
    }

    /** The least rank in a scope. */
    static int first(int[] scope, int[] ranks) {
        int first = Integer.MAX_VALUE;
        for (int x : scope) {
            first = Math.min(first, ranks[x]);
        }
        return first;
    }

    /** Takes the variable with the smallest bucket for as long as one is within the limits. */
    private static int[] greedy(int[][] scopes, int[] sizes, boolean[] pinned, int degree, int cells, Meter meter) {
        int[] phases = new int[sizes.length];
        for (int x = 0; x < phases.length; x++) {
            phases[x] = pinned[x] ? EliminationOrder.NEVER : 0;
        }
        EliminationOrder.Scoring smallest =
                new EliminationOrder.MinWeight(degree, cells, MinSumElimination.MOST_VALUES);
        return new EliminationOrder(Graph.of(sizes, scopes, meter), phases, smallest).vertices();
    }
}
