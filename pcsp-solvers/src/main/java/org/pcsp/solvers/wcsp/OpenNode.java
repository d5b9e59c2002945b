package org.pcsp.solvers.wcsp;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of the search tree, as the choices that lead to it: a variable has a value, or has not. */
final class OpenNode implements Comparable<OpenNode> {
    final @Nullable OpenNode parent;
    final int variable;
    final int value;
    final boolean taken;
    final int depth;

    /** What every decision below costs at least. */
    final long bound;

    /** The root. */
    OpenNode() {
        parent = null;
        variable = -1;
        value = -1;
        taken = false;
        depth = 0;
        bound = 0;
    }

    OpenNode(OpenNode parent, int variable, int value, boolean taken, long bound) {
        this.parent = parent;
        this.variable = variable;
        this.value = value;
        this.taken = taken;
        this.bound = Math.max(bound, parent.bound);
        depth = parent.depth + 1;
    }

    /** The sibling of a node in which a value is taken. */
    OpenNode refusal() {
        return new OpenNode(Objects.requireNonNull(parent), variable, value, false, bound);
    }

    /** The best bound first, and then the deepest. */
    @Override
    public int compareTo(OpenNode other) {
        return bound == other.bound ? Integer.compare(other.depth, depth) : Long.compare(bound, other.bound);
    }
}
