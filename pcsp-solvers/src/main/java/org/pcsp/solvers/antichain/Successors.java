package org.pcsp.solvers.antichain;

import java.util.Arrays;

/** One step of the subset construction on antichains: from a set of states to the undominated ones that it leads to. */
public final class Successors {
    /** The sets found since {@link #restart}, one after another. */
    public int[] cells = {};

    public int length;

    private final AutomatonLayer step;
    private final Dominance after;
    private final long[] reached;
    private final int[] stateOf;

    public Successors(AutomatonLayer step, Dominance after) {
        this.step = step;
        this.after = after;
        stateOf = new int[after.below.length];
        reached = new long[(stateOf.length + 63) / 64];
    }

    /** Goes on in this array, or in a longer one if need be. */
    public void restart(int[] room) {
        cells = room;
        length = 0;
    }

    /** Appends the successor under one of the step's {@link AutomatonLayer#outcomes}, and returns the steps that it took. */
    public long add(int[] states, int from, int to, int outcome) {
        int values = step.width / step.outcomes();
        // On a wide cut most words stay 0, and must not be read.
        int lowest = Integer.MAX_VALUE;
        int highest = -1;
        for (int at = from; at < to; at++) {
            int base = states[at] * step.width + outcome;
            for (int value = 0; value < values; value++) {
                int next = step.next[base + value];
                int rank = next == AutomatonLayer.FAILS ? AutomatonLayer.FAILS : after.ranks[next];
                if (rank != AutomatonLayer.FAILS) {
                    // The policy must trace its way back, so a rank stands in the set as a state that was reached.
                    stateOf[rank] = (reached[rank >> 6] >>> rank & 1) == 0 ? next : Math.min(next, stateOf[rank]);
                    reached[rank >> 6] |= 1L << rank;
                    lowest = Math.min(lowest, rank);
                    highest = Math.max(highest, rank);
                }
            }
        }
        if (length + (to - from) * values > cells.length) {
            cells = Arrays.copyOf(cells, 2 * (length + (to - from) * values));
        }
        int start = length;
        for (int word = highest >> 6; word >= lowest >> 6; word--) {
            while (reached[word] != 0) {
                int rank = word * 64 + 63 - Long.numberOfLeadingZeros(reached[word]);
                cells[length++] = stateOf[rank];
                reached[word] ^= 1L << rank;
                long[] dominated = after.below[rank];
                for (int lower = lowest >> 6; lower < dominated.length; lower++) {
                    reached[lower] &= ~dominated[lower];
                }
            }
        }
        return 4 + (to - from) * values / 4 + (length - start) * ((highest >> 6) - (lowest >> 6) + 1L) / 16;
    }
}
