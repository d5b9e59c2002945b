package org.pcsp.solvers.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Definition;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.support.ValueCodes;

/**
 * Finds sums, disjunctions, allDifferent and conjunctions of them in an expression. Inside, an {@link
 * ArithmeticException} means "not of this shape", which takes in every expression that may be undefined.
 */
final class FormulaPropagators {
    /** The most cells in a term over two unknowns. */
    private static final int CELLS = 1 << 12;

    /** Definitions that use one another several times would grow without end as they are written out. */
    private static final int MOST_NODES = 1 << 16;

    private static final int DEEPEST = 512;

    private final FlatConstraint constraint;
    private final Runnable poll;
    private final Map<String, Unknown> byName = new HashMap<>();

    /** Strings lie beyond {@link Sum#INFINITY}, so no sum takes one in. */
    private final ValueCodes valueCodes = new ValueCodes(Long.MIN_VALUE);

    private int nodes;

    FormulaPropagators(FlatConstraint constraint, Runnable poll) {
        this.constraint = constraint;
        this.poll = poll;
        for (Unknown unknown : constraint.scope()) {
            byName.put(unknown.name(), unknown);
        }
        for (Definition definition : constraint.definitions()) {
            byName.put(definition.name(), definition);
        }
    }

    Optional<Propagator> of(Expression stated) {
        try {
            Expression whole = constraint.definitions().isEmpty() ? stated : writtenOut(stated, 0);
            List<Propagator> parts = new ArrayList<>();
            for (Expression conjunct : flatten(Operator.AND, whole, new ArrayList<>())) {
                parts.add(conjunct(conjunct));
            }
            return Optional.of(new Conjunction(constraint.scope(), parts));
        } catch (ArithmeticException otherShape) {
            return Optional.empty();
        }
    }

