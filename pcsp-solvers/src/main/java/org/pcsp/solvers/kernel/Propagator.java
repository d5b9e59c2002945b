package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.Scopes;

/**
 * Prunes by one constraint. It keeps nothing that backtracking must undo, so it works on any {@link Domains} of its
 * problem in which no domain of its scope is empty. It has scratch space, so each thread needs its own.
 */
public abstract class Propagator {
    /** From {@link #lastOpen}: every unknown has one value. */
    static final int NONE = -1;
    /** From {@link #lastOpen}: several unknowns have several values. */
    static final int SEVERAL = -2;

    /** After which changes in its scope the kernel calls a propagator. */
    enum Waking {
        /** Those that the kernel's level asks for. */
        PLAIN,
        /** The same, but not its own, since a second call in a row never does anything. */
        IDEMPOTENT,
        /** All, under forward checking too. */
        EAGER
    }

    final int[] scope;
    final Waking waking;

    /** Roughly how many operations one call takes, so that callers know when to look at the clock. */
    long cost;

    Propagator(List<Unknown> scope, Waking waking) {
        this.scope = Scopes.ids(scope);
        this.waking = waking;
    }

    /**
     * Removes values that no allowed tuple uses, and returns false if it finds that no tuple is left. If at most one
     * unknown has several values, it leaves exactly the allowed ones.
     */
    public abstract boolean propagate(Domains domains);

    /** True only if every tuple that is left is allowed; exact once every unknown has one value. */
    public abstract boolean isEntailed(Domains domains);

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
