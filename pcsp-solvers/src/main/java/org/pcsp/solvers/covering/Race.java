package org.pcsp.solvers.covering;

import org.pcsp.model.Probability;

/** A sweep with box covering beside it, since a narrow network can still have too many states. */
final class Race implements Method {
    /** Most sweeps end within this many steps for each unknown, so the boxes wait that long. */
    private static final long HEAD_START = 1 << 13;

    private final Sweep sweep;
    private final Method boxes;
    private final int boxesDivisor;
    private long wait;

    Race(Sweep sweep, Method boxes, Network network) {
        wait = HEAD_START * network.count();
        // With more worlds than this, boxes give early bounds but no proof.
        boxesDivisor = network.worlds(network.possible) > 0x1p60 ? 4 : 1;
        this.sweep = sweep;
        this.boxes = boxes;
    }

    @Override
    public void advance(long steps) {
        wait -= steps;
        sweep.advance(steps);
        if (sweep.isSpent()) {
            boxes.advance(steps);
        } else if (!sweep.isClosed() && wait < 0) {
            // The method that is ahead gets most of the work.
            boxes.advance(sweep.lower().compareTo(boxes.lower()) > 0 ? steps / 16 : steps / boxesDivisor);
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
