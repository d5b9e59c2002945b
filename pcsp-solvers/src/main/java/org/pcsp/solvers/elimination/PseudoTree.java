package org.pcsp.solvers.elimination;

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
public final class PseudoTree {
    public final int[] order;
    public final int[] ranks;
    public final int root;
    public final int[] parents;
    public final int[][] children;
    public final int height;

    /** By vertex, the nodes of its ancestors that its subtree depends on. */
    final int[][] contexts;

    /** By vertex, the tables whose lowest node it is. */
    public final List<List<Potential>> tables = new ArrayList<>();

    public PseudoTree(List<Potential> all, int[] order, int count, Meter meter) {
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
        contexts = new int[root + 1][0];
        int[][] edges = new int[root][];
        int[] heights = new int[root + 1];
        for (int rank = 0; rank < root; rank++) {
            contexts[rank] = Scopes.without(Scopes.union(contexts[rank], Algebra.union(tables.get(rank))), order[rank]);
            int parent = root;
            for (int node : contexts[rank]) {
                parent = Math.min(parent, ranks[node]);
            }
            parents[rank] = parent;
            edges[rank] = new int[] {parent};
            contexts[parent] = Scopes.union(contexts[parent], contexts[rank]);
            heights[parent] = Math.max(heights[parent], heights[rank] + 1);
            meter.tick(16L * contexts[rank].length);
        }
        height = heights[root];
        children = Scopes.incidence(edges, root + 1);
    }

    /** The vertices of a table's nodes, from the lowest up. */
    public int[] path(Potential table) {
        return Scopes.distinct(Scopes.renamed(table.scope, ranks));
    }
}
