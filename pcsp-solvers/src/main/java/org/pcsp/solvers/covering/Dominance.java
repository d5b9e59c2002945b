package org.pcsp.solvers.covering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.Run;

/**
 * Ranks the tuples of one cut. A tuple dominates another if it can answer each of the other's moves with one that
 * leads to a dominating tuple, so it survives in every future world in which the other does. Tuples that dominate each
 * other share a rank, a rank dominates only later ones, and tuples that survive in no world have none.
 */
final class Dominance {
    private static final int WORTH_SHARING = 256;
    /** Each holds a square table of its own. */
    private static final int MOST_THREADS = 2;

    /** The rank of each tuple, or {@link Step#DEAD}. */
    final int[] ranks;
    /** For each rank, the set of the ranks that it dominates, itself among them. */
    final long[][] below;

    private Dominance(int[] ranks, long[][] below) {
        this.ranks = ranks;
        this.below = below;
    }

    /** No tuple dominates another. Null if that takes more than {@code room} bytes. */
    static @Nullable Dominance none(int tuples, long room) {
        if (!fits(tuples, room)) {
            return null;
        }
        int[] own = new int[tuples];
        long[][] below = new long[tuples][(tuples + 63) / 64];
        for (int tuple = 0; tuple < tuples; tuple++) {
            own[tuple] = tuple;
            below[tuple][tuple >> 6] = 1L << tuple;
        }
        return new Dominance(own, below);
    }

    /** The ranks before a step, from those after it. Null if they take more than {@code room} bytes. */
    static @Nullable Dominance before(Step step, Dominance after, Run run, long room) {
        Lists kinds = new Lists();
        int[] kindOf = new int[step.tuplesBefore.length];
        int[] moves = new int[step.size];
        for (int tuple = 0; tuple < kindOf.length; tuple++) {
            int count = after.moves(step, tuple, moves);
            kindOf[tuple] = count == 0 ? Step.DEAD : kinds.add(moves, 0, count);
        }
        run.work(2L * step.next.length);
        if (!fits(Math.max(kinds.count, after.below.length), room)) {
            return null;
        }
        return ranked(kindOf, dominated(step, after, kinds, run), run);
    }

    /** Up to this many square tables of bits are alive at once. */
    private static boolean fits(long ranks, long room) {
        return (1 + MOST_THREADS) * ranks * (24 + ranks / 8) <= room;
    }

    /** Lists a tuple's moves: a rank for each value of a parameter, or the undominated ranks that a variable reaches. */
    private int moves(Step step, int tuple, int[] moves) {
        int alive = 0;
        for (int value = 0; value < step.size; value++) {
            int next = step.next[tuple * step.size + value];
            moves[value] = next == Step.DEAD ? Step.DEAD : ranks[next];
            alive += moves[value] == Step.DEAD ? 0 : 1;
        }
        if (alive == 0 || step.observes()) {
            return alive == 0 ? 0 : step.size;
        }
        Arrays.sort(moves);
        int count = 0;
        for (int at = step.size - alive; at < step.size; at++) {
            boolean dominated = false;
            for (int kept = 0; kept < count; kept++) {
                dominated |= has(below[moves[kept]], moves[at]);
            }
            if (!dominated) {
                moves[count++] = moves[at];
            }
        }
        return count;
    }

    /** For each kind of tuple, the kinds all of whose moves it can answer. */
    private static long[][] dominated(Step step, Dominance after, Lists kinds, Run run) {
        int words = (kinds.count + 63) / 64;
        long[][] result = new long[kinds.count][words];
        for (long[] row : result) {
            Arrays.fill(row, -1);
            row[words - 1] = -1L >>> -kinds.count;
        }
        int threads = threads(kinds.count, run);
        Crew.share(run, threads, thread -> {
            for (int slot = thread; slot < step.size; slot += threads) {
                long[][] answered = after.answered(kinds, slot, run);
                if (answered.length > 0) {
                    keepAnswered(result, step, kinds, slot, answered, run);
                }
            }
        });
        return result;
    }

    private static int threads(int kinds, Run run) {
        return kinds < WORTH_SHARING ? 1 : Math.min(MOST_THREADS, run.budget().threads());
    }

