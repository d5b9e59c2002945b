package org.pcsp.solvers.wcsp.costs;

import org.pcsp.model.Probability;

/** The best decision for one part, and the best bound on its cost. The part's threads share it. */
public final class Incumbent {
    private final WeightedCsp core;
    private final double tie;

    /** Any two decisions cost a multiple of this apart, which prunes much where probabilities are equal. */
    private final long step;

    private volatile long limit = CostScale.TOP;
    private long cost = CostScale.TOP;
    private int[] best = {};
    private boolean entered = true;

    /** What every decision costs at least, in nats. */
    private double proved;

    public Incumbent(WeightedCsp core, double tie) {
        this.core = core;
        this.tie = tie;
        step = core.wide.isEmpty() ? core.network.commonDivisor() : 1;
    }

    /** What a decision must cost less than to be worth finding. */
    public long limit() {
        return limit;
    }

    public synchronized boolean exists() {
        return cost < CostScale.TOP;
    }

    public synchronized int[] best() {
        return best;
    }

    /** Writes the best decision by the problem's indices, unless it has been written already, and says whether it did. */
    public synchronized boolean enter(int[] positions) {
        if (entered) {
            return false;
        }
        core.enter(best, positions);
        entered = true;
        return true;
    }

    /** Keeps values of the network's variables if they are the best so far. */
    public synchronized void offer(int[] values, long found) {
        if (found < cost) {
            cost = found;
            best = values.clone();
            limit = Math.max(0, Math.min(untied(), found - step + 1));
            entered = false;
        }
    }

    /** Near certainty the tolerance shrinks with the cost, so that 1 - 1e-12 is told from 1. */
    private long untied() {
        return exists() ? cost - Math.min(core.scale.units(tie), (long) ((double) cost * tie)) : cost;
    }

    /** States that no decision yet to be found costs less. */
    public synchronized void prove(long bound) {
        proved = Math.max(proved, core.scale.natsAtLeast(bound < limit ? bound : untied()));
    }

    /** The slack covers rounding, and the ties that the search prunes. */
    public synchronized Probability upper() {
        return Probability.exp(3 * tie - proved * (1 - 1e-12));
    }
}
