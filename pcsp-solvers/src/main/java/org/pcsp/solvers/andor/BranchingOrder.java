package org.pcsp.solvers.andor;

import java.util.Arrays;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Graph;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Meter;

/**
 * Ranks unknowns by a least-degree elimination, last stage first. Branching from the highest rank down follows a tree
 * decomposition. Unknowns with too many neighbours share the top rank, and the search orders them as it goes.
 */
final class BranchingOrder implements EliminationOrder.Scoring {
    /** The most bits that the values of an eliminated unknown's neighbours may take. */
    private static final int MOST_BITS = 20;

    private final boolean[] wide;

    private BranchingOrder(int unknowns) {
        wide = new boolean[unknowns];
    }

    static int[] ranks(LinkLayout layout, Meter meter) {
        BranchingOrder heuristic = new BranchingOrder(layout.stages.length);
        Graph graph = new Graph(Scopes.sizes(layout.problem.unknowns()), meter);
        int[] last = {};
        for (int[] scope : layout.scopes) {
            for (int unknown : scope) {
                heuristic.wide[unknown] |= scope.length > MOST_BITS;
            }
            if (scope.length <= MOST_BITS && !Arrays.equals(scope, last)) {
                graph.join(scope);
                last = scope;
            }
        }
        int[] phases = new int[graph.count()];
        for (int unknown = 0; unknown < phases.length; unknown++) {
            phases[unknown] = layout.unseenStage - layout.stages[unknown];
        }
        return EliminationOrder.ranks(new EliminationOrder(graph, phases, heuristic).vertices(), phases.length);
    }

    @Override
    public double cost(Graph graph, int unknown) {
        double tuples = wide[unknown] || graph.degree(unknown) > MOST_BITS ? Double.MAX_VALUE : graph.tuples(unknown);
        if (tuples > 1 << MOST_BITS) {
            return Double.POSITIVE_INFINITY;
        }
        return graph.degree(unknown) <= 2 && tuples <= 16 ? 1 : tuples;
    }

    @Override
    public boolean halves() {
        return true;
    }
}