    /** The expression with each definition's own in the place of its name. */
    private Expression writtenOut(Expression e, int depth) {
        require(++nodes <= MOST_NODES && depth <= DEEPEST);
        if (e instanceof Expression.Name name && byName.get(name.name()) instanceof Definition definition) {
            return writtenOut(definition.expression(), depth + 1);
        }
        if (!(e instanceof Call call)) {
            return e;
        }
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : call.operands()) {
            operands.add(writtenOut(operand, depth + 1));
        }
        return new Call(call.operator(), operands);
    }

    private static List<Expression> flatten(Operator operator, Expression e, List<Expression> into) {
        if (e instanceof Call call && call.operator() == operator) {
            for (Expression operand : call.operands()) {
                flatten(operator, operand, into);
            }
        } else {
            into.add(e);
        }
        return into;
    }

    private Propagator conjunct(Expression e) {
        Terms terms = new Terms();
        if (e instanceof Call call && !isSmall(new Operand(e, byName, valueCodes))) {
            List<Expression> sides = call.operands();
            return switch (call.operator()) {
                case ALL_DIFFERENT -> allDifferent(sides);
                case EQUAL -> terms.difference(sides).within(0, 0, true);
                case NOT_EQUAL -> terms.difference(sides).within(0, 0, false);
                case LESS -> terms.difference(sides).within(-Sum.INFINITY, -1, true);
                case LESS_OR_EQUAL -> terms.difference(sides).within(-Sum.INFINITY, 0, true);
                case GREATER -> terms.difference(sides).within(1, Sum.INFINITY, true);
                case GREATER_OR_EQUAL -> terms.difference(sides).within(0, Sum.INFINITY, true);
                default -> terms.trueOnes(e).within(1, Sum.INFINITY, true);
            };
        }
        return terms.trueOnes(e).within(1, Sum.INFINITY, true);
    }

    private static boolean isSmall(Operand operand) {
        List<Unknown> unknowns = operand.unknowns;
        return unknowns.size() < 2
                || (unknowns.size() == 2
                        && (long) unknowns.get(0).size() * unknowns.get(1).size() <= CELLS);
    }

    private Propagator allDifferent(List<Expression> operands) {
        Map<Long, Integer> codeOf = new HashMap<>();
        List<Operand> unary = new ArrayList<>();
        Set<Unknown> scope = new LinkedHashSet<>();
        for (Expression e : operands) {
            Operand operand = new Operand(e, byName, valueCodes);
            if (operand.unknowns.isEmpty()) {
                require(codeOf.put(operand.value(0, 0), codeOf.size()) == null);
            } else {
                require(operand.unknowns.size() == 1 && scope.add(operand.unknowns.get(0)));
                unary.add(operand);
            }
        }
        int constants = codeOf.size();
        int[][] codes = new int[unary.size()][];
        for (int column = 0; column < codes.length; column++) {
            Operand operand = unary.get(column);
            codes[column] = new int[operand.unknowns.get(0).size()];
            for (int v = 0; v < codes[column].length; v++) {
                Integer known = codeOf.putIfAbsent(valueOf(operand, v, 0), codeOf.size());
                codes[column][v] = known == null ? codeOf.size() - 1 : known;
            }
        }
        return new AllDifferent(List.copyOf(scope), codes, constants, codeOf.size());
    }

    private long valueOf(Operand operand, int a, int b) {
        if (a % 256 == 0 && b % 256 == 0) {
            poll.run();
        }
        return operand.value(a, b);
    }

    private static void require(boolean shape) {
        if (!shape) {
            throw new ArithmeticException("another shape");
        }
    }

    /** The terms of one sum, as they are gathered. */
    private final class Terms {
        private final List<SumTerm> terms = new ArrayList<>();
        private final Set<Unknown> scope = new LinkedHashSet<>();
        private long constant;
        /** At least the size of every partial sum. */
        private long reach;

        Terms difference(List<Expression> sides) {
            add(sides.get(0), 1);
            add(sides.get(1), -1);
            return this;
        }

        /** Counts the true operands of an {@code or}. */
        Terms trueOnes(Expression e) {
            for (Expression operand : flatten(Operator.OR, e, new ArrayList<>())) {
                add(new Call(Operator.NOT, new Call(Operator.NOT, operand)), 1);
            }
            return this;
        }

        Sum within(long low, long high, boolean inside) {
            return new Sum(List.copyOf(scope), terms, low - constant, high - constant, inside);
        }

        private void add(Expression e, long factor) {
            Operand operand = new Operand(e, byName, valueCodes);
            boolean split = operand.unknowns.size() > 1 && e instanceof Call call && addOperands(call, factor);
            if (!split) {
                require(isSmall(operand));
                tabulate(operand, factor);
            }
        }

        /** Adds the operands if the call is linear in them, and says whether it is. */
        private boolean addOperands(Call call, long factor) {
            List<Expression> operands = call.operands();
            switch (call.operator()) {
                case ADD, SUBTRACT -> {
                    for (int i = 0; i < operands.size(); i++) {
                        add(
                                operands.get(i),
                                i > 0 && call.operator() != Operator.ADD ? Math.negateExact(factor) : factor);
                    }
                }
                case NEGATE -> add(operands.get(0), Math.negateExact(factor));
                case MULTIPLY -> {
                    long product = factor;
                    List<Expression> varying = new ArrayList<>();
                    for (Expression e : operands) {
                        Operand operand = new Operand(e, byName, valueCodes);
                        if (operand.unknowns.isEmpty()) {
                            product = Math.multiplyExact(product, operand.value(0, 0));
                        } else {
                            varying.add(e);
                        }
                    }
                    if (varying.size() > 1) {
                        return false;
                    }
                    add(varying.get(0), product);
                }
                default -> {
                    return false;
                }
            }
            return true;
        }

        private void tabulate(Operand operand, long factor) {
            List<Unknown> own = operand.unknowns;
            int columns = own.size() < 2 ? 1 : own.get(1).size();
            long[] values = new long[(own.isEmpty() ? 1 : own.get(0).size()) * columns];
            long largest = 0;
            for (int at = 0; at < values.length; at++) {
                values[at] = Math.multiplyExact(factor, valueOf(operand, at / columns, at % columns));
                largest = Math.max(largest, Math.absExact(values[at]));
            }
            reach = Math.addExact(reach, largest);
            require(reach < Sum.INFINITY);
            if (own.isEmpty()) {
                constant += values[0];
            } else {
                scope.addAll(own);
                terms.add(new SumTerm(
                        own.get(0).id(), own.size() < 2 ? -1 : own.get(1).id(), columns, values));
            }
        }
    }
}
