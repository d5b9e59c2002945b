package org.pcsp.model.count;

import java.util.function.IntUnaryOperator;

/**
 * A function of some unknowns: what is left of a constraint or of a table of probabilities once others have their
 * values (Definition 3). {@link Factors} makes each one once, so its number stands for it.
 */
public abstract sealed class Factor permits DenseFactor, WideFactor {
    /** The value of an unknown that has none yet. */
    public static final int FREE = -1;

    /** The ids of the unknowns that can still matter. */
    final int[] scope;

    /** The parameter whose distribution this is, so that it sums to 1 over its values; or {@link #FREE}. */
    final int child;

    int number;

    Factor(int[] scope, int child) {
        this.scope = scope;
        this.child = child;
    }

    public final int number() {
        return number;
    }

    public final boolean isConstant() {
        return scope.length == 0;
    }

    public final boolean is(double constant) {
        return isConstant() && value(scope) == constant;
    }

    public final boolean involves(int id) {
        for (int member : scope) {
            if (member == id) {
                return true;
            }
        }
        return false;
    }

    public final Factor assign(int id, int position) {
        return reduce(other -> other == id ? position : FREE);
    }

    /** The reduction by an assignment, which gives each id a position or {@link #FREE}. */
    public abstract Factor reduce(IntUnaryOperator assignment);

    /** The value where the whole scope is assigned; the positions are indexed by id. */
    abstract double value(int[] positions);
}
