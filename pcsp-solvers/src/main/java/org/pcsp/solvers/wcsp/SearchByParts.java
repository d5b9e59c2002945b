package org.pcsp.solvers.wcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pcsp.model.Decision;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.PartTurns;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.Refinement;
import org.pcsp.solvers.wcsp.costs.TermGroup;

/** Splits a problem into independent parts, and joins their best decisions. */
final class SearchByParts extends PartTurns<ComponentSearch> {
    private static final long FIRST_SLICE = 1 << 16;

    /** By variable, its value in the best decision of its part. */
    private final int[] positions;

    private boolean improved = true;

    SearchByParts(Run run) {
        super(run);
        positions = new int[run.problem().variables().size()];
    }

    void solve(Set<Refinement> techniques) {
        NodeMeter meter = new NodeMeter(run);
        List<TermGroup> classical = new ArrayList<>();
        List<TermGroup> weighted = new ArrayList<>();
        for (TermGroup component : TermGroup.of(run, techniques.contains(Refinement.PARTS), meter)) {
            (component.isClassical() ? classical : weighted).add(component);
        }
        if (classical.isEmpty() || new Satisfaction(run, classical, meter).solve(positions)) {
            for (TermGroup component : weighted) {
                open.add(new ComponentSearch(component, techniques, meter));
            }
            takeTurns(FIRST_SLICE);
        }
        meter.close();
    }

    @Override
    protected Probability close(ComponentSearch part) {
        improved |= part.incumbent.enter(positions);
        return part.incumbent.exists() ? part.upper() : Probability.ZERO;
    }

    /** The probability is computed from the problem, and not from the rounded costs. */
    @Override
    protected void offer() {
        boolean whole = !closedValue.isZero();
        for (ComponentSearch part : open) {
            improved |= part.incumbent.enter(positions);
            whole &= part.incumbent.exists();
        }
        if (improved && whole) {
            improved = false;
            Decision decision = Decision.ofPositions(run.problem(), positions);
            run.offer(decision, run.problem().success(decision));
        }
    }
}
