package org.pcsp.solvers.kernel;

import java.util.List;
import org.pcsp.model.Unknown;

/** Bounds reasoning for a sum of terms that must lie in a range, or outside it. */
final class Sum extends Propagator {
    /** Beyond every sum, yet small enough that nothing here overflows. */
    static final long INFINITY = 1L << 61;

    private final SumTerm[] terms;
    private final long low;
    private final long high;
    private final boolean inside;
    private long least;
    private long most;

    Sum(List<Unknown> scope, List<SumTerm> terms, long low, long high, boolean inside) {
        super(scope, Waking.EAGER);
        this.terms = terms.toArray(new SumTerm[0]);
        this.low = low;
        this.high = high;
        this.inside = inside;
        for (SumTerm term : terms) {
            cost += 8L * term.size();
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        measure(domains);
        if (isAlways(inside) || isAlways(!inside)) {
            return isAlways(inside);
        }
        int open = lastOpen(domains);
        if (open >= 0) {
            return checkEachValue(domains, scope[open]);
        }
        for (int t = 0; inside && t < terms.length; t++) {
            SumTerm term = terms[t];
            long termLow = low - (most - term.most);
            long termHigh = high - (least - term.least);
            if ((term.least < termLow || term.most > termHigh) && !term.confine(domains, termLow, termHigh)) {
                return false;
            }
        }
        return true;
    }

    /** Bounds alone are not exact when the last open unknown is in several terms. */
    private boolean checkEachValue(Domains domains, int id) {
        for (int v = domains.first(id); v >= 0; v = domains.next(id, v)) {
            long sum = 0;
            for (SumTerm term : terms) {
                sum += term.involves(id) ? term.at(domains, id, v) : term.least;
            }
            if ((low <= sum && sum <= high) != inside) {
                domains.remove(id, v);
            }
        }
        return domains.size(id) > 0;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        measure(domains);
        return isAlways(inside);
    }

    private boolean isAlways(boolean inRange) {
        return inRange ? low <= least && most <= high : most < low || high < least;
    }

    private void measure(Domains domains) {
        least = 0;
        most = 0;
        for (SumTerm term : terms) {
            term.measure(domains);
            least += term.least;
            most += term.most;
        }
    }
}
