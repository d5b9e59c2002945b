package org.pcsp.solvers.wcsp.node;

import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.CostNetwork;

/** Chooses a variable whose tables are tight and whose promising values are few, and then its cheapest value. */
public final class Branching {
    private final CostNetwork network;
    private final SearchNode node;
    private final NodeState state;
    private final MessagePassing propagation;
    private final @Nullable WideTerms wide;

    public Branching(SearchNode node, MessagePassing propagation, @Nullable WideTerms wide) {
        network = node.network;
        this.node = node;
        state = node.state;
        this.propagation = propagation;
        this.wide = wide;
    }

    /** An unassigned variable, or -1. */
    public int variable() {
        int best = -1;
        double bestScore = -1;
        for (int x = 0; x < network.count; x++) {
            if (state.sizes[x] > 0) {
                double weight = weight(x);
                double score = weight * weight / propagation.breadth[x];
                if (score > bestScore) {
                    best = x;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    private double weight(int x) {
        float weight = 0;
        for (int list = 2 * x; list <= 2 * x + 1; list++) {
            for (int at = network.lists[list], arc; (arc = state.arcs[at]) >= 0; at++) {
                weight += state.tightness[arc >> 1];
            }
        }
        for (int t : network.widerOn[x]) {
            if (state.tables[t] >= 0) {
                weight += 0.7f * state.tightness[network.ends.length / 2 + t];
            }
        }
        return wide == null ? weight : weight + Math.sqrt(wide.weight(x));
    }

    public int value(int x) {
        int start = network.starts[x];
        int best = state.values[start];
        for (int at = start, a; (a = state.values[at]) >= 0; at++) {
            if (a == propagation.cheapest[x]) {
                return a;
            }
            best = node.cost(x, a) < node.cost(x, best) ? a : best;
        }
        return best;
    }
}
