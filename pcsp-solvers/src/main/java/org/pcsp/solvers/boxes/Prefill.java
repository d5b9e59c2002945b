package org.pcsp.solvers.boxes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.tables.Relation;

/** Marks the worlds of a block that the pool's decisions cover, the largest covers first. */
final class Prefill {
    /** A cover in the layout's terms: the codes that it lacks, and the bits that it has in the other words. */
    private record Placed(long worlds, long lostCodes, long keptBits, int policy) implements Comparable<Placed> {
        @Override
        public int compareTo(Placed other) {
            return Long.compare(other.worlds, worlds);
        }
    }

    private Prefill() {}

    /** Returns the steps that it took. */
    static int cover(DecisionPool pool, long[] box, BlockLayout layout, @Nullable BlockPolicy policy, long[] covered) {
        List<Placed> found = new ArrayList<>();
        pool.focus(box);
        for (int entry = 0; entry < pool.count; entry++) {
            Placed placed = pool.mayMeet(entry) ? place(pool.covers[entry], pool.policies[entry], box, layout) : null;
            if (placed != null && placed.worlds > 0) {
                found.add(placed);
            }
        }
        found.sort(null);
        List<Placed> used = new ArrayList<>();
        for (Placed placed : found) {
            if (!liesInAny(placed, used)) {
                used.add(placed);
                if (policy != null) {
                    policy.claim(placed.policy, placed.lostCodes, placed.keptBits, covered);
                }
                mark(layout.codes, layout.words, placed.lostCodes, placed.keptBits, covered);
            }
        }
        return pool.count / 8 + found.size() * 4 + used.size() * layout.words / 32;
    }

    private static Placed place(long[] cover, int policy, long[] box, BlockLayout layout) {
        long worlds = 1;
        long codes = 0;
        long bits = Relation.all(layout.bits);
        for (int f = 0; f < layout.freeCount; f++) {
            int parameter = layout.free[f];
            long lost = box[parameter] & ~cover[parameter];
            worlds *= Long.bitCount(box[parameter] ^ lost);
            if (f < layout.innerCount) {
                bits &= ~layout.marks(parameter, lost);
            } else {
                codes |= layout.marks(parameter, lost);
            }
        }
        return new Placed(worlds, codes, bits, policy);
    }

    private static boolean liesInAny(Placed placed, List<Placed> others) {
        for (Placed other : others) {
            if (((other.lostCodes & ~placed.lostCodes) | (placed.keptBits & ~other.keptBits)) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Free of branches, so that the compiler vectorises it. */
    private static void mark(long[] codes, int words, long lostCodes, long keptBits, long[] covered) {
        for (int word = 0; word < words; word++) {
            long lost = codes[word] & lostCodes;
            covered[word] |= keptBits & (((lost | -lost) >>> 63) - 1);
        }
    }
}
