package org.pcsp.solvers.elimination;

import java.util.Objects;
import java.util.SplittableRandom;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.support.Meter;

/**
 * An order of elimination that respects the phases of a diagram.
 *
 * @param cost about the steps that exact elimination takes
 * @param peak the most cells that it holds at a time
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Schedule(int[] order, double cost, double peak) {
    /** More steps than anyone waits for. */
    private static final double HOPELESS = 1e14;

    /** Looking for a cheaper order may take this share of what the best so far would cost. */
    private static final double SHARE = 1.0 / 30;

    private static final double LONGEST_SEARCH = 3e7;

    /** Noise seldom makes the tables smaller by more than this factor. */
    private static final double REACH = 1e4;

    static final Schedule NONE = new Schedule(new int[0], Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The cheapest of some greedy orders, which differ by noise; {@link #NONE} if all are hopeless. */
    public static Schedule exact(InfluenceDiagram diagram, Meter meter) {
        return exact(diagram, meter, LONGEST_SEARCH);
    }

    /** The same, with a limit on the steps that go into the choice. */
    static Schedule exact(InfluenceDiagram diagram, Meter meter, double longest) {
        long start = meter.total();
        SplittableRandom random = new SplittableRandom(meter.owner().budget().seed());
        Schedule best = NONE;
        for (int attempt = 0; ; attempt++) {
            GreedyOrder greedy = new GreedyOrder(diagram, meter);
            greedy.vary(attempt % 2 == 0, attempt < 2 ? 0 : random.nextDouble(), random);
            best = Objects.requireNonNullElse(greedy.play(Math.min(best.cost, HOPELESS)), best);
            boolean remote = best.peak > REACH * Algebra.room(meter.owner());
            double worth = remote ? 0 : Math.min(longest, SHARE * best.cost);
            if ((double) (meter.total() - start) >= worth && (attempt > 0 || !remote)) {
                return best;
            }
        }
    }

    /** Whether exact elimination stays within the memory budget. */
    public boolean fits(Meter meter) {
        return peak <= Math.min(Algebra.room(meter.owner()), Integer.MAX_VALUE);
    }
}
