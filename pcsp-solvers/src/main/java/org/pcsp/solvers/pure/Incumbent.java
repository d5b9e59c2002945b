package org.pcsp.solvers.pure;

/** The best decision for one part, and the best bound on its cost. The part's threads share it. */
final class Incumbent {
    private final Core core;
    private final Ledger ledger;
    private final double tie;
    private volatile long limit = Scale.TOP;
    private long cost = Scale.TOP;
    private double reported;

    Incumbent(Core core, Context context) {
        this.core = core;
        ledger = context.ledger;
        tie = context.tie();
    }

    /** What a decision must cost less than to be worth finding. */
    long limit() {
        return limit;
    }

    synchronized boolean exists() {
        return cost < Scale.TOP;
    }

    /** Keeps values of the network's variables if they are the best so far. */
    synchronized void offer(int[] values, long found) {
        if (found < cost) {
            cost = found;
            // Near certainty the tolerance shrinks with the cost, so that 1 - 1e-12 is told from 1.
            limit = found - Math.min(core.scale.units(tie), (long) ((double) found * tie));
            core.enter(values, ledger);
        }
    }

    /** States that no decision yet to be found costs less. */
    synchronized void prove(long bound) {
        double nats = core.scale.natsAtLeast(Math.min(bound, limit));
        if (nats > reported) {
            ledger.raise(nats - reported);
            reported = nats;
        }
    }
}
