package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;

/** Removes the values that are taken, and fails when the operands outnumber the values that they can reach. */
final class AllDifferent extends Propagator {
    /** By column and position: a number for the operand's value, shared by equal values. */
    private final int[][] codes;
    /** The codes below this belong to constant operands. */
    private final int constants;
    /** By code: the stamp of the last pass that met it, which saves clearing. */
    private final long[] met;

    private long stamp;

    AllDifferent(List<Unknown> scope, int[][] codes, int constants, int codeCount) {
        super(scope, Waking.EAGER);
        this.codes = codes;
        this.constants = constants;
        met = new long[codeCount];
        for (int[] column : codes) {
            cost += 4L * column.length;
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        long taken = ++stamp;
        int open = 0;
        for (int column = 0; column < scope.length; column++) {
            if (domains.size(scope[column]) > 1) {
                open++;
                continue;
            }
            int code = codes[column][domains.first(scope[column])];
            if (code < constants || met[code] == taken) {
                return false;
            }
            met[code] = taken;
        }
        long free = ++stamp;
        int reachable = 0;
        for (int column = 0; column < scope.length; column++) {
            int id = scope[column];
            for (int v = domains.size(id) > 1 ? domains.first(id) : -1; v >= 0; v = domains.next(id, v)) {
                int code = codes[column][v];
                if (code < constants || met[code] == taken) {
                    if (!domains.remove(id, v)) {
                        return false;
                    }
                } else if (met[code] != free) {
                    met[code] = free;
                    reachable++;
                }
            }
        }
        return reachable >= open;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        long start = stamp;
        for (int column = 0; column < scope.length; column++) {
            long own = ++stamp;
            for (int v = domains.first(scope[column]); v >= 0; v = domains.next(scope[column], v)) {
                int code = codes[column][v];
                if (code < constants || (met[code] > start && met[code] != own)) {
                    return false;
                }
                met[code] = own;
            }
        }
        return true;
    }
}
