package org.pcsp.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A problem as it was stated, with names not yet resolved. */
final class Draft {
    final List<UnknownDraft> variables = new ArrayList<>();
    final List<UnknownDraft> parameters = new ArrayList<>();
    final List<ConstraintDraft> constraints = new ArrayList<>();
    final List<StageDraft> stages = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never shared.
    record UnknownDraft(String name, Domain domain, List<String> given, double[] table) {}

    record StageDraft(boolean decides, List<String> names) {}

    /** Makes a constraint once its scope is resolved. */
    interface Body {
        Constraint over(String name, List<Unknown> scope);
    }

    static final class ConstraintDraft {
        final List<String> scope;
        final Body body;
        String name;
        double @Nullable [] relevance;

        ConstraintDraft(String name, List<String> scope, Body body) {
            this.name = name;
            this.scope = scope;
            this.body = body;
        }
    }

    static Body ofValues(boolean listsAllowed, List<? extends List<?>> given) {
        List<List<?>> tuples = List.copyOf(given);
        return (name, scope) -> {
            int[] cells = new int[tuples.size() * scope.size()];
            for (int row = 0; row < tuples.size(); row++) {
                List<?> tuple = tuples.get(row);
                if (tuple.size() != scope.size()) {
                    throw new InputException("the tuple " + tuple + " does not fit the scope " + scope);
                }
                for (int column = 0; column < scope.size(); column++) {
                    Object value = tuple.get(column);
                    cells[row * scope.size() + column] =
                            value.equals("*") ? Table.ANY : scope.get(column).positionOf(value);
                }
            }
            return new Table(name, scope, listsAllowed, tuples.size(), cells, null);
        };
    }

    static Body ofPositions(boolean listsAllowed, int rows, int[] cells) {
        return (name, scope) -> {
            if (rows < 0 || cells.length != (long) rows * scope.size()) {
                throw new InputException(cells.length + " cells are not " + rows + " rows over " + scope);
            }
            for (int at = 0; at < cells.length; at++) {
                Unknown unknown = scope.get(at % scope.size());
                if (cells[at] < Table.ANY || cells[at] >= unknown.size()) {
                    throw new InputException(unknown + " has no value at position " + cells[at]);
                }
            }
            return new Table(name, scope, listsAllowed, rows, cells, null);
        };
    }

    static List<String> namesIn(Expression expression) {
        Set<String> names = new LinkedHashSet<>();
        collect(expression, names);
        return List.copyOf(names);
    }

    private static void collect(Expression expression, Set<String> names) {
        if (expression instanceof Expression.Name name) {
            names.add(name.name());
        } else if (expression instanceof Expression.Call call) {
            for (Expression operand : call.operands()) {
                collect(operand, names);
            }
        }
    }
}
