package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.Meter;

/**
 * A 128-bit key for the subproblem under a vertex of a pseudo tree. It hashes what is left of each table, and not the
 * values that led there, so contexts that leave the same tables share a key. Constraints that have one node left count
 * only by the values that they leave it together.
 */
final class Residuals {
    /**
     * A table with its highest nodes set. For each tuple of those it has two hashes; or, for a constraint with one node
     * left, the values that it allows as bits, and an unused word.
     *
     * @param masked that node, or -1 for hashes
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
    private record Slice(int[] set, int masked, long[] words) {}

    private final int[] sizes;

    /** By vertex, the slices that its subtree meets; the masks of one node come in a row. */
    private final Slice[][] slices;

    Residuals(PseudoTree tree, int[] sizes, Meter meter) {
        this.sizes = sizes;
        List<List<Slice>> met = new ArrayList<>();
        for (int rank = 0; rank <= tree.root; rank++) {
            met.add(new ArrayList<>());
        }
        int number = 0;
        int[] zeros = new int[sizes.length];
        for (List<Potential> bucket : tree.tables) {
            for (Potential table : bucket) {
                int[] path = Scopes.distinct(Scopes.renamed(table.scope, tree.ranks));
                int[] nodes = Scopes.renamed(path, tree.order);
                for (int free = 1; free < path.length; free++) {
                    Slice slice = slice(table, nodes, free, number++, zeros);
                    for (int rank = path[free - 1]; rank != path[free]; rank = tree.parents[rank]) {
                        met.get(rank).add(slice);
                    }
                    meter.tick(4L * table.cells.length + tree.height);
                }
            }
        }
        slices = new Slice[met.size()][];
        for (int rank = 0; rank < slices.length; rank++) {
            slices[rank] = met.get(rank).toArray(new Slice[0]);
        }
    }

    /** Takes the table's nodes from the lowest up, and leaves so many of them free. The values start and end as zeros. */
    private Slice slice(Potential table, int[] nodes, int free, int number, int[] values) {
        int[] set = Arrays.copyOfRange(nodes, free, nodes.length);
        boolean mask = free == 1 && sizes[nodes[0]] <= Long.SIZE;
        for (double cell : table.cells) {
            mask &= cell == 0 || cell == 1;
        }
        long[] words = new long[2 * (int) Scopes.cells(set, sizes)];
        Arrays.fill(words, mask ? 0 : number);
        for (double cell : table.cells) {
            int at = 2 * Potential.cell(set, values, sizes);
            long bits = Double.doubleToLongBits(cell);
            words[at] = mask ? words[at] | (long) cell << values[nodes[0]] : Hash.of(words[at], bits);
            words[at + 1] = Hash.of(~words[at + 1], bits + 1);
            Potential.advance(table.scope, values, sizes);
        }
        return new Slice(set, mask ? nodes[0] : -1, words);
    }

    /** Puts a vertex's key, under the values of its ancestors' nodes, into two words. */
    void hash(int rank, int[] values, long[] key) {
        long first = rank;
        long second = ~rank;
        int masked = -1;
        long allowed = -1;
        for (Slice slice : slices[rank]) {
            int at = 2 * Potential.cell(slice.set, values, sizes);
            if (slice.masked < 0) {
                first += slice.words[at];
                second += slice.words[at + 1];
            } else if (slice.masked == masked) {
                allowed &= slice.words[at];
            } else {
                first = Hash.of(first, allowed);
                second = Hash.of(allowed, second);
                masked = slice.masked;
                allowed = slice.words[at];
            }
        }
        key[0] = Hash.of(first, allowed);
        key[1] = Hash.of(allowed, second);
    }
}
