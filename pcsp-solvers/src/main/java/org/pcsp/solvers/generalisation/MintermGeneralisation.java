package org.pcsp.solvers.generalisation;

import java.util.Optional;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseMethod;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.Prefix;
import org.pcsp.solvers.support.Meter;

/**
 * Minterm generalisation for random-exist SSAT (Lee, Wang and Jiang, 2017): it solves one world at a time, and widens
 * each answer to a cube of good or of bad worlds. It takes two SAT calls for each cube, so it suits problems that
 * nearly always succeed, and it gives up if more than one in eight sampled worlds is bad.
 */
public final class MintermGeneralisation extends ClauseMethod {
    public MintermGeneralisation() {
        super(
                "minterm-generalisation",
                "Widens each solved world to a cube of good or bad ones. Takes clauses whose world is seen first.");
    }

    @Override
    protected Optional<String> refusal(Prefix prefix) {
        return prefix.count(ClauseProblem.Role.FIRST) > 0
                ? Optional.of("it needs the whole world to be seen before any decision")
                : Optional.empty();
    }

    @Override
    protected void prove(ClauseProblem cnf, ClauseFindings findings, Meter meter, long bytes) {
        if (!new CubeGeneralisation(cnf, meter).solve(findings, bytes)) {
            throw meter.owner().stop("gave up: bad worlds are common, or their cubes do not fit the memory");
        }
    }
}
