package org.pcsp.solvers.sat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.solvers.support.Meter;

/** A solver loaded with an encoding, and the filter of each wide constraint. */
public record LoadedSat(Sat sat, List<Filter> filters) {
    public static LoadedSat of(Encoding encoding, Meter meter) {
        Literals literals = encoding.literals();
        Sat sat = new Sat(literals.atoms(), meter);
        for (int unknown = 0; unknown < literals.unknowns(); unknown++) {
            if (literals.size(unknown) > 2) {
                int[] some = new int[literals.size(unknown)];
                int first = literals.of(unknown, 0);
                Arrays.setAll(some, position -> first + 2 * position);
                // Taking a value settles an unknown at once, where removing them takes a step for each.
                Arrays.stream(some).forEach(sat::prefer);
                sat.add(some);
            }
        }
        for (int[] clause : encoding.clauses()) {
            sat.add(clause);
        }
        List<Filter> filters = new ArrayList<>();
        List<Inequality> inequalities = new ArrayList<>();
        for (Constraint constraint : encoding.wide()) {
            filters.add(new Filter(constraint, literals, sat));
            inequalities.addAll(Inequality.of(constraint));
        }
        List<Pruner> pruners = new ArrayList<>(filters);
        pruners.addAll(Sums.of(inequalities, literals, sat));
        sat.restrict(literals, pruners.toArray(new Pruner[0]));
        return new LoadedSat(sat, filters);
    }
}
