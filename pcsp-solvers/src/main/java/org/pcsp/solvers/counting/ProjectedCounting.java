package org.pcsp.solvers.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Rivals;
import org.pcsp.solvers.tables.PartProduct;
import org.pcsp.solvers.tables.Relation;

/**
 * P_Cons as a projected model count: it branches on parameters and caches components, as model counters do. At every node
 * it also eliminates the decision variables whose resolvents are few (Een and Biere, 2005), which is what lets a sparse
 * problem fall apart. It works on clauses over sets of values.
 */
public final class ProjectedCounting extends BuiltInMethod {
    public ProjectedCounting() {
        super(
                "projected-counting",
                "Eliminates variables and caches components. Takes small tables and independent parameters, all seen first.");
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        for (Unknown unknown : problem.unknowns()) {
            if (unknown.size() > Integer.SIZE) {
                return Optional.of("it takes up to 32 values, and " + unknown + " has " + unknown.size());
            }
        }
        return PartProduct.refusal(problem, goal);
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        Meter meter = new Meter(run);
        Problem problem = run.problem();
        int[] domains = new int[problem.unknowns().size()];
        for (Unknown unknown : problem.unknowns()) {
            for (int value = 0; value < unknown.size(); value++) {
                boolean possible = !(unknown instanceof Parameter parameter) || parameter.probability(value) > 0;
                domains[unknown.id()] |= possible ? 1 << value : 0;
            }
        }
        List<SignedClause> clauses = new ArrayList<>();
        int[] ids = IntList.range(0, domains.length).toArray();
        for (Constraint constraint : problem.constraints()) {
            if (constraint.scope().isEmpty() && !constraint.allows(new int[0])) {
                return;
            } else if (!constraint.scope().isEmpty()) {
                addClauses(new Relation(constraint, ids), problem, clauses, meter);
            }
        }
        new ComponentCounter(run, domains, meter).count(clauses);
        meter.close();
    }

    /** A clause for each row of a table that forbids something. The reducer merges them. */
    private static void addClauses(Relation relation, Problem problem, List<SignedClause> clauses, Meter meter) {
        int last = relation.scope[relation.last];
        for (int row = 0; row < relation.rows.length; row++) {
            meter.tick(8);
            if (relation.rows[row] != Relation.all(problem.unknowns().get(last).size())) {
                long[] literals = new long[relation.scope.length];
                for (int column = 0; column < relation.last; column++) {
                    int unknown = relation.scope[column];
                    int value = row
                            / relation.strides[column]
                            % problem.unknowns().get(unknown).size();
                    literals[column] = SignedClause.literal(unknown, ~(1 << value));
                }
                literals[relation.last] = SignedClause.literal(last, (int) relation.rows[row]);
                Arrays.sort(literals);
                clauses.add(new SignedClause(literals));
            }
        }
    }
}
