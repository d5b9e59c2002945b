package org.pcsp.solvers.wcsp.costs;

import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.Meter;

/**
 * One thread's count of nodes, which are the work that users see, and of effort, in steps of about one table cell.
 * Effort shares the time out among the techniques in the same way on every machine, and says when to read the clock.
 */
public final class NodeMeter extends Meter implements Runnable {
    private static final int EFFORT_BETWEEN_POLLS = 1 << 16;

    private long nodes;

    public NodeMeter(Run run) {
        super(run, EFFORT_BETWEEN_POLLS);
    }

    public void node() {
        nodes++;
        tick(256);
    }

    @Override
    protected void report(long effort) {
        long newNodes = nodes;
        nodes = 0;
        owner().work(newNodes);
    }

    /** The kernel's poll, which comes after about this much effort of its own. */
    @Override
    public void run() {
        tick(4 * EFFORT_BETWEEN_POLLS);
    }
}
