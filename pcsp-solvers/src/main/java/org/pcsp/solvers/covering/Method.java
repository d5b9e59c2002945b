package org.pcsp.solvers.covering;

import org.pcsp.model.Probability;

/** A way to close the bounds on one network, a slice of work at a time. */
interface Method {
    /** Works for about this many steps. */
    void advance(long steps);

    /** Whether the lower bound is proved to be the value. */
    boolean isClosed();

    Probability lower();

    Probability upper();

    /** The root of a policy that reaches the lower bound. */
    int policy();
}
