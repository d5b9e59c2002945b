package org.pcsp.model;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.count.Factor;
import org.pcsp.model.count.Factors;
import org.pcsp.model.count.Folding;
import org.pcsp.model.count.Ints;

/** Reduces a problem's constraints by an assignment (Definition 3). */
final class Reduction {
    private Reduction() {}

    /** The problem over the unknowns of the other kind. */
    static Problem of(Problem problem, Assignment assignment) {
        ProblemBuilder builder = Problem.builder().name(problem.name());
        boolean byWorld = assignment instanceof World;
        if (byWorld) {
            problem.variables().forEach(variable -> builder.variable(variable.name(), variable.domain()));
        } else {
            problem.parameters().forEach(parameter -> copy(parameter, builder));
        }
        for (Constraint constraint : problem.constraints()) {
            int[] tuple = new int[constraint.scope().size()];
            List<String> scope = new ArrayList<>();
            for (int column = 0; column < tuple.length; column++) {
                Unknown unknown = constraint.scope().get(column);
                boolean assigned = (unknown instanceof Parameter) == byWorld;
                tuple[column] = assigned ? assignment.position(unknown.index()) : Factor.FREE;
                if (!assigned) {
                    scope.add(unknown.name());
                }
            }
            if (scope.isEmpty()) {
                builder.table(scope, true, constraint.allows(tuple) ? 1 : 0, new int[0]);
            } else if (constraint instanceof Table table) {
                addRows(table, tuple, scope, builder);
            } else if (constraint instanceof Formula formula) {
                builder.expression(Folding.substituted(formula, tuple));
            } else {
                builder.predicate(scope, values -> constraint.allows(completed(constraint, tuple, values)));
            }
            builder.named(constraint.name());
        }
        return builder.build();
    }

    /** Whether a parameter has two values, of which one lifts the constraint. */
    static boolean isLiftedBy(Factors factors, Constraint constraint, Parameter parameter) {
        if (parameter.size() != 2) {
            return false;
        }
        if (constraint.uncertain().isPresent()) {
            return true;
        }
        Factor holds = factors.holds(constraint);
        return holds.assign(parameter.id(), 0).is(1)
                || holds.assign(parameter.id(), 1).is(1);
    }

    private static void copy(Parameter parameter, ProblemBuilder builder) {
        double[] rows = new double[parameter.rows() * parameter.size()];
        for (int cell = 0; cell < rows.length; cell++) {
            rows[cell] = parameter.probability(cell / parameter.size(), cell % parameter.size());
        }
        List<String> given = parameter.given().stream().map(Unknown::name).toList();
        builder.parameter(parameter.name(), parameter.domain(), given, rows);
    }

    private static void addRows(Table table, int[] tuple, List<String> scope, ProblemBuilder builder) {
        Ints cells = new Ints();
        for (int row = 0; row < table.rows(); row++) {
            boolean matches = true;
            for (int column = 0; column < tuple.length; column++) {
                int cell = table.cell(row, column);
                matches &= tuple[column] == Factor.FREE || cell == Table.ANY || cell == tuple[column];
            }
            for (int column = 0; matches && column < tuple.length; column++) {
                if (tuple[column] == Factor.FREE) {
                    cells.add(table.cell(row, column));
                }
            }
        }
        builder.table(scope, table.listsAllowed(), cells.size() / scope.size(), cells.toArray());
    }

    private static int[] completed(Constraint constraint, int[] tuple, List<Object> values) {
        int[] whole = tuple.clone();
        for (int column = 0, next = 0; column < whole.length; column++) {
            if (whole[column] == Factor.FREE) {
                whole[column] = constraint.scope().get(column).positionOf(values.get(next++));
            }
        }
        return whole;
    }
}
