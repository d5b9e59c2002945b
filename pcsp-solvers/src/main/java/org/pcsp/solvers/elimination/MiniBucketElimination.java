package org.pcsp.solvers.elimination;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Rivals;

/**
 * Bounds an expected utility in rounds, each with larger tables than the last, until exact elimination is within reach.
 * For the upper bound decisions see more than they may; the lower one is that of a policy with limited memory.
 */
public final class MiniBucketElimination extends BuiltInMethod {
    private static final double FIRST_LIMIT = 4;
    private static final double GROWTH = 4;

    /** Exact elimination starts once it costs no more than this many times what has been spent. */
    private static final double PATIENCE = 20;

    public MiniBucketElimination() {
        super(
                "mini-bucket-elimination",
                "Bounds an expected utility with ever larger tables and a policy of limited memory, and ends with exact"
                        + " elimination if that fits. Takes utilities under every goal, but no threshold between 0 and 1.");
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return problem.utilities().isEmpty()
                ? Optional.of("it needs utilities; use bucket-elimination")
                : BucketElimination.refusalOfThreshold(problem, goal);
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        Strategies strategies = new Strategies(run);
        InfluenceDiagram diagram = strategies.reduced;
        Meter meter = strategies.meter;
        int[] backward = new GreedyOrder(diagram, meter).relaxed(0);
        PolicyUpdating updating = new PolicyUpdating(strategies, backward);
        double most = Math.min(1 << 26, Algebra.room(run) / (8 + diagram.terms.size()));
        Schedule exact = null;
        for (double limit = FIRST_LIMIT; limit <= most; limit *= GROWTH) {
            bound(strategies, backward, limit);
            for (double joint = limit / GROWTH; joint > 1; joint /= GROWTH) {
                int[] order = new GreedyOrder(diagram, meter).relaxed(joint);
                if (order.length > 0) {
                    bound(strategies, order, limit);
                    break;
                }
            }
            updating.improve(limit);
            if (run.lowerUtility() >= run.upperUtility()) {
                meter.close();
                return;
            }
            exact = exact == null ? Schedule.exact(diagram, meter) : exact;
            if (exact.fits(meter) && exact.cost() <= PATIENCE * (double) meter.total()) {
                break;
            }
        }
        strategies.solve(exact == null ? Schedule.exact(diagram, meter) : exact);
    }

    private static void bound(Strategies strategies, int[] order, double limit) {
        Buckets buckets = new Buckets(strategies.reduced, order, strategies.algebra)
                .within(limit, true)
                .withRules(false);
        strategies.meter.owner().lowerUpperUtility(buckets.eliminateAll().utility());
    }
}
