package org.pcsp.solvers.sampling;

import java.util.HashSet;
import java.util.Set;
import org.pcsp.model.Constraint;
import org.pcsp.model.Definition;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.simplify.Simplification;

/**
 * Restates a problem for the search in one world, where a definition is just a variable that an equation fixes.
 * The result is simplified. Names are kept, and the distribution is not.
 */
final class Flattening {
    /** Propagators list the values of their unknowns. */
    private static final long MOST_DEFINED_VALUES = 1 << 22;

    private Flattening() {}

    static Problem of(Run run) {
        Problem problem = run.problem();
        ProblemBuilder builder = Problem.builder();
        for (Variable variable : problem.variables()) {
            builder.variable(variable.name(), variable.domain());
        }
        long values = 0;
        for (Definition definition : problem.definitions()) {
            if (definition.isPartial()) {
                throw run.stop("gave up: " + definition.name() + " may be undefined");
            }
            values += definition.size();
            builder.variable(definition.name(), definition.domain())
                    .expression(
                            new Call(Operator.EQUAL, new Expression.Name(definition.name()), definition.expression()));
        }
        if (values > MOST_DEFINED_VALUES) {
            throw run.stop("gave up: the definitions have too many values");
        }
        addConstraints(run, builder);
        try {
            return Simplification.of(builder.build(), Goal.CONDITIONAL).problem();
        } catch (InputException tooLarge) {
            throw run.stop("gave up: " + tooLarge.getMessage());
        }
    }

    private static void addConstraints(Run run, ProblemBuilder builder) {
        Set<Unknown> relevances = new HashSet<>();
        for (Constraint constraint : run.problem().constraints()) {
            run.work(1);
            Constraint stated = constraint.uncertain().orElse(null);
            if (stated != null) {
                Unknown relevance = constraint.scope().get(stated.scope().size());
                relevances.add(relevance);
                builder.copy(stated);
                builder.named(relevance.name()).withProbability(0.5);
            } else {
                builder.copy(constraint);
            }
        }
        for (Parameter parameter : run.problem().parameters()) {
            if (!relevances.contains(parameter)) {
                builder.uniform(parameter.name(), parameter.domain());
            }
        }
    }
}
