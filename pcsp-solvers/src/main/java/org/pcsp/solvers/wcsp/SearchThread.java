package org.pcsp.solvers.wcsp;

import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.Incumbent;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.Refinement;
import org.pcsp.solvers.wcsp.costs.WeightedCsp;
import org.pcsp.solvers.wcsp.node.ExactNode;
import org.pcsp.solvers.wcsp.node.PackedNode;

/** One thread's work on a part: probes from the frontier, and local search for a falling share of the effort. */
final class SearchThread implements Runnable {
    private static final long LEAST_PATIENCE = 100;
    private static final long MOST_PATIENCE = 4096;
    /** Annealing has a quarter of the effort until it has had about this much, and little after that. */
    private static final long EARLY_ANNEALING = 1 << 22;

    /** Packed costs are given up once they have failed to prune more ties than these allow. */
    private static final int FEW_TIES = 64;

    private static final int BACKTRACKS_PER_TIE = 32;

    private final ComponentSearch part;
    private final WeightedCsp core;
    private final Incumbent incumbent;
    private final OpenNodes frontier;
    private final long memory;
    private final NodeMeter meter;
    private final long seed;
    private final NeighbourhoodSearch neighbourhoods;
    private @Nullable Probe exact;
    private @Nullable Probe packed;
    private @Nullable Annealing annealing;
    private boolean packing;
    private long packedFor = Long.MAX_VALUE;
    private long annealed;
    private long improving;
    private long backtracks;
    private long turnEnd;
    private long deadline;

    SearchThread(ComponentSearch part, long memory, int number) {
        this.part = part;
        this.memory = memory;
        core = part.core;
        incumbent = part.incumbent;
        frontier = part.frontier;
        packing = core.wide.isEmpty() && part.techniques.contains(Refinement.PACKING);
        meter = new NodeMeter(part.run);
        seed = part.run.budget().seed() + ((long) number << 32);
        neighbourhoods = new NeighbourhoodSearch(seed);
    }

    /** A strict turn ends on time; any other ends with the first probe that passes its end. */
    void grant(long effort, boolean strict) {
        turnEnd = meter.total() + effort;
        deadline = strict ? turnEnd : Long.MAX_VALUE;
    }

    /** Works until some thread has had its turn, the frontier is closed, or the budget ends. */
    @Override
    public void run() {
        try {
            boolean more = true;
            while (more && meter.total() < turnEnd) {
                if (core.wide.isEmpty() && part.techniques.contains(Refinement.ANNEALING)) {
                    anneal();
                    improve();
                }
                more = meter.total() < turnEnd && search();
            }
            meter.flush();
        } finally {
            frontier.pause();
        }
    }

    private void anneal() {
        if (annealing == null) {
            annealing = new Annealing(core.network, incumbent, seed, meter);
            annealing.cool();
        }
        while (meter.total() < turnEnd
                && annealed <= Math.min(meter.total() / 4, EARLY_ANNEALING + meter.total() / 64)) {
            long before = meter.total();
            long limit = incumbent.limit();
            annealing.cool();
            annealed += meter.total() - before + 1;
            if (incumbent.limit() < limit) {
                // On a problem far too large to prove, only annealing makes progress, and so earns more effort.
                annealed /= 2;
            }
        }
    }

    /** Neighbourhood search has a twentieth of the effort, and starts late, since a short proof gains nothing by it. */
    private void improve() {
        while (meter.total() < turnEnd && improving < (meter.total() - EARLY_ANNEALING) / 20 && incumbent.exists()) {
            long before = meter.total();
            long limit = incumbent.limit();
            try {
                neighbourhoods.improve(incumbent.best(), probeFor(0));
            } catch (PackedNode.Overflow overflow) {
                packing = false;
            }
            improving += meter.total() - before + 1;
            if (incumbent.limit() < limit) {
                improving /= 2;
            }
        }
    }

    private boolean search() {
        OpenNode branch = frontier.take();
        if (branch == null) {
            return false;
        }
        long patience = part.techniques.contains(Refinement.BEST_FIRST)
                ? Math.min(MOST_PATIENCE, LEAST_PATIENCE + backtracks / 4)
                : Long.MAX_VALUE;
        try {
            backtracks += probeFor(branch.bound).search(branch, patience, deadline);
        } catch (PackedNode.Overflow overflow) {
            packing = false;
            frontier.add(branch);
        }
        frontier.finish(branch);
        return true;
    }

    /** Packed costs where they suit, on a finer scale whenever the limit has fallen by a third; exact ones near ties. */
    private Probe probeFor(long bound) {
        long limit = incumbent.limit();
        if (packing && limit < packedFor - packedFor / 3 && PackedNode.suits(core.network, limit)) {
            packedFor = limit;
            packed = new Probe(part, new PackedNode(core.network, limit, meter), memory / 2, meter);
        }
        if (packing && packed != null && limit - bound > packed.tieGap) {
            packing = packed.ties <= FEW_TIES + backtracks / BACKTRACKS_PER_TIE;
            return packed;
        }
        if (exact == null) {
            exact = new Probe(part, new ExactNode(core.network, meter), memory / 2, meter);
        }
        return exact;
    }
}
