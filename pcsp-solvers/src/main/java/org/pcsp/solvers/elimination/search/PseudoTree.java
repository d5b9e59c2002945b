package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Meter;

/**
 * The tree of an elimination order, whose vertices are places in the order: the nodes of a table lie on one path, so
 * the subtrees of a vertex are independent once it and its ancestors are set. The root is just past the order's end.
 */
final class PseudoTree {
    final int[] order;
    final int[] ranks;
    final int root;
    final int[] parents;
    final int[][] children;
    final int height;

    /** By vertex, the tables whose lowest node it is. */
    final List<List<Potential>> tables = new ArrayList<>();

    PseudoTree(List<Potential> all, int[] order, int count, Meter meter) {
        this.order = order;
        root = order.length;
        ranks = EliminationOrder.ranks(order, count);
        for (int rank = 0; rank <= root; rank++) {
            tables.add(new ArrayList<>());
        }
        for (Potential table : all) {
            tables.get(table.bucket(ranks, root)).add(table);
        }
        parents = new int[root];
        int[][] contexts = new int[root + 1][0];
        int[][] edges = new int[root][];
        int[] heights = new int[root + 1];
        for (int rank = 0; rank < root; rank++) {
            int[] own = Scopes.renamed(Algebra.union(tables.get(rank)), ranks);
            int[] context = Algebra.without(Scopes.union(contexts[rank], own), rank);
            int parent = context.length == 0 ? root : context[0];
            parents[rank] = parent;
            edges[rank] = new int[] {parent};
            contexts[parent] = Scopes.union(contexts[parent], context);
            heights[parent] = Math.max(heights[parent], heights[rank] + 1);
            meter.tick(16L * context.length);
        }
        height = heights[root];
        children = Scopes.incidence(edges, root + 1);
    }
}
