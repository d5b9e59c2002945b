package org.pcsp.solvers.paper;

import org.pcsp.solvers.Run;

/** Counts one thread's steps, and passes them to the run in batches because the run reads the clock. */
final class Meter {
    private static final int BATCH = 8;

    private final Run run;
    private int steps;

    Meter(Run run) {
        this.run = run;
    }

    void step() {
        if (++steps == BATCH) {
            steps = 0;
            run.work(BATCH);
        }
    }
}
