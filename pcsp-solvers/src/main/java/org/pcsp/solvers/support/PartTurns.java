package org.pcsp.solvers.support;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;

/**
 * Gives turns of growing length to the searches of independent parts, whose values multiply. None is finished first,
 * since a lower bound needs them all.
 */
public abstract class PartTurns<P extends PartTurns.Search> {
    /** A search that closes the bounds on one part, a slice of work at a time. */
    public interface Search {
        /** Works for about this many steps. */
        void advance(long steps);

        /** Whether the lower bound is proved to be the value. */
        boolean isClosed();

        Probability upper();
    }

    /** The run hears of the bounds only between rounds. */
    private static final long LONGEST_SLICE = 1 << 28;

    protected final Run run;
    protected final List<P> open = new ArrayList<>();

    /** The product of what {@link #close} has returned. */
    protected Probability closedValue = Probability.ONE;

    protected PartTurns(Run run) {
        this.run = run;
    }

    /** Takes the answer of a part that is solved, and returns its value, which may be rounded up. */
    protected abstract Probability close(P part);

    /** Gives the run the lower bound that the parts reach together. */
    protected abstract void offer();

    /** Returns once the run's lower bound is the value. */
    protected final void takeTurns(long firstSlice) {
        try {
            for (long slice = firstSlice; !open.isEmpty() && !closedValue.isZero(); slice += slice / 16) {
                slice = Math.min(slice, LONGEST_SLICE);
                round(slice);
                publish();
            }
        } finally {
            publish();
        }
    }

    protected void round(long slice) {
        // From the end, so that closed parts leave cheaply and the list is whole at any stop.
        for (int p = open.size() - 1; p >= 0 && !closedValue.isZero(); p--) {
            P part = open.get(p);
            part.advance(slice);
            if (part.isClosed()) {
                closedValue = closedValue.times(close(part));
                open.set(p, open.get(open.size() - 1));
                open.remove(open.size() - 1);
            }
        }
    }

    private void publish() {
        offer();
        Probability upper = closedValue;
        for (P part : open) {
            upper = upper.times(part.upper());
        }
        // Rounded outward, so that the error of long sums never passes for a bad world.
        run.lowerUpper(upper.times(1 + 1e-12));
    }
}
