package org.pcsp.solvers.boxes;

import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;

/** An environment in the tree of splits: an open leaf, a split in two on one parameter, or closed. */
final class Box {
    static final double NOTHING_TO_PICK = Double.NEGATIVE_INFINITY;

    final @Nullable Box parent;
    /** The values of the parent's parameter that lead here. */
    final long values;

    int parameter;

    @Nullable
    Box inside;

    @Nullable
    Box outside;

    /** The probability known to be good, and that not known to be bad. Sums of children, so nothing cancels. */
    Probability lower;

    Probability upper;
    /** The logarithm of the widest gap among the leaves below that no thread has taken. */
    double priority;

    boolean closed;
    /** In an open leaf: the cover that reaches {@link #lower}, or if that is 0, a decision to start from, if any. */
    long[] cover;

    int policy = PolicyBuilder.OPEN;

    Box(@Nullable Box parent, long values, Probability lower, Probability upper, long[] cover) {
        this.parent = parent;
        this.values = values;
        this.lower = lower;
        this.upper = upper;
        this.cover = cover;
        // A gap below rounding is still open.
        priority = upper.minus(lower).max(upper.times(1e-16)).log();
    }

    void close(Probability value, int node) {
        lower = value;
        upper = value;
        priority = NOTHING_TO_PICK;
        closed = true;
        policy = node;
        inside = null;
        outside = null;
    }
}
