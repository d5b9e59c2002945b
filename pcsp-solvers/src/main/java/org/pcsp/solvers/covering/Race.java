package org.pcsp.solvers.covering;

import org.pcsp.model.Probability;

/** A sweep with box covering beside it, since a narrow network can still have too many states. */
final class Race implements Method {
    /** Most sweeps end within this many steps, so the boxes wait that long. */
    private static final long HEAD_START = 1 << 21;

    private final Sweep sweep;
    private final Method boxes;
    private long given;

    Race(Sweep sweep, Method boxes) {
        this.sweep = sweep;
        this.boxes = boxes;
    }

    @Override
    public void advance(long steps) {
        given += steps;
        sweep.advance(steps);
        if (sweep.isSpent()) {
            boxes.advance(steps);
        } else if (!sweep.isClosed() && given > HEAD_START) {
            // The method that is ahead gets most of the work.
            boxes.advance(sweep.lower().compareTo(boxes.lower()) > 0 ? steps / 16 : steps);
        }
    }

    private Method leader() {
        return sweep.isClosed() || (!boxes.isClosed() && sweep.lower().compareTo(boxes.lower()) > 0) ? sweep : boxes;
    }

    @Override
    public boolean isClosed() {
        return leader().isClosed();
    }

    @Override
    public Probability lower() {
        return leader().lower();
    }

    @Override
    public Probability upper() {
        return sweep.upper().min(boxes.upper());
    }

    @Override
    public int policy() {
        return leader().policy();
    }
}
