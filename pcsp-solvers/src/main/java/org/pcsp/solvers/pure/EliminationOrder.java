package org.pcsp.solvers.pure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An order in which to eliminate variables, with what that would take. */
final class EliminationOrder {
    /** The most cells, the eliminated variable's included, for a variable that is eliminated before any search. */
    private static final int MOST_LIGHT_CELLS = 1 << 15;

    private static final int MOST_NEIGHBOURS = 30;

    final int[] variables;

    /** The cells to visit. */
    final long effort;

    private EliminationOrder(int[] variables, long effort) {
        this.variables = variables;
        this.effort = effort;
    }

    /** As many variables as have at most two neighbours in their turn, so that the tables get no wider. */
    static int[] light(int[][] scopes, int[] sizes, boolean[] pinned, Meter meter) {
        return greedy(scopes, sizes, pinned, 2, MOST_LIGHT_CELLS, meter);
    }

    /** The cheaper of a greedy order and the given one, or null if neither fits in the memory. */
    static @Nullable EliminationOrder complete(int[][] scopes, int[] sizes, int[] given, long memory, Meter meter) {
        EliminationOrder best = price(given, scopes, sizes, memory, meter);
        int[] greedy = greedy(scopes, sizes, new boolean[sizes.length], MOST_NEIGHBOURS, 1 << 30, meter);
        EliminationOrder other = greedy.length == sizes.length ? price(greedy, scopes, sizes, memory, meter) : null;
        return best == null || (other != null && other.effort < best.effort) ? other : best;
    }

    private static @Nullable EliminationOrder price(
            int[] order, int[][] scopes, int[] sizes, long memory, Meter meter) {
        int[] ranks = ranks(order, sizes.length);
        int[][] buckets = new int[order.length][];
        double[] waiting = new double[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            buckets[rank] = new int[] {order[rank]};
        }
        for (int[] scope : scopes) {
            meter.spend(64);
            int rank = first(scope, ranks);
            if (rank < order.length) {
                buckets[rank] = Scopes.union(buckets[rank], scope);
                if (buckets[rank].length > MOST_NEIGHBOURS) {
                    return null;
                }
            }
        }
        double effort = 0;
        double bytes = 0;
        for (int rank = 0; rank < order.length; rank++) {
            meter.spend(64);
            int[] rest = Scopes.without(buckets[rank], order[rank]);
            double cells = Scopes.cells(rest, sizes);
            effort += cells * (sizes[order[rank]] + 2);
            bytes += cells * (Long.BYTES + 1);
            if (bytes > (double) memory
                    || cells > 1 << 27
                    || rest.length > MOST_NEIGHBOURS
                    || sizes[order[rank]] > Elimination.MOST_VALUES) {
                return null;
            }
            bytes -= waiting[rank];
            int next = first(rest, ranks);
            if (next < order.length) {
                buckets[next] = Scopes.union(buckets[next], rest);
                waiting[next] += cells * Long.BYTES;
            }
        }
        return new EliminationOrder(order, (long) effort);
    }

    /** Each variable's place in the order; past its end for the others. */
    static int[] ranks(int[] order, int count) {
        int[] ranks = new int[count];
        Arrays.fill(ranks, order.length);
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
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
        List<Set<Integer>> graph = graph(scopes, sizes.length, meter);
        PriorityQueue<Long> queue = new PriorityQueue<>();
        long[] keys = new long[sizes.length];
        for (int x = 0; x < sizes.length; x++) {
            keys[x] = key(x, graph.get(x), sizes, degree);
            queue.add(keys[x]);
        }
        int[] order = new int[sizes.length];
        int count = 0;
        while (!queue.isEmpty() && queue.element() >>> 32 <= cells) {
            long key = queue.remove();
            int x = (int) key;
            if (key == keys[x] && !pinned[x]) {
                keys[x] = -1;
                order[count++] = x;
                Set<Integer> neighbours = graph.get(x);
                for (Integer y : neighbours) {
                    Set<Integer> others = graph.get(y);
                    others.addAll(neighbours);
                    others.remove(y);
                    others.remove(x);
                    keys[y] = key(y, others, sizes, degree);
                    queue.add(keys[y]);
                    meter.spend(64L * neighbours.size());
                }
            }
        }
        return Arrays.copyOf(order, count);
    }

    private static List<Set<Integer>> graph(int[][] scopes, int count, Meter meter) {
        List<Set<Integer>> graph = new ArrayList<>();
        for (int x = 0; x < count; x++) {
            graph.add(new HashSet<>());
        }
        for (int[] scope : scopes) {
            for (int x : scope) {
                meter.spend(16L * scope.length);
                for (int y : scope) {
                    if (x != y) {
                        graph.get(x).add(y);
                    }
                }
            }
        }
        return graph;
    }

    /** The cells of a variable's bucket in the high half, and the variable in the low half. */
    private static long key(int x, Set<Integer> neighbours, int[] sizes, int degree) {
        double cells = Integer.MAX_VALUE;
        if (neighbours.size() <= degree && sizes[x] <= Elimination.MOST_VALUES) {
            cells = sizes[x];
            for (int y : neighbours) {
                cells *= sizes[y];
            }
        }
        return (long) Math.min(cells, Integer.MAX_VALUE) << 32 | x;
    }
}
