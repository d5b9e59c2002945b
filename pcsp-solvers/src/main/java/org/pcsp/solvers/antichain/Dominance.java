package org.pcsp.solvers.antichain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.ListTable;
import org.pcsp.solvers.support.Pipeline;

/**
 * The simulation preorder on the states of one cut (Abdulla et al., 2010). A state dominates another if it can answer
 * each of the other's moves with one that leads to a dominating state, so it survives in every future in which the other
 * does. States that dominate each other share a rank, a rank dominates only lower ones, and those that must fail have
 * none.
 */
public final class Dominance {
    /** The rank of each state, or {@link AutomatonLayer#FAILS}. */
    public final int[] ranks;
    /** For each rank, the set of the ranks that it dominates, whether or not with itself. Words of 0 may be cut off. */
    final long[][] below;

    private Dominance(int[] ranks, long[][] below) {
        this.ranks = ranks;
        this.below = below;
    }

    /** No state dominates another. */
    public static Dominance none(int states) {
        long[][] below = new long[states][];
        Arrays.fill(below, new long[0]);
        return new Dominance(IntList.range(0, states).toArray(), below);
    }

    /** Whether one rank dominates another. */
    public boolean dominates(int rank, int other) {
        return rank == other || (other >> 6 < below[rank].length && (below[rank][other >> 6] >>> other & 1) != 0);
    }

    /** The ranks before a step, from those after it. Null if they take more than {@code room} bytes. */
    public static @Nullable Dominance before(AutomatonLayer step, Dominance after, Pipeline pipeline, long room) {
        // Moves are undominated, so states dominate each other both ways only if they are of one kind.
        ListTable kinds = new ListTable();
        int[] ranks = new int[step.states];
        int[] moves = new int[step.width];
        int slots = 0;
        for (int state = 0; state < ranks.length; state++) {
            int count = after.moves(step, state, moves);
            ranks[state] = count == 0 ? AutomatonLayer.FAILS : kinds.add(moves, 0, count);
            slots = Math.max(slots, count);
        }
        pipeline.run.work(2L * step.next.length);
        if (kinds.count * (28L + kinds.count / 16) > room) {
            return null;
        }
        int[] rankOf = new int[kinds.count];
        int[][] movesBySlot = new int[slots][kinds.count];
        int[] order = sorted(kinds, slots, after.below.length);
        for (int rank = 0; rank < order.length; rank++) {
            rankOf[order[rank]] = rank;
            for (int slot = 0; slot < slots; slot++) {
                movesBySlot[slot][rank] = move(kinds, order[rank], slot);
            }
        }
        for (int state = 0; state < ranks.length; state++) {
            ranks[state] = ranks[state] == AutomatonLayer.FAILS ? AutomatonLayer.FAILS : rankOf[ranks[state]];
        }
        return new Dominance(ranks, after.answered(step, movesBySlot, kinds.count, pipeline));
    }

    /**
     * Lists a state's moves: a rank for each value if that is given, or else the undominated ranks that it reaches, the
     * highest first.
     */
    private int moves(AutomatonLayer step, int state, int[] moves) {
        int alive = 0;
        for (int value = 0; value < step.width; value++) {
            int next = step.next[state * step.width + value];
            moves[value] = next == AutomatonLayer.FAILS ? AutomatonLayer.FAILS : ranks[next];
            alive += moves[value] == AutomatonLayer.FAILS ? 0 : 1;
        }
        if (alive == 0 || step.observes) {
            return alive == 0 ? 0 : step.width;
        }
        int[] ascending = moves.clone();
        Arrays.sort(ascending);
        int count = 0;
        for (int at = step.width - 1; at >= step.width - alive; at--) {
            boolean dominated = false;
            for (int kept = 0; kept < count && !dominated; kept++) {
                dominated = dominates(moves[kept], ascending[at]);
            }
            if (!dominated) {
                moves[count++] = ascending[at];
            }
        }
        return count;
    }

    private static int move(ListTable kinds, int kind, int slot) {
        int at = kinds.start(kind) + slot;
        return at < kinds.end(kind) ? kinds.cells[at] : AutomatonLayer.FAILS;
    }

    /** The kinds in the dictionary order of their moves, which puts each after all that it dominates. */
    private static int[] sorted(ListTable kinds, int slots, int ranksAfter) {
        int[] order = IntList.range(0, kinds.count).toArray();
        int[] starts = new int[ranksAfter + 2];
        for (int slot = slots - 1; slot >= 0; slot--) {
            Arrays.fill(starts, 0);
            for (int kind : order) {
                starts[move(kinds, kind, slot) + 2]++;
            }
            for (int at = 1; at < starts.length; at++) {
                starts[at] += starts[at - 1];
            }
            for (int kind : order.clone()) {
                order[starts[move(kinds, kind, slot) + 1]++] = kind;
            }
        }
        return order;
    }

    private long[][] answered(AutomatonLayer step, int[][] movesBySlot, int count, Pipeline pipeline) {
        long[][] answered = new long[count][];
        @Nullable PreorderWords[] batches = new PreorderWords[pipeline.threads];
        pipeline.run((count + 63) / 64, new Pipeline.Loop() {
            @Override
            public void compute(int item, int thread) {
                PreorderWords batch = batches[thread];
                if (batch == null) {
                    batch = new PreorderWords(below, movesBySlot, step.observes, answered);
                    batches[thread] = batch;
                }
                pipeline.run.work(batch.fill(item));
            }
        });
        return answered;
    }

    public long bytes() {
        long bytes = 4L * ranks.length;
        for (long[] set : below) {
            bytes += set.length == 0 ? 4 : 28 + 8L * set.length;
        }
        return bytes;
    }
}
