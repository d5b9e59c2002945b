package org.pcsp.solvers.sat;

import org.pcsp.model.Decision;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.structure.Stages;
import org.pcsp.solvers.support.Rivals;

/** Takes what a {@link ClauseMethod} finds about atoms, and puts it in the terms of the run. */
public final class ClauseFindings {
    final boolean onlyAdvises;

    private final Run run;
    private final Rivals rivals;
    private final Literals literals;
    private final boolean decidesFirst;

    ClauseFindings(Run run, Rivals rivals, Literals literals) {
        this.run = run;
        this.rivals = rivals;
        this.literals = literals;
        decidesFirst = Stages.decidesFirst(run.problem(), run.goal());
        onlyAdvises = run.budget().wantsPolicy() && !decidesFirst;
    }

    /** A probability that is reached whatever is decided first. */
    public void reached(double probability) {
        reached(probability, new boolean[literals.atoms()]);
    }

    /** A probability that is reached; {@code first} has, by atom, the values of the first decisions. */
    public void reached(double probability, boolean[] first) {
        if (decidesFirst) {
            run.offer(decision(first), Probability.of(probability));
        } else if (onlyAdvises) {
            rivals.advise(decision(first));
        } else {
            run.raiseLower(Probability.of(probability));
        }
    }

    public void atMost(double probability) {
        run.lowerUpper(Probability.of(probability));
    }

    private Decision decision(boolean[] first) {
        int[] positions = new int[run.problem().variables().size()];
        for (int variable = 0; variable < positions.length; variable++) {
            positions[variable] = literals.size(variable) == 2 && first[literals.firstAtom(variable)] ? 1 : 0;
        }
        return Decision.ofPositions(run.problem(), positions);
    }
}
