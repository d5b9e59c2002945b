package org.pcsp.solvers.wcsp.costs;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.structure.Parts;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Terms that share no variable with any others.
 *
 * @param variables in ascending order
 * @param tie this part's share of the tolerance for ties, in nats
 * @param memory its share of the memory budget, in bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TermGroup(List<CostTerm> terms, int[] variables, double tie, long memory) {
    /** In all parts together, a decision better by less than this many nats counts as a tie. */
    private static final double TIE = 1e-10;

    /** The components of a problem, or the whole as one; and last the terms without a variable. */
    public static List<TermGroup> of(Run run, boolean split, Meter meter) {
        List<CostTerm> terms = CostTerm.of(run.problem(), meter);
        int[][] scopes = new int[terms.size()][];
        IntList constants = new IntList();
        for (int t = 0; t < scopes.length; t++) {
            scopes[t] = terms.get(t).variables;
            if (scopes[t].length == 0) {
                constants.add(t);
            }
        }
        Parts parts = new Parts(run.problem().variables().size(), scopes, split);
        List<TermGroup> groups = new ArrayList<>();
        for (int part = 0; part <= parts.count(); part++) {
            List<CostTerm> own = new ArrayList<>();
            for (int t : part < parts.count() ? parts.edges(part) : constants.toArray()) {
                own.add(terms.get(t));
            }
            int[] variables = part < parts.count() ? parts.vertices(part) : new int[0];
            double memory = (double) run.budget().memory() * (own.size() + 1) / (terms.size() + 1);
            groups.add(new TermGroup(own, variables, TIE / (parts.count() + 1), (long) memory));
        }
        return groups;
    }

    /** Whether this is a classical CSP: it has constraints, and none has a parameter. */
    public boolean isClassical() {
        for (CostTerm term : terms) {
            if (term.parameter != null) {
                return false;
            }
        }
        return !terms.isEmpty();
    }
}
