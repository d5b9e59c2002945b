package org.pcsp.solvers.clauses;

import java.util.function.LongConsumer;

/** Counts steps of a few nanoseconds each, and passes them on in batches to a sink that may end the search. */
public final class Meter {
    private static final int BATCH = 512;

    private final LongConsumer sink;
    private long total;
    private long passed;

    public Meter(LongConsumer sink) {
        this.sink = sink;
    }

    public void tick(long steps) {
        total += steps;
        if (total - passed >= BATCH) {
            flush();
        }
    }

    public void flush() {
        long batch = total - passed;
        passed = total;
        sink.accept(batch);
    }

    public long total() {
        return total;
    }
}
