package org.pcsp.solvers.bitparallel;

import java.util.Optional;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseMethod;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.ClauseProblem.Role;
import org.pcsp.solvers.sat.Prefix;
import org.pcsp.solvers.support.Meter;

/**
 * Bit-parallel enumeration: it keeps a bit for every world, 64 to a word. For a decision before the world it is branch
 * and bound on exact counts; after the world, each solution or refutation strikes out all the worlds that it settles.
 * Time and memory grow as 2^parameters / 64, whatever the structure, so it suits random clauses.
 */
public final class BitParallel extends ClauseMethod {
    public static final int MOST_PARAMETERS = 27;

    public BitParallel() {
        super(
                "bit-parallel",
                "Keeps a bit for each world. Takes clauses over 27 parameters and 64 variables, all decided at once.");
    }

    @Override
    protected Optional<String> refusal(Prefix prefix) {
        if (prefix.count(Role.FIRST) > 0 && prefix.count(Role.LAST) > 0) {
            return Optional.of("it needs the decisions to come all before the world or all after it");
        }
        return prefix.count(Role.FIRST) + prefix.count(Role.LAST) > Long.SIZE
                        || prefix.count(Role.CHANCE) > MOST_PARAMETERS
                ? Optional.of("it takes up to " + MOST_PARAMETERS + " parameters and 64 variables")
                : Optional.empty();
    }

    @Override
    protected void prove(ClauseProblem cnf, ClauseFindings findings, Meter meter, long bytes) {
        int[] first = cnf.used(Role.FIRST);
        int[] parameters = cnf.used(Role.CHANCE);
        long spare = bytes - (24L << parameters.length) / Long.SIZE;
        if (spare < 0) {
            throw meter.owner().stop("memory");
        }
        if (first.length > 0) {
            new CountingBranchAndBound(new PackedProblem(cnf, parameters, first), cnf.atoms(), findings, spare, meter)
                    .search();
        } else {
            new WorldSieve(new PackedProblem(cnf, parameters, cnf.used(Role.LAST)), findings, meter).run();
        }
    }
}
