package org.pcsp.solvers.pure;

import org.jspecify.annotations.Nullable;

/** A node of the search tree, as the choices that lead to it: a variable has a value, or has not. */
final class Branch implements Comparable<Branch> {
    final @Nullable Branch parent;
    final int variable;
    final int value;
    final boolean taken;
    final int depth;

    /** What every decision below costs at least. */
    final long bound;

    /** The root. */
    Branch() {
        parent = null;
        variable = -1;
        value = -1;
        taken = false;
        depth = 0;
        bound = 0;
    }

    Branch(Branch parent, int variable, int value, boolean taken, long bound) {
        this.parent = parent;
        this.variable = variable;
        this.value = value;
        this.taken = taken;
        this.bound = Math.max(bound, parent.bound);
        depth = parent.depth + 1;
    }

    /** The best bound first, and then the deepest. */
    @Override
    public int compareTo(Branch other) {
        return bound == other.bound ? Integer.compare(other.depth, depth) : Long.compare(bound, other.bound);
    }
}
