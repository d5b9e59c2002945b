package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;

/**
 * Prunes by one constraint. It keeps nothing that backtracking must undo, so it works on any {@link Domains} of its
 * problem in which no domain of its scope is empty. It has scratch space, so each thread needs its own.
 */
public abstract class Propagator {
    /** From {@link #lastOpen}: every unknown has one value. */
    static final int NONE = -1;
    /** From {@link #lastOpen}: several unknowns have several values. */
    static final int SEVERAL = -2;

    final int[] scope;

    Propagator(List<Unknown> scope) {
        this.scope = new int[scope.size()];
        for (int column = 0; column < this.scope.length; column++) {
            this.scope[column] = scope.get(column).id();
        }
    }

    /**
     * Removes values that no allowed tuple uses, and returns false if it finds that no tuple is left. If at most one
     * unknown has several values, it leaves exactly the allowed ones.
     */
    public abstract boolean propagate(Domains domains);

    /** True only if every tuple that is left is allowed; exact once every unknown has one value. */
    public abstract boolean isEntailed(Domains domains);

    /** Roughly how many operations one call takes, so that callers know when to look at the clock. */
    public abstract long cost();

    /** Whether a second call in a row never does anything. */
    boolean isIdempotent() {
        return false;
    }

    /** Whether it runs under forward checking too while several of its unknowns are open. */
    boolean isGlobal() {
        return false;
    }

    /** The column of the only unknown with several values, or {@link #NONE} or {@link #SEVERAL}. */
    final int lastOpen(Domains domains) {
        int open = NONE;
        for (int column = 0; column < scope.length; column++) {
            if (domains.size(scope[column]) > 1) {
                if (open != NONE) {
                    return SEVERAL;
                }
                open = column;
            }
        }
        return open;
    }

    /** The number of tuples in the domains. */
    final double tuples(Domains domains) {
        double tuples = 1;
        for (int id : scope) {
            tuples *= domains.size(id);
        }
        return tuples;
    }
}
