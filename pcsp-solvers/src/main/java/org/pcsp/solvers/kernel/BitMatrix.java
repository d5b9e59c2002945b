package org.pcsp.solvers.kernel;

import java.util.BitSet;
import java.util.List;
import org.pcsp.model.Unknown;

/** Arc consistency for a binary constraint: each value has the bitset of the other unknown's values that it allows. */
final class BitMatrix extends Propagator {
    private final long[] forward;
    private final long[] backward;

    BitMatrix(List<Unknown> scope, BitSet allowed) {
        super(scope, Waking.IDEMPOTENT);
        int rows = scope.get(0).size();
        int columns = scope.get(1).size();
        int rowWords = Domains.wordsFor(columns);
        int columnWords = Domains.wordsFor(rows);
        forward = new long[rows * rowWords];
        backward = new long[columns * columnWords];
        cost = 4L * (forward.length + backward.length);
        for (int number = allowed.nextSetBit(0); number >= 0; number = allowed.nextSetBit(number + 1)) {
            int a = number / columns;
            int b = number % columns;
            forward[a * rowWords + (b >>> 6)] |= 1L << b;
            backward[b * columnWords + (a >>> 6)] |= 1L << a;
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        int x = scope[0];
        int y = scope[1];
        // A lone value supports all that it has kept, and so has support itself.
        return domains.size(x) <= domains.size(y)
                ? revise(domains, x, forward, y) && (domains.size(x) == 1 || revise(domains, y, backward, x))
                : revise(domains, y, backward, x) && (domains.size(y) == 1 || revise(domains, x, forward, y));
    }

    /** Keeps the values of {@code to} that some value of {@code from} allows. */
    private static boolean revise(Domains domains, int from, long[] supports, int to) {
        int words = domains.words(to);
        for (int w = 0; w < words; w++) {
            long unsupported = domains.word(to, w);
            for (int v = domains.first(from); v >= 0 && unsupported != 0; v = domains.next(from, v)) {
                unsupported &= ~supports[v * words + w];
            }
            domains.retain(to, w, ~unsupported);
        }
        return domains.size(to) > 0;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        int words = domains.words(scope[1]);
        for (int v = domains.first(scope[0]); v >= 0; v = domains.next(scope[0], v)) {
            for (int w = 0; w < words; w++) {
                if ((domains.word(scope[1], w) & ~forward[v * words + w]) != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
