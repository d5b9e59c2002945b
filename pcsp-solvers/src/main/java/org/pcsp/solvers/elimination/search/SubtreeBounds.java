package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.solvers.elimination.MiniBuckets;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.tables.Potential;

/**
 * The mini-bucket heuristic on a pseudo tree: a subtree is worth at most the product of the tables that its buckets
 * passed to its ancestors. One thread's.
 */
final class SubtreeBounds {
    /** A place in a table: where its nodes down to some vertex lead, with the others at their first values. */
    private static final class Cursor {
        final double[] cells;
        final Cursor before;
        final int stride;
        int cell;

        Cursor(double[] cells) {
            this.cells = cells;
            before = this;
            stride = 0;
        }

        Cursor(Cursor before, int stride) {
            cells = before.cells;
            this.before = before;
            this.stride = stride;
        }
    }

    private final PseudoTree tree;
    private final int[] sizes;
    private final Cursor[][] moved;

    /** By vertex, the tables that end in it, and those that bound its subtree, as its parent reads them. */
    private final Cursor[][] own;

    private final Cursor[][] passed;

    /** The tables that the buckets passed on must hold plain numbers, and not logarithms. */
    SubtreeBounds(PseudoTree tree, List<Potential> tables, MiniBuckets buckets, int[] sizes) {
        this.tree = tree;
        this.sizes = sizes;
        List<List<Cursor>> moving = lists();
        List<List<Cursor>> owning = lists();
        List<List<Cursor>> passing = lists();
        for (Potential table : tables) {
            int[] path = tree.path(table);
            Cursor above = above(table, path, moving);
            int end = table.bucket(tree.ranks, tree.root);
            owning.get(end).add(step(above, table, end));
        }
        for (int rank = 0; rank < tree.root; rank++) {
            for (Potential message : buckets.outputs(rank)) {
                int[] path = tree.path(message);
                Cursor above = above(message, path, moving);
                int end = message.bucket(tree.ranks, tree.root);
                Cursor last = step(above, message, end);
                moving.get(end).add(last);
                for (int below = rank; below != end; below = tree.parents[below]) {
                    passing.get(below).add(tree.parents[below] == end ? last : new Cursor(last, 0));
                }
            }
        }
        moved = arrays(moving);
        own = arrays(owning);
        passed = arrays(passing);
    }

    /** Makes cursors for all of a path but its lowest vertex, and gives the last. */
    private Cursor above(Potential table, int[] path, List<List<Cursor>> moving) {
        Cursor cursor = new Cursor(table.cells);
        for (int at = path.length - 1; at > 0; at--) {
            cursor = step(cursor, table, path[at]);
            moving.get(path[at]).add(cursor);
        }
        return cursor;
    }

    private Cursor step(Cursor before, Potential table, int rank) {
        return new Cursor(before, rank == tree.root ? 0 : table.stride(tree.order[rank], sizes));
    }

    private List<List<Cursor>> lists() {
        List<List<Cursor>> lists = new ArrayList<>();
        for (int rank = 0; rank <= tree.root; rank++) {
            lists.add(new ArrayList<>());
        }
        return lists;
    }

    private static Cursor[][] arrays(List<List<Cursor>> lists) {
        Cursor[][] arrays = new Cursor[lists.size()][];
        for (int rank = 0; rank < arrays.length; rank++) {
            arrays[rank] = lists.get(rank).toArray(new Cursor[0]);
        }
        return arrays;
    }

    /** Sets the node of a vertex, whose ancestors are set. */
    void set(int rank, int value) {
        for (Cursor cursor : moved[rank]) {
            cursor.cell = cursor.before.cell + value * cursor.stride;
        }
    }

    /** The product of the tables that end in a vertex, for one of its values. */
    double weight(int rank, int value) {
        return product(own[rank], value);
    }

    /** The bound on a vertex's subtree, for a value of its parent. */
    double bound(int rank, int parentValue) {
        return product(passed[rank], parentValue);
    }

    private static double product(Cursor[] cursors, int value) {
        double product = 1;
        for (Cursor cursor : cursors) {
            product *= cursor.cells[cursor.before.cell + value * cursor.stride];
        }
        return product;
    }
}
