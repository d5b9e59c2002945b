package org.pcsp.solvers.lcg;

import static org.pcsp.solvers.lcg.BoundLiteral.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.pcsp.model.Constraint;
import org.pcsp.model.Decision;
import org.pcsp.model.Definition;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Formula;
import org.pcsp.model.Problem;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.model.Utility;
import org.pcsp.model.Variable;

/** A problem without parameters, stated to the engine: its variables, its constraints, and its utility as one view. */
final class IntegerModel {
    /** The most tuples of a Java predicate, which can only be listed. */
    static final int MOST_TUPLES = 1 << 20;

    /** Up to here, a function of two unknowns that is not linear is listed, since a table propagates every hole. */
    private static final int FEW_TUPLES = 1 << 13;

    private static final long UNDEFINED = Linearisation.FIRST_STRING - 1;

    private final Problem problem;
    private final Relations relations;
    private final Linearisation linear;
    private final TableClauses tables;

    final int objective;

    IntegerModel(Problem problem, double scale, Inference engine) {
        this.problem = problem;
        relations = new Relations(engine);
        linear = new Linearisation(relations);
        tables = new TableClauses(relations);
        problem.variables().forEach(this::declare);
        problem.definitions().forEach(this::define);
        problem.constraints().forEach(this::state);
        LinearForm utility = linear.sum(
                problem.utilities().stream().map(term -> worth(term, scale)).toList());
        objective = relations.view(utility);
    }

    /** The decision of the present bounds, which have all met. */
    Decision decision() {
        int[] positions = new int[problem.variables().size()];
        for (Variable variable : problem.variables()) {
            long value = linear.form(variable.name()).lower(relations.trail);
            int position = variable.domain().isRange() ? (int) (value - code(variable, 0)) : 0;
            while (code(variable, position) != value) {
                position++;
            }
            positions[variable.index()] = position;
        }
        return Decision.ofPositions(problem, positions);
    }

    private void declare(Variable variable) {
        relations.engine.meter.tick(8);
        LinearForm form = variable.domain().isRange()
                ? relations.variable(code(variable, 0), code(variable, variable.size() - 1))
                : relations.variable(IntStream.range(0, variable.size())
                        .mapToLong(at -> code(variable, at))
                        .sorted()
                        .toArray());
        linear.bind(variable.name(), form, TRUE);
    }

    private void define(Definition definition) {
        Expression expression = definition.expression();
        LinearForm form = isWorthListing(definition.scope(), expression) && !definition.isPartial()
                ? function(definition.scope(), tuple -> code(definition, definition.position(tuple)))
                : relations.named(linear.term(expression));
        linear.bind(definition.name(), form, linear.defined(expression));
    }

    private void state(Constraint constraint) {
        List<Unknown> scope = constraint.scope();
        if (constraint instanceof Formula formula && !isWorthListing(scope, formula.expression())) {
            relations.engine.clause(linear.defined(formula.expression()));
            linear.require(formula.expression());
            return;
        }
        List<long[]> rows = new ArrayList<>();
        if (constraint instanceof Table table) {
            for (int row = 0; row < table.rows(); row++) {
                int rank = row;
                listed(scope, column -> table.cell(rank, column)).ifPresent(rows::add);
            }
            if (!table.listsAllowed()) {
                tables.forbid(columns(scope), rows);
                return;
            }
        } else {
            eachTuple(scope, tuple -> {
                if (constraint.allows(tuple)) {
                    rows.add(codes(scope, tuple, 0));
                }
            });
        }
        tables.allow(columns(scope), rows);
    }

