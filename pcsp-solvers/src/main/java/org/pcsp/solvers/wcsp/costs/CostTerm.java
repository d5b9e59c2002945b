package org.pcsp.solvers.wcsp.costs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Constraint;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** One term of -log PS(d): a parameter with all its constraints, or one constraint that has no parameter. */
public final class CostTerm {
    public final @Nullable Parameter parameter;
    public final List<Constraint> constraints;

    /** The indices of its decision variables, in ascending order. */
    public final int[] variables;

    private CostTerm(@Nullable Parameter parameter, List<Constraint> constraints) {
        this.parameter = parameter;
        this.constraints = constraints;
        IntList found = new IntList();
        for (Constraint constraint : constraints) {
            for (Unknown unknown : constraint.scope()) {
                if (unknown instanceof Variable) {
                    found.add(unknown.index());
                }
            }
        }
        variables = Scopes.distinct(found.toArray());
    }

    public static List<CostTerm> of(Problem problem, Meter meter) {
        List<List<Constraint>> byParameter = new ArrayList<>();
        for (int i = 0; i < problem.parameters().size(); i++) {
            byParameter.add(new ArrayList<>(2));
        }
        List<CostTerm> terms = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            meter.tick(200);
            Parameter parameter = parameterOf(constraint);
            if (parameter == null) {
                terms.add(new CostTerm(null, List.of(constraint)));
            } else {
                byParameter.get(parameter.index()).add(constraint);
            }
        }
        for (Parameter parameter : problem.parameters()) {
            meter.tick(200);
            if (!byParameter.get(parameter.index()).isEmpty()) {
                terms.add(new CostTerm(parameter, byParameter.get(parameter.index())));
            }
        }
        return terms;
    }

    public static @Nullable Parameter parameterOf(Constraint constraint) {
        for (Unknown unknown : constraint.scope()) {
            if (unknown instanceof Parameter parameter) {
                return parameter;
            }
        }
        return null;
    }

    /** The most that the term costs when it leaves any world, in nats. */
    public double worstCost() {
        double least = 1;
        for (int w = 0; parameter != null && w < parameter.size(); w++) {
            if (parameter.probability(w) > 0) {
                least = Math.min(least, parameter.probability(w));
            }
        }
        return -StrictMath.log(least);
    }
}
