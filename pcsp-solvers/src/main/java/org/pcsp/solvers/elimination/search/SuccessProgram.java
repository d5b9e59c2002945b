package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.elimination.Schedule;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Contraction;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Products;
import org.pcsp.solvers.elimination.tables.Relevance;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * The probability of success of one pure decision after another, by an elimination that is laid out once. A bucket is
 * computed again only if the decisions in it, or the buckets before it, have changed. One thread's.
 */
final class SuccessProgram {
    /** Beyond this, laying the elimination out saves nothing. */
    private static final double MOST_STEPS = 1e6;

    /** A bucket. Each operand is read from the cell that the decisions lead to. */
    private static final class Sum {
        final List<Potential> operands = new ArrayList<>();
        int[] starts = {};
        double[] result = {};

        /** The place of the bucket that reads the result; for the last, its own. */
        int next;

        boolean stale = true;
    }

    /** Where a decision occurs: its value moves the start of a bucket's operand by this stride. */
    private record Use(Sum sum, int operand, int stride) {}

    /** By node: where it occurs, if it is a decision, and the value that the starts stand for. */
    private final List<List<Use>> uses = new ArrayList<>();

    private final int[] current;
    private final Sum[] sums;
    private final Contraction[] loops;
    private final Meter meter;

    private SuccessProgram(InfluenceDiagram diagram, int[] order, Meter meter) {
        this.meter = meter;
        int[] sizes = diagram.sizes;
        current = new int[sizes.length];
        for (int node = 0; node < sizes.length; node++) {
            uses.add(new ArrayList<>());
        }
        int[] ranks = EliminationOrder.ranks(order, sizes.length);
        sums = new Sum[order.length + 1];
        loops = new Contraction[sums.length];
        for (int rank = 0; rank < sums.length; rank++) {
            sums[rank] = new Sum();
        }
        for (Potential table : diagram.tables()) {
            Sum sum = sums[table.bucket(ranks, order.length)];
            for (int node : table.scope) {
                if (diagram.decides(node)) {
                    uses.get(node).add(new Use(sum, sum.operands.size(), table.stride(node, sizes)));
                }
            }
            sum.operands.add(table);
        }
        for (int rank = 0; rank < sums.length; rank++) {
            Sum sum = sums[rank];
            int node = rank < order.length ? order[rank] : Contraction.NONE;
            int[] scope = Scopes.without(chanceNodes(Algebra.union(sum.operands), diagram), node);
            sum.starts = new int[sum.operands.size()];
            sum.result = new double[(int) Scopes.cells(scope, sizes)];
            loops[rank] = new Contraction(Operation.SUM_OF_PRODUCTS, sum.operands, node, scope, sizes);
            Potential result = Potential.factor(scope, sum.result);
            sum.next = result.bucket(ranks, order.length);
            sums[sum.next].operands.add(result);
            meter.tick(64L * sum.starts.length);
        }
    }

    /** Null if the diagram has functions, could underflow, or is not narrow once the decisions are set. */
    static @Nullable SuccessProgram of(InfluenceDiagram stated, Meter meter) {
        InfluenceDiagram diagram = Relevance.reduce(stated, meter);
        List<Potential> scopes = new ArrayList<>();
        for (Potential table : diagram.tables()) {
            if (table.node() >= 0) {
                return null;
            }
            if (table.role == Potential.Role.FACTOR) {
                scopes.add(Potential.factor(chanceNodes(table.scope, diagram), Potential.NO_CELLS));
            }
        }
        Schedule schedule = Schedule.exact(diagram.withTerms(scopes, false), meter);
        return Products.isSafe(diagram.tables()) && schedule.cost() <= MOST_STEPS && schedule.fits(meter)
                ? new SuccessProgram(diagram, chanceNodes(schedule.order(), diagram), meter)
                : null;
    }

    private static int[] chanceNodes(int[] nodes, InfluenceDiagram diagram) {
        IntList selected = new IntList();
        for (int node : nodes) {
            if (!diagram.decides(node)) {
                selected.add(node);
            }
        }
        return selected.toArray();
    }

    /** Takes the value of each decision by node. */
    double success(int[] values) {
        for (int node = 0; node < current.length; node++) {
            if (values[node] != current[node]) {
                for (Use use : uses.get(node)) {
                    use.sum.starts[use.operand] += (values[node] - current[node]) * use.stride;
                    use.sum.stale = true;
                }
                current[node] = values[node];
            }
        }
        for (int rank = 0; rank < sums.length; rank++) {
            Sum sum = sums[rank];
            if (sum.stale) {
                loops[rank].run(sum.starts, sum.result, Potential.NO_CELLS, meter);
                sums[sum.next].stale = true;
                sum.stale = false;
            }
        }
        return sums[sums.length - 1].result[0];
    }
}
