package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * A 128-bit key for the subproblem under a vertex of a pseudo tree. It hashes what is left of each table, and not the
 * values that led there, so contexts that leave the same tables share a key. Constraints that have one node left count
 * only by the values that they leave it together. One thread's.
 */
final class Residuals {
    /** A table with its first few nodes set. */
    private static final class Slice {
        /** For each tuple of those nodes two hashes; or the allowed values, as bits, and an unused word. */
        final long[] words;

        final Slice before;
        int tuple;

        Slice() {
            words = new long[0];
            before = this;
        }

        Slice(long[] words, Slice before) {
            this.words = words;
            this.before = before;
        }
    }

    long low;
    long high;

    private final PseudoTree tree;
    private final int[] sizes;

    /** By vertex, the slices that it cuts, the hashed ones that its subtree meets, and the others by their node. */
    private final Slice[][] cut;

    private final Slice[][] hashed;
    private final Slice[][][] masks;

    Residuals(PseudoTree tree, List<Potential> tables, int[] sizes, Meter meter) {
        this.tree = tree;
        this.sizes = sizes;
        List<List<Slice>> cuts = new ArrayList<>();
        List<Map<Integer, List<Slice>>> met = new ArrayList<>();
        for (int rank = 0; rank <= tree.root; rank++) {
            cuts.add(new ArrayList<>());
            met.add(new TreeMap<>());
            met.get(rank).put(-1, new ArrayList<>());
        }
        for (int number = 0; number < tables.size(); number++) {
            Potential table = tables.get(number);
            int[] path = tree.path(table);
            double[] cells = alongPath(table, path);
            boolean bits = path.length > 1 && sizes[tree.order[path[0]]] <= Long.SIZE && isConstraint(cells);
            Slice slice = new Slice();
            for (int at = path.length - 1, tuples = 1; at > 0; at--) {
                tuples *= sizes[tree.order[path[at]]];
                boolean mask = bits && at == 1;
                slice = new Slice(words(cells, tuples, mask, number), slice);
                cuts.get(path[at]).add(slice);
                for (int rank = path[at - 1]; rank != path[at]; rank = tree.parents[rank]) {
                    met.get(rank).putIfAbsent(mask ? path[0] : -1, new ArrayList<>());
                    Objects.requireNonNull(met.get(rank).get(mask ? path[0] : -1))
                            .add(slice);
                }
                meter.tick(4L * cells.length + tree.height);
            }
        }
        cut = new Slice[tree.root + 1][];
        hashed = new Slice[cut.length][];
        masks = new Slice[cut.length][][];
        for (int rank = 0; rank < cut.length; rank++) {
            cut[rank] = cuts.get(rank).toArray(new Slice[0]);
            List<Slice[]> groups = new ArrayList<>();
            for (List<Slice> group : met.get(rank).values()) {
                groups.add(group.toArray(new Slice[0]));
            }
            hashed[rank] = groups.remove(0);
            masks[rank] = groups.toArray(new Slice[0][]);
        }
    }

    /** The cells with the lowest vertex fastest, so that each slice is a range. */
    private double[] alongPath(Potential table, int[] path) {
        IntList places = IntList.range(0, 1);
        for (int rank : path) {
            int stride = table.stride(tree.order[rank], sizes);
            for (int at = 0, known = places.size; at < known * (sizes[tree.order[rank]] - 1); at++) {
                places.add(places.get(at) + stride);
            }
        }
        double[] cells = new double[places.size];
        for (int at = 0; at < cells.length; at++) {
            cells[at] = table.cells[places.get(at)];
        }
        return cells;
    }

    private static boolean isConstraint(double[] cells) {
        for (double cell : cells) {
            if (cell != 0 && cell != 1) {
                return false;
            }
        }
        return true;
    }

    private static long[] words(double[] cells, int tuples, boolean mask, int table) {
        long[] words = new long[2 * tuples];
        int length = cells.length / tuples;
        if (!mask) {
            Arrays.fill(words, table);
        }
        for (int cell = 0; cell < cells.length; cell++) {
            int at = 2 * (cell / length);
            long bits = Double.doubleToLongBits(cells[cell]);
            words[at] = mask ? words[at] | (long) cells[cell] << (cell % length) : Hash.of(words[at], bits);
            words[at + 1] = Hash.of(~words[at + 1], bits + 1);
        }
        return words;
    }

    /** Sets the node of a vertex, whose ancestors are set. */
    void set(int rank, int value) {
        for (Slice slice : cut[rank]) {
            slice.tuple = slice.before.tuple * sizes[tree.order[rank]] + value;
        }
    }

    /** Leaves a vertex's key in {@link #low} and {@link #high}. */
    void hash(int rank) {
        long first = rank;
        long second = ~rank;
        for (Slice slice : hashed[rank]) {
            first += slice.words[2 * slice.tuple];
            second += slice.words[2 * slice.tuple + 1];
        }
        for (Slice[] group : masks[rank]) {
            long allowed = -1;
            for (Slice slice : group) {
                allowed &= slice.words[2 * slice.tuple];
            }
            first = Hash.of(first, allowed);
            second = Hash.of(allowed, second);
        }
        low = Hash.of(first, rank);
        high = Hash.of(rank, second);
    }
}
