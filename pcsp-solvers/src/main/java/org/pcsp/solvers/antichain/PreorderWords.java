package org.pcsp.solvers.antichain;

import java.util.Arrays;

/**
 * Computes the simulation preorder between the states on a cut: a state dominates another if it can follow every
 * assignment that the other can. It works on a batch of 64 ranks at a time, one bit each, so that one word tells which
 * of them can answer a move. One thread owns it.
 */
final class PreorderWords {
    private final long[][] belowAfter;
    private final int[][] movesBySlot;
    private final boolean observes;
    private final long[][] below;
    private final long[][] rows;
    /** At {@code move + 1}, the batch's ranks that can answer it. A dead move needs no answer. */
    private final long[] answerers;
    /** For each rank, the batch's ranks that answer all its moves so far. */
    private final long[] dominators;

    PreorderWords(long[][] belowAfter, int[][] movesBySlot, boolean observes, long[][] below) {
        this.belowAfter = belowAfter;
        this.movesBySlot = movesBySlot;
        this.observes = observes;
        this.below = below;
        rows = new long[64][(belowAfter.length + 63) / 64];
        answerers = new long[belowAfter.length + 1];
        answerers[0] = -1;
        dominators = new long[below.length];
    }

    /** Fills in the sets of the batch with this number, and returns the steps that it took. */
    long fill(int number) {
        int first = 64 * number;
        int end = Math.min(first + 64, below.length);
        Arrays.fill(dominators, 0, end, -1);
        for (int slot = 0; slot < movesBySlot.length; slot++) {
            // A value that is given must be answered with the same, and a free one with any.
            if (observes || slot == 0) {
                findAnswerers(first, end, slot, observes ? slot + 1 : movesBySlot.length);
            }
            keepAnswerers(movesBySlot[slot], end);
        }
        long[][] sets = new long[64][];
        for (int row = 0; row < 64; row++) {
            sets[row] = gather(row, end);
        }
        transpose(sets);
        System.arraycopy(sets, 0, below, first, end - first);
        return 64 + (long) movesBySlot.length * (end + belowAfter.length) / 8;
    }

    private void findAnswerers(int first, int end, int fromSlot, int toSlot) {
        for (int rank = first; rank < end; rank++) {
            long[] row = rows[rank - first];
            Arrays.fill(row, 0);
            for (int slot = fromSlot; slot < toSlot; slot++) {
                int move = movesBySlot[slot][rank];
                if (move != AutomatonLayer.FAILS) {
                    or(row, belowAfter[move]);
                    row[move >> 6] |= 1L << move;
                }
            }
        }
        transpose(rows);
        for (int row = 0; row < 64; row++) {
            scatter(row);
        }
    }

    private void keepAnswerers(int[] moves, int end) {
        for (int rank = 0; rank < end; rank++) {
            dominators[rank] &= answerers[moves[rank] + 1];
        }
    }

    private void scatter(int row) {
        long[] words = rows[row];
        for (int word = 0, at = row + 1; at < answerers.length; word++, at += 64) {
            answerers[at] = words[word];
        }
    }

    private long[] gather(int row, int end) {
        long[] words = new long[(end + 63) / 64];
        for (int word = 0, rank = row; rank < end; word++, rank += 64) {
            words[word] = dominators[rank];
        }
        return words;
    }

    private static void or(long[] row, long[] other) {
        for (int word = 0; word < other.length; word++) {
            row[word] |= other[word];
        }
    }

    /** Transposes each square of 64 by 64 bits. It works on whole rows, in loops that the JIT vectorises. */
    private static void transpose(long[][] rows) {
        long mask = 0xFFFFFFFFL;
        for (int half = 32; half > 0; half >>= 1, mask ^= mask << half) {
            for (int row = 0; row < 64; row = (row + half + 1) & ~half) {
                swap(rows[row], rows[row + half], half, mask);
            }
        }
    }

    private static void swap(long[] low, long[] high, int half, long mask) {
        for (int word = 0; word < low.length; word++) {
            long a = low[word];
            long b = high[word];
            long differ = (a >>> half ^ b) & mask;
            low[word] = a ^ differ << half;
            high[word] = b ^ differ;
        }
    }
}
