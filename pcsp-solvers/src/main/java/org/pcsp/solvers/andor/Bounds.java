package org.pcsp.solvers.andor;

import org.pcsp.model.Probability;

/**
 * What is known of a value, with a plan that reaches the lower bound. Bounds can meet by rounding while unlikely worlds
 * are still open, so {@code isExact} is kept apart.
 */
record Bounds(Probability lower, Probability upper, boolean isExact, Plan plan) {
    static final Bounds FAILURE = new Bounds(Probability.ZERO, Probability.ZERO, true, Plan.BAD);

    static Bounds atMost(Probability upper) {
        return upper.isZero() ? FAILURE : new Bounds(Probability.ZERO, upper, false, Plan.OPEN);
    }

    /** The better of each bound. On a tie the newer plan wins, since it may know more bad worlds. */
    Bounds with(Bounds newer) {
        if (newer.isExact) {
            return newer;
        }
        Bounds best = newer.lower.compareTo(lower) >= 0 ? newer : this;
        return new Bounds(best.lower, upper.min(newer.upper).max(best.lower), false, best.plan);
    }
}
