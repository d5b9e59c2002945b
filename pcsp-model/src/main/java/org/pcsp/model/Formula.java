package org.pcsp.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;

/**
 * A constraint given as an expression. Division rounds toward zero. A tuple whose evaluation divides by zero is not
 * allowed; {@code and}, {@code or} and {@code ->} evaluate from the left and only as far as they need.
 */
public final class Formula extends Constraint {
    private final Expression expression;
    private final Map<String, Integer> columns = new HashMap<>();

    Formula(String name, List<Unknown> scope, Expression expression, @Nullable Formula uncertain) {
        super(name, scope, uncertain);
        this.expression = expression;
        for (Unknown unknown : scope) {
            columns.put(unknown.name(), columns.size());
        }
    }

    public Expression expression() {
        return expression;
    }

    @Override
    public boolean allows(int[] tuple) {
        try {
            return number(expression, tuple) != 0;
        } catch (ArithmeticException divisionByZero) {
            return false;
        }
    }

    private long number(Expression e, int[] tuple) {
        return (Long) value(e, tuple);
    }

    private Object value(Expression e, int[] tuple) {
        if (e instanceof Expression.Constant constant) {
            return constant.value();
        }
        if (e instanceof Expression.Text text) {
            return text.value();
        }
        if (e instanceof Expression.Name name) {
            int column = Objects.requireNonNull(columns.get(name.name()));
            return scope().get(column).domain().get(tuple[column]);
        }
        return call((Call) e, tuple);
    }

    private long call(Call call, int[] t) {
        List<Expression> o = call.operands();
        return switch (call.operator()) {
            case ADD -> o.stream().mapToLong(e -> number(e, t)).sum();
            case MULTIPLY -> o.stream().mapToLong(e -> number(e, t)).reduce(1, (a, b) -> a * b);
            case MIN -> o.stream().mapToLong(e -> number(e, t)).min().orElseThrow();
            case MAX -> o.stream().mapToLong(e -> number(e, t)).max().orElseThrow();
            case SUBTRACT -> number(o.get(0), t) - number(o.get(1), t);
            case DIVIDE -> number(o.get(0), t) / number(o.get(1), t);
            case REMAINDER -> number(o.get(0), t) % number(o.get(1), t);
            case NEGATE -> -number(o.get(0), t);
            case ABS -> Math.abs(number(o.get(0), t));
            case EQUAL -> truth(value(o.get(0), t).equals(value(o.get(1), t)));
            case NOT_EQUAL -> truth(!value(o.get(0), t).equals(value(o.get(1), t)));
            case LESS -> truth(number(o.get(0), t) < number(o.get(1), t));
            case LESS_OR_EQUAL -> truth(number(o.get(0), t) <= number(o.get(1), t));
            case GREATER -> truth(number(o.get(0), t) > number(o.get(1), t));
            case GREATER_OR_EQUAL -> truth(number(o.get(0), t) >= number(o.get(1), t));
            case NOT -> truth(number(o.get(0), t) == 0);
            case AND -> truth(o.stream().allMatch(e -> number(e, t) != 0));
            case OR -> truth(o.stream().anyMatch(e -> number(e, t) != 0));
            case IMPLIES -> truth(number(o.get(0), t) == 0 || number(o.get(1), t) != 0);
            case ALL_DIFFERENT -> {
                Set<Object> seen = new HashSet<>();
                o.forEach(e -> seen.add(value(e, t)));
                yield truth(seen.size() == o.size());
            }
        };
    }

    private static long truth(boolean holds) {
        return holds ? 1 : 0;
    }

    @Override
    Formula guardedBy(Parameter relevance, List<Unknown> widerScope) {
        Expression applies =
                new Call(Operator.EQUAL, new Expression.Name(relevance.name()), new Expression.Text("applies"));
        return new Formula(name(), widerScope, new Call(Operator.IMPLIES, applies, expression), this);
    }
}
