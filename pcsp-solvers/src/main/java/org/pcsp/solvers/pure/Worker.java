package org.pcsp.solvers.pure;

import org.jspecify.annotations.Nullable;

/** One thread's work on a part: probes from the frontier, and annealing for a falling share of the effort. */
final class Worker implements Runnable {
    private static final long MOST_PATIENCE = 4096;

    private final Context context;
    private final Core core;
    private final Incumbent incumbent;
    private final Frontier frontier;
    private final long memory;
    private final Meter meter;
    private final long seed;
    private @Nullable Probe probe;
    private @Nullable Annealing annealing;
    private long annealed;
    private long backtracks;
    private long turnEnd;
    private @Nullable Throwable failure;

    Worker(Context context, Core core, Incumbent incumbent, Frontier frontier, long memory, int number) {
        this.context = context;
        this.core = core;
        this.incumbent = incumbent;
        this.frontier = frontier;
        this.memory = memory;
        meter = new Meter(context.ledger);
        seed = context.run.budget().seed() + ((long) number << 32);
    }

    void grant(long effort) {
        turnEnd = meter.effort() + effort;
    }

    /** Works until some thread has had its turn, the frontier is closed, or the budget ends. */
    @Override
    public void run() {
        try {
            boolean more = true;
            while (more && meter.effort() < turnEnd) {
                anneal();
                more = search();
            }
            meter.poll();
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            frontier.pause();
        }
    }

    /** Throws in the calling thread what ended the turn early. */
    void rethrow() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void anneal() {
        if (!core.wide.isEmpty() || !context.uses(Technique.ANNEALING)) {
            return;
        }
        if (annealing == null) {
            annealing = new Annealing(core.network, incumbent, seed, meter);
        }
        while (annealed <= Math.min(meter.effort() / Tune.A1, Tune.A2 + meter.effort() / 32)) {
            long before = meter.effort();
            annealing.cool();
            annealed += meter.effort() - before + 1;
        }
    }

    private boolean search() {
        if (probe == null) {
            probe = new Probe(context, core, incumbent, frontier, memory, meter);
        }
        Branch branch = frontier.take();
        if (branch == null) {
            return false;
        }
        long patience = Math.min(MOST_PATIENCE, Tune.P0 + backtracks / Tune.P1);
        backtracks += probe.search(branch, context.uses(Technique.BEST_FIRST) ? patience : Long.MAX_VALUE);
        frontier.finish(branch);
        return true;
    }
}
