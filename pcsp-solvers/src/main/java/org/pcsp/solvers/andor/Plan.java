package org.pcsp.solvers.andor;

import java.util.List;
import org.pcsp.model.PolicyBuilder;

/** How a value is reached: a node of a policy or, for the pure goal, a tree of decided variables. */
final class Plan {
    static final Plan DONE = new Plan(PolicyBuilder.DONE);
    static final Plan BAD = new Plan(PolicyBuilder.BAD);
    static final Plan OPEN = new Plan(PolicyBuilder.OPEN);

    final int node;

    /** Each variable's index, then the position of its value. */
    final int[] pairs;

    final List<Plan> parts;

    Plan(int node) {
        this.node = node;
        pairs = new int[0];
        parts = List.of();
    }

    Plan(int[] pairs, List<Plan> parts) {
        node = PolicyBuilder.DONE;
        this.pairs = pairs;
        this.parts = parts;
    }
}
