package org.pcsp.solvers.andor;

import java.util.function.IntConsumer;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Rivals;
import org.pcsp.solvers.support.TakenBranches;
import org.pcsp.solvers.support.Threads;

/**
 * Runs a {@link ComponentTree} on each thread, in rounds of growing length. Each round leaves its bounds in the cache,
 * where the next picks them up.
 *
 * <p>The threads all start from the root, as in the game search ABDADA. Each puts off the values that another has
 * taken, and joins in on them once no other is left. None ever waits.
 */
final class SharedSearch implements IntConsumer {
    /** How far apart two methods' sums for the same decisions may be. */
    private static final double ROUNDING = 1e-12;

    /** Threads that count their steps more often get in each other's way. */
    private static final int SHARED_BATCH = 1 << 12;

    /** Unwinds a thread once another has the proof. */
    private static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Overtaken() {
            super(null, null, false, false);
        }
    }

    final Run run;
    final Rivals rivals;
    final LinkLayout layout;
    final int[] ranks;
    final Planner planner;
    final ComponentCache cache;
    final TakenBranches taken;

    private final long preparation;
    private ValueBounds known = ValueBounds.atMost(Probability.ONE);
    private volatile boolean proved;

    SharedSearch(Run run, Rivals rivals) {
        this.run = run;
        this.rivals = rivals;
        Meter meter = new Meter(run);
        layout = new LinkLayout(run.problem(), run.goal(), Planner.buildsPolicy(run), meter);
        ranks = BranchingOrder.ranks(layout, meter);
        meter.flush();
        preparation = meter.total();
        planner = new Planner(run, layout);
        cache = new ComponentCache(run.budget().memory() / (Planner.buildsPolicy(run) ? 2 : 1));
        taken = new TakenBranches(run.budget().threads());
    }

    /** Returns once the run's lower bound is the value. */
    void solve() {
        try {
            Threads.share(run, run.budget().threads(), this);
        } catch (Run.Stop stop) {
            if (!proved) {
                throw stop;
            }
        }
    }

    @Override
    public void accept(int thread) {
        Meter meter = new Meter(run, run.budget().threads() > 1 ? SHARED_BATCH : Meter.BATCH) {
            @Override
            protected void report(long steps) {
                super.report(steps);
                if (proved) {
                    throw new Overtaken();
                }
            }
        };
        try {
            rounds(new ComponentTree(this, meter), meter);
            meter.close();
        } catch (Overtaken late) {
            // The value is known.
        }
    }

    private void rounds(ComponentTree tree, Meter meter) {
        ValueBounds found = tree.isSatisfiable() ? ValueBounds.atMost(Probability.ONE) : ValueBounds.FAILURE;
        long start = meter.total();
        while (!publish(found)) {
            tree.throwIfStopped();
            meter.flush();
            Probability need = need();
            if (proved) {
                return;
            }
            found = tree.round(need, meter.total() + preparation + start + (meter.total() - start) / 2 + 2000);
        }
    }

    /** Hands the run what a round has found, and tells whether the search is over. */
    private synchronized boolean publish(ValueBounds found) {
        if (!proved) {
            known = known.with(found);
            planner.publish(known);
            run.lowerUpper(known.upper());
            proved = known.isExact()
                    || (rivals.decision().isPresent()
                            && !planner.leavesOpen(known)
                            && known.lower().isCloseTo(rivals.upper(), ROUNDING));
        }
        return proved;
    }

    /** Another method may have found a better lower bound, which is then all that there is to beat. */
    private synchronized Probability need() {
        Probability need = rivals.lower().compareTo(known.lower()) > 0 ? rivals.lower() : Probability.ZERO;
        if (!need.isZero() && known.upper().compareTo(need.times(ComponentTree.NO_BETTER)) <= 0) {
            proved = true;
        }
        return need;
    }
}