    private LinearForm worth(Utility term, double scale) {
        List<Unknown> scope = term.scope();
        if (term.expression().isPresent()) {
            return linear.product(linear.orElse(term.expression().get(), 0), whole(term.times() * scale));
        }
        if (tuples(scope) <= Math.max(256, 4L * term.rows())) {
            return function(scope, tuple -> whole(term.value(tuple) * scale).constant());
        }
        List<LinearForm> columns = columns(scope);
        List<LinearForm> rows = new ArrayList<>();
        for (int row = 0; row < term.rows(); row++) {
            int rank = row;
            listed(scope, column -> term.cell(rank, column))
                    .map(cells -> relations.indicator(relations.all(tables.cells(columns, cells))))
                    .ifPresent(matches -> rows.add(linear.product(matches, whole(term.worth(rank) * scale))));
        }
        return linear.sum(rows);
    }

    private LinearForm whole(double number) {
        return LinearForm.constant(linear.code(Math.round(number)));
    }

    /** A variable for a function of a few unknowns, tied to them by a table. */
    private LinearForm function(List<Unknown> scope, ToLongFunction<int[]> value) {
        List<long[]> rows = new ArrayList<>();
        eachTuple(scope, tuple -> {
            long[] row = codes(scope, tuple, 1);
            row[scope.size()] = value.applyAsLong(tuple);
            rows.add(row);
        });
        LinearForm result = relations.variable(rows.stream()
                .mapToLong(row -> row[scope.size()])
                .distinct()
                .sorted()
                .toArray());
        List<LinearForm> columns = new ArrayList<>(columns(scope));
        columns.add(result);
        tables.allow(columns, rows);
        return result;
    }

    private static boolean isWorthListing(List<Unknown> scope, Expression expression) {
        return scope.size() <= 2 && tuples(scope) <= FEW_TUPLES && !isLinear(expression);
    }

    private static boolean isLinear(Expression e) {
        return !(e instanceof Call call)
                || (call.operands().stream().allMatch(IntegerModel::isLinear)
                        && switch (call.operator()) {
                            case DIVIDE, REMAINDER, ABS, ELEMENT -> false;
                            case MULTIPLY ->
                                call.operands().stream()
                                                .filter(operand -> !(operand instanceof Expression.Constant))
                                                .count()
                                        < 2;
                            default -> true;
                        });
    }

    static double tuples(List<Unknown> scope) {
        return scope.stream().mapToDouble(Unknown::size).reduce(1, (a, b) -> a * b);
    }

    private void eachTuple(List<Unknown> scope, Consumer<int[]> visitor) {
        int[] tuple = new int[scope.size()];
        for (int column = 0; column >= 0; ) {
            relations.engine.meter.tick(8);
            visitor.accept(tuple);
            for (column = tuple.length - 1;
                    column >= 0 && ++tuple[column] == scope.get(column).size();
                    column--) {
                tuple[column] = 0;
            }
        }
    }

    private List<LinearForm> columns(List<Unknown> scope) {
        return scope.stream()
                .map(unknown -> relations.named(linear.orElse(new Expression.Name(unknown.name()), UNDEFINED)))
                .toList();
    }

    /** A row of a table, unless it lists the place of "undefined", which only a star matches. */
    private Optional<long[]> listed(List<Unknown> scope, IntUnaryOperator cell) {
        relations.engine.meter.tick(scope.size());
        long[] row = codes(scope, IntStream.range(0, scope.size()).map(cell).toArray(), 0);
        return Arrays.stream(row).anyMatch(code -> code == UNDEFINED) ? Optional.empty() : Optional.of(row);
    }

    private long[] codes(List<Unknown> scope, int[] tuple, int spare) {
        long[] row = new long[tuple.length + spare];
        for (int column = 0; column < tuple.length; column++) {
            row[column] = tuple[column] == Table.ANY ? TableClauses.ANY : code(scope.get(column), tuple[column]);
        }
        return row;
    }

    private long code(Unknown unknown, int position) {
        boolean undefined =
                unknown instanceof Definition definition && definition.isPartial() && position == unknown.size() - 1;
        return undefined ? UNDEFINED : linear.code(unknown.domain().get(position));
    }
}
