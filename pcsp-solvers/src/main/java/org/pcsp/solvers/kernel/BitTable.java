package org.pcsp.solvers.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.Scopes;

/** Arc consistency for a small constraint of any arity: each value has the bitset of the allowed tuples that use it. */
final class BitTable extends Propagator {
    private final int rows;
    private final int words;
    private final int[] sizes;
    /** By column, then {@code value * words + word}. */
    private final long[][] supports;

    private final long[] live;
    private final long[] union;

    BitTable(List<Unknown> scope, BitSet allowed) {
        super(scope, Waking.IDEMPOTENT);
        rows = allowed.cardinality();
        words = Domains.wordsFor(rows);
        live = new long[words];
        union = new long[words];
        sizes = Scopes.sizes(scope);
        supports = new long[sizes.length][];
        for (int column = 0; column < sizes.length; column++) {
            supports[column] = new long[sizes[column] * words];
            cost += 2L * sizes[column] * (words + 4);
        }
        for (int row = 0, number = -1; row < rows; row++) {
            number = allowed.nextSetBit(number + 1);
            for (int column = sizes.length - 1, rest = number; column >= 0; rest /= sizes[column--]) {
                supports[column][rest % sizes[column] * words + (row >>> 6)] |= 1L << row;
            }
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        if (liveRows(domains) == 0) {
            return false;
        }
        for (int column = 0; column < scope.length; column++) {
            int id = scope[column];
            for (int v = domains.first(id); v >= 0 && domains.size(id) > 1; v = domains.next(id, v)) {
                if (!isSupported(supports[column], v * words)) {
                    domains.remove(id, v);
                }
            }
        }
        return true;
    }

    private boolean isSupported(long[] support, int from) {
        for (int w = 0; w < words; w++) {
            if ((support[from + w] & live[w]) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Finds and counts the allowed tuples that are still in the domains. */
    private int liveRows(Domains domains) {
        if (rows == 0) {
            return 0;
        }
        Arrays.fill(live, -1L);
        live[words - 1] = -1L >>> -rows;
        for (int column = 0; column < scope.length; column++) {
            if (domains.size(scope[column]) < sizes[column]) {
                narrow(domains, scope[column], supports[column]);
            }
        }
        int count = 0;
        for (long word : live) {
            count += Long.bitCount(word);
        }
        return count;
    }

    private void narrow(Domains domains, int id, long[] support) {
        for (int v = domains.first(id); v >= 0; v = domains.next(id, v)) {
            for (int w = 0; w < words; w++) {
                union[w] |= support[v * words + w];
            }
        }
        for (int w = 0; w < words; w++) {
            live[w] &= union[w];
            union[w] = 0;
        }
    }

    @Override
    public boolean isEntailed(Domains domains) {
        double tuples = tuples(domains);
        return tuples <= rows && liveRows(domains) == tuples;
    }
}