    /**
     * At {@code rank + 1}, the kinds whose move in a slot is dead, missing, or dominated by that rank. Empty if no kind
     * has a move there.
     */
    private long[][] answered(Lists kinds, int slot, Run run) {
        long[] trivial = new long[(kinds.count + 63) / 64];
        int[] first = new int[below.length];
        int[] following = new int[kinds.count];
        Arrays.fill(first, -1);
        boolean used = false;
        for (int kind = 0; kind < kinds.count; kind++) {
            int move = kinds.start(kind) + slot < kinds.end(kind) ? kinds.cells[kinds.start(kind) + slot] : Step.DEAD;
            if (move == Step.DEAD) {
                trivial[kind >> 6] |= 1L << kind;
            } else {
                following[kind] = first[move];
                first[move] = kind;
                used = true;
            }
        }
        if (!used) {
            return new long[0][];
        }
        long[][] answered = new long[below.length + 1][];
        answered[0] = trivial;
        for (int rank = below.length - 1; rank >= 0; rank--) {
            long[] row = trivial.clone();
            for (int kind = first[rank]; kind >= 0; kind = following[kind]) {
                row[kind >> 6] |= 1L << kind;
            }
            run.work(1 + gather(rank, answered, row) * row.length / 8);
            answered[rank + 1] = row;
        }
        return answered;
    }

    /** A parameter's value must be answered with the same value, and a variable's with any. */
    private static void keepAnswered(long[][] result, Step step, Lists kinds, int slot, long[][] answered, Run run) {
        long[] union = new long[answered[0].length];
        for (int kind = 0; kind < kinds.count; kind++) {
            int from = kinds.start(kind) + (step.observes() ? slot : 0);
            int to = step.observes() ? from + 1 : kinds.end(kind);
            Arrays.fill(union, 0);
            for (int at = from; at < to; at++) {
                or(union, answered[kinds.cells[at] + 1]);
            }
            long[] row = result[kind];
            synchronized (row) {
                for (int word = 0; word < row.length; word++) {
                    row[word] &= union[word];
                }
            }
            run.work(1 + (to - from) * row.length / 8);
        }
    }

    /** Adds to a row those of the ranks just below this one, which hold all that lies further down. */
    private int gather(int rank, long[][] answered, long[] row) {
        long[] left = below[rank].clone();
        left[rank >> 6] &= ~(1L << rank);
        int count = 0;
        for (int word = rank >> 6; word < left.length; word++) {
            while (left[word] != 0) {
                int lower = word * 64 + Long.numberOfTrailingZeros(left[word]);
                or(row, answered[lower + 1]);
                long[] reached = below[lower];
                for (int later = word; later < left.length; later++) {
                    left[later] &= ~reached[later];
                }
                count++;
            }
        }
        return count;
    }

    private static Dominance ranked(int[] kindOf, long[][] dominated, Run run) {
        // A kind that strictly dominates another dominates more kinds, so this order puts it first.
        long[] keys = new long[dominated.length];
        for (int kind = 0; kind < keys.length; kind++) {
            long count = 0;
            for (long word : dominated[kind]) {
                count += Long.bitCount(word);
            }
            keys[kind] = -count << 32 | kind;
        }
        Arrays.sort(keys);
        // Moves are undominated, so distinct kinds never dominate each other both ways, and each is one rank.
        int[] rankOf = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            rankOf[(int) keys[rank]] = rank;
        }
        long[][] below = new long[keys.length][];
        int threads = threads(keys.length, run);
        Crew.share(run, threads, thread -> {
            for (int rank = thread; rank < keys.length; rank += threads) {
                below[rank] = renamed(dominated[(int) keys[rank]], rankOf);
                run.work(below[rank].length - (keys[rank] >> 32) / 8);
            }
        });
        int[] ranks = new int[kindOf.length];
        for (int tuple = 0; tuple < ranks.length; tuple++) {
            ranks[tuple] = kindOf[tuple] == Step.DEAD ? Step.DEAD : rankOf[kindOf[tuple]];
        }
        return new Dominance(ranks, below);
    }

    private static long[] renamed(long[] kinds, int[] rankOf) {
        long[] row = new long[kinds.length];
        for (int word = 0; word < row.length; word++) {
            for (long rest = kinds[word]; rest != 0; rest &= rest - 1) {
                int rank = rankOf[word * 64 + Long.numberOfTrailingZeros(rest)];
                row[rank >> 6] |= 1L << rank;
            }
        }
        return row;
    }

    private static void or(long[] row, long[] other) {
        for (int word = 0; word < row.length; word++) {
            row[word] |= other[word];
        }
    }

    private static boolean has(long[] set, int rank) {
        return (set[rank >> 6] >>> rank & 1) != 0;
    }

    long bytes() {
        return 4L * ranks.length + below.length * (24L + below.length / 8);
    }
}
