package org.pcsp.solvers.wcsp.node;

import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.CostNetwork;

/**
 * Raises the bound of a node by sequential reweighted message passing (Kolmogorov, 2015). A sweep gathers at each
 * variable what the edges behind it can give, prunes, and shares the rest among the edges ahead. Sweeps go forth and
 * back for as long as they close a fair part of the gap.
 */
public final class MessagePassing {
    /** After one each way, a sweep must close this share of the gap for another to follow. */
    public static final double WORTHWHILE = 0.17;

    private static final int MOST_SWEEPS = 100;

    /** By variable, the value that was cheapest when the costs last gathered there. */
    public final int[] cheapest;

    /** By variable, the number of its values, each counted by the share of the gap that it left. */
    public final double[] breadth;

    private final CostNetwork network;
    private final SearchNode node;
    private final NodeState state;
    private final @Nullable WideTerms wide;
    private final boolean messages;

    public MessagePassing(SearchNode node, @Nullable WideTerms wide, boolean messages) {
        network = node.network;
        this.node = node;
        this.wide = wide;
        this.messages = messages;
        state = node.state;
        cheapest = new int[network.count];
        breadth = new double[network.count];
    }

    /** Returns false if no decision below the node costs less than the limit. */
    public boolean run(double worthwhile) {
        if (state.bound >= node.limit || !settle()) {
            return false;
        }
        for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
            long before = state.bound;
            long removals = node.removals;
            if (!sweep() || (node.removals != removals && !settle())) {
                return false;
            }
            // Far from the limit, as before the first decision, the gap says nothing.
            long gap = Math.min(node.limit - state.bound, 4 * state.bound + network.heaviest / node.unit);
            if (sweeps > 0 && (double) (state.bound - before) <= worthwhile * (double) gap) {
                break;
            }
        }
        return true;
    }

    private boolean settle() {
        while (node.assignUnits()) {
            if (wide == null) {
                return true;
            }
            long removals = node.removals;
            if (!wide.filter(node)) {
                return false;
            }
            if (node.removals == removals) {
                return true;
            }
        }
        return false;
    }

    private boolean sweep() {
        int behind = state.backward ? 1 : 0;
        state.backward = !state.backward;
        for (int x = behind * (network.count - 1); x >= 0 && x < network.count; x += 1 - 2 * behind) {
            if (state.sizes[x] > 0 && !(visit(x, 2 * x + behind) && node.assignUnits())) {
                return false;
            }
            node.meter.tick(1);
        }
        return true;
    }

    private boolean visit(int x, int behind) {
        if (!node.normalise(x)) {
            return false;
        }
        cheapest[x] = node.cheapest(x);
        breadth[x] = state.sizes[x] - 0.9 * node.total(x) / (double) (node.limit - state.bound);
        int ahead = state.degrees[behind ^ 1];
        if (ahead > 0) {
            // With few edges ahead, some of the cost stays for the sweep back.
            double shares = ahead + 0.5 * Math.max(0, state.degrees[behind] - ahead);
            node.send(x, behind ^ 1, messages ? ahead / shares : 0);
        }
        return true;
    }
}
