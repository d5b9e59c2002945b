package org.pcsp.model.io;

import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Formula;
import org.pcsp.model.Parameter;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;

/** States the parts of one problem again, in the builder of another. */
final class Copies {
    private Copies() {}

    static List<String> names(List<? extends Unknown> unknowns) {
        return unknowns.stream().map(Unknown::name).toList();
    }

    static void parameter(Parameter parameter, ProblemBuilder builder) {
        double[] rows = new double[parameter.rows() * parameter.size()];
        Arrays.setAll(rows, cell -> parameter.probability(cell / parameter.size(), cell % parameter.size()));
        builder.parameter(parameter.name(), parameter.domain(), names(parameter.given()), rows);
    }

    /** An uncertain constraint is copied with its parameter in its scope. */
    static void constraint(Constraint constraint, ProblemBuilder builder) {
        List<Unknown> scope = constraint.scope();
        if (constraint instanceof Table table) {
            int[] cells = new int[table.rows() * scope.size()];
            Arrays.setAll(cells, cell -> table.cell(cell / scope.size(), cell % scope.size()));
            builder.table(names(scope), table.listsAllowed(), table.rows(), cells);
        } else if (constraint instanceof Formula formula) {
            builder.expression(formula.expression());
        } else {
            builder.predicate(names(scope), values -> {
                int[] tuple = new int[scope.size()];
                Arrays.setAll(tuple, column -> scope.get(column).positionOf(values.get(column)));
                return constraint.allows(tuple);
            });
        }
        builder.named(constraint.name());
    }
}
