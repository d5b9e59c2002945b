package org.pcsp.solvers.expansion;

import java.util.Optional;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseMethod;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.ClauseProblem.Role;
import org.pcsp.solvers.sat.Prefix;
import org.pcsp.solvers.support.Meter;

/**
 * Counterexample-guided expansion, as in QBF solving (Janota et al., 2012): it looks for first decisions that win every
 * world that can be won, and adds a copy of the circuit for each world that the last candidate lost. Where worlds are
 * too many to list, the decision must win them all. It gives up if there is no such decision.
 */
public final class CounterexampleExpansion extends ClauseMethod {
    private static final int MOST_LISTED_PARAMETERS = 18;

    public CounterexampleExpansion() {
        super(
                "counterexample-expansion",
                "Seeks first decisions that win wherever any can. Takes clauses with one observation.");
    }

    @Override
    protected Optional<String> refusal(Prefix prefix) {
        return prefix.count(Role.FIRST) == 0
                ? Optional.of("it needs a decision before the world is seen")
                : Optional.empty();
    }

    @Override
    protected void prove(ClauseProblem cnf, ClauseFindings findings, Meter meter, long bytes) {
        if (cnf.used(Role.CHANCE).length > MOST_LISTED_PARAMETERS) {
            if (!new InductiveSynthesis(cnf, meter).solve(findings, bytes)) {
                throw meter.owner().stop("gave up: it found no decision that wins in every world");
            }
        } else if (!new UniversalDecision(cnf, findings, meter).solve(bytes)) {
            throw meter.owner().stop("gave up: it found no decision that wins wherever another does");
        }
    }
}
