package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.elimination.MiniBuckets;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.support.Meter;

/**
 * The mini-bucket heuristic on a pseudo tree: a subtree is worth at most the product of the tables that its buckets
 * passed to its ancestors.
 */
final class SubtreeBounds {
    /** A table, with the distance between its cells for the values of the vertex that reads it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
    private record Column(int[] scope, double[] cells, int stride) {}

    private final int[] sizes;

    /** By vertex: for each child the tables that bound its subtree, and then the vertex's own tables. */
    private final Column[][][] parts;

    /** The cells that the bounds hold. */
    double cells;

    /** Turns the logarithms that the buckets passed on into plain numbers, in place. */
    SubtreeBounds(PseudoTree tree, MiniBuckets buckets, int[] sizes, Meter meter) {
        this.sizes = sizes;
        parts = new Column[tree.root + 1][][];
        List<List<Potential>> passed = new ArrayList<>();
        for (int rank = 0; rank <= tree.root; rank++) {
            int node = rank == tree.root ? -1 : tree.order[rank];
            int[] children = tree.children[rank];
            passed.add(new ArrayList<>(buckets.outputs(rank)));
            for (Potential message : buckets.outputs(rank)) {
                for (int cell = 0; cell < message.cells.length; cell++) {
                    message.cells[cell] = Math.exp(message.cells[cell]);
                }
                cells += message.cells.length;
                meter.tick(2L * message.cells.length);
            }
            parts[rank] = new Column[children.length + 1][];
            parts[rank][children.length] = columns(tree.tables.get(rank), node);
            for (int at = 0; at < children.length; at++) {
                parts[rank][at] = columns(passed.get(children[at]), node);
                for (Potential message : passed.get(children[at])) {
                    if (message.bucket(tree.ranks, tree.root) > rank) {
                        passed.get(rank).add(message);
                    }
                }
            }
        }
    }

    private Column[] columns(List<Potential> tables, int node) {
        Column[] columns = new Column[tables.size()];
        for (int at = 0; at < columns.length; at++) {
            Potential table = tables.get(at);
            columns[at] = new Column(table.scope, table.cells, table.stride(node, sizes));
        }
        return columns;
    }

    /**
     * For each value of a vertex, fills in the bound on a child's subtree, or for the place after the last child the
     * product of the vertex's own tables. The values, by node, are those of its ancestors, and 0 for its own.
     */
    void fill(int rank, int part, int[] values, double[] products) {
        Arrays.fill(products, 1);
        for (Column column : parts[rank][part]) {
            int first = Potential.cell(column.scope, values, sizes);
            for (int value = 0; value < products.length; value++) {
                products[value] *= column.cells[first + value * column.stride];
            }
        }
    }
}
