package org.pcsp.solvers.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.support.ValueCodes;

/**
 * A part of an expression over at most two unknowns, which set-up turns into a table. It is evaluated in full, but for
 * the branches that a choice leaves out, and an undefined value anywhere in it throws {@link ArithmeticException}.
 */
final class Operand {
    static final int MOST_UNKNOWNS = 2;

    /** In order of appearance. The list stops growing once it is longer than {@link #MOST_UNKNOWNS}. */
    final List<Unknown> unknowns = new ArrayList<>();

    private final Expression expression;
    private final ValueCodes codes;

    Operand(Expression expression, Map<String, Unknown> byName, ValueCodes codes) {
        this.expression = expression;
        this.codes = codes;
        collect(expression, byName);
    }

    private void collect(Expression e, Map<String, Unknown> byName) {
        if (e instanceof Expression.Name name) {
            Unknown unknown = Objects.requireNonNull(byName.get(name.name()));
            if (!unknowns.contains(unknown)) {
                unknowns.add(unknown);
            }
        } else if (e instanceof Call call) {
            for (int i = 0; i < call.operands().size() && unknowns.size() <= MOST_UNKNOWNS; i++) {
                collect(call.operands().get(i), byName);
            }
        }
    }

    /** The value's code, where the first unknown has position {@code a} and the second {@code b}. */
    long value(int a, int b) {
        return value(expression, a, b);
    }

    private long value(Expression e, int a, int b) {
        if (e instanceof Expression.Name name) {
            boolean first = unknowns.get(0).name().equals(name.name());
            return codes.of(unknowns.get(first ? 0 : 1).domain().get(first ? a : b));
        }
        if (!(e instanceof Call call)) {
            return e instanceof Expression.Text text ? codes.of(text.value()) : ((Expression.Constant) e).value();
        }
        List<Expression> operands = call.operands();
        if (call.operator() == Operator.IF || call.operator() == Operator.ELEMENT) {
            long first = value(operands.get(0), a, b);
            long index = call.operator() == Operator.IF ? bit(first == 0) : first;
            if (index < 0 || index >= operands.size() - 1) {
                throw new ArithmeticException("a look-up out of range");
            }
            return value(operands.get((int) index + 1), a, b);
        }
        List<Long> values = new ArrayList<>();
        for (Expression operand : operands) {
            values.add(value(operand, a, b));
        }
        if (values.isEmpty()) {
            throw new ArithmeticException("no operands");
        }
        return apply(call.operator(), values);
    }

    /** The model has checked that strings are only compared, and that nothing overflows. */
    private static long apply(Operator operator, List<Long> values) {
        long first = values.get(0);
        long last = values.get(values.size() - 1);
        return switch (operator) {
            case ADD, MULTIPLY -> {
                long result = first;
                for (long next : values.subList(1, values.size())) {
                    result = operator == Operator.ADD ? result + next : result * next;
                }
                yield result;
            }
            case SUBTRACT -> first - last;
            case DIVIDE -> first / last;
            case REMAINDER -> first % last;
            case NEGATE -> -first;
            case ABS -> Math.abs(first);
            case MIN -> Collections.min(values);
            case MAX -> Collections.max(values);
            case EQUAL, IN -> bit(values.lastIndexOf(first) > 0);
            case NOT_EQUAL, ALL_DIFFERENT -> bit(new HashSet<>(values).size() == values.size());
            case LESS -> bit(first < last);
            case LESS_OR_EQUAL -> bit(first <= last);
            case GREATER -> bit(first > last);
            case GREATER_OR_EQUAL -> bit(first >= last);
            case NOT -> bit(first == 0);
            case AND -> bit(!values.contains(0L));
            case OR -> bit(Collections.frequency(values, 0L) < values.size());
            case IMPLIES -> bit(first == 0 || last != 0);
            case IF, ELEMENT -> throw new IllegalArgumentException("a choice does not evaluate all its operands");
        };
    }

    private static long bit(boolean holds) {
        return holds ? 1 : 0;
    }
}
