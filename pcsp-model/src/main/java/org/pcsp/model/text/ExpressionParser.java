package org.pcsp.model.text;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Name;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Expression.Text;
import org.pcsp.model.InputException;

/** Parses infix by recursive descent, one method for each level of precedence. Long sums stay flat. */
public final class ExpressionParser {
    static final List<String> KEYWORDS = List.of("not", "and", "or");
    private static final List<String> FUNCTIONS = List.of("abs", "min", "max", "allDifferent");
    private static final Operator[] COMPARISONS = {
        Operator.EQUAL,
        Operator.NOT_EQUAL,
        Operator.LESS_OR_EQUAL,
        Operator.GREATER_OR_EQUAL,
        Operator.LESS,
        Operator.GREATER
    };

    private final ExpressionScanner in;
    private final IdentityHashMap<Expression, Integer> offsets = new IdentityHashMap<>();
    private int nesting;

    public ExpressionParser(String text) {
        in = new ExpressionScanner(text);
    }

    public Expression parse() {
        Expression expression = implication();
        if (!in.atEnd()) {
            throw in.unexpected("an operator");
        }
        return expression;
    }

    /** An error that points at a part of what {@link #parse} gave. */
    public InputException error(Expression part, String cause) {
        return in.error(offsets.getOrDefault(part, 0), cause);
    }

    private Expression implication() {
        if (++nesting > Limits.NESTING) {
            throw in.error(in.offset(), "an expression may nest at most " + Limits.NESTING + " deep");
        }
        int start = in.offset();
        List<Expression> chain = new ArrayList<>();
        do {
            chain.add(junction(Operator.OR));
        } while (in.take("->"));
        Expression result = chain.get(chain.size() - 1);
        for (int at = chain.size() - 2; at >= 0; at--) {
            result = placed(start, new Call(Operator.IMPLIES, chain.get(at), result));
        }
        nesting--;
        return result;
    }

    private Expression junction(Operator operator) {
        int start = in.offset();
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(operator == Operator.OR ? junction(Operator.AND) : negation());
        } while (in.takeWord(ExpressionPrinter.symbol(operator)));
        return joined(start, operator, operands);
    }

    private Expression negation() {
        int start = in.offset();
        int count = 0;
        while (in.takeWord("not")) {
            count++;
        }
        return wrapped(start, Operator.NOT, count, comparison());
    }

    private Expression comparison() {
        Expression result = sum();
        for (int count = 0; ; count++) {
            int start = in.offset();
            int found = 0;
            while (found < COMPARISONS.length && !in.take(ExpressionPrinter.symbol(COMPARISONS[found]))) {
                found++;
            }
            if (found == COMPARISONS.length) {
                return result;
            }
            if (count > 0) {
                throw in.error(start, "comparisons do not chain; write a < b and b < c");
            }
            result = placed(start, new Call(COMPARISONS[found], result, sum()));
        }
    }

    private Expression sum() {
        int start = in.offset();
        List<Expression> terms = new ArrayList<>();
        terms.add(product());
        boolean minus = false;
        while (in.sees("+") || (in.sees("-") && !in.sees("->"))) {
            minus = !in.take("+") && in.take("-");
            terms.add(wrapped(in.offset(), Operator.NEGATE, minus ? 1 : 0, product()));
        }
        if (minus && terms.size() == 2) {
            Expression subtracted = ((Call) terms.get(1)).operands().get(0);
            return placed(start, new Call(Operator.SUBTRACT, terms.get(0), subtracted));
        }
        return joined(start, Operator.ADD, terms);
    }

    private Expression product() {
        int start = in.offset();
        List<Expression> factors = new ArrayList<>();
        factors.add(signed());
        while (in.sees("*") || in.sees("/") || in.sees("%")) {
            if (in.take("*")) {
                factors.add(signed());
                continue;
            }
            Operator operator = in.take("/") || !in.take("%") ? Operator.DIVIDE : Operator.REMAINDER;
            Expression dividend = joined(start, Operator.MULTIPLY, factors);
            factors.clear();
            factors.add(placed(start, new Call(operator, dividend, signed())));
        }
        return joined(start, Operator.MULTIPLY, factors);
    }

    private Expression signed() {
        int start = in.offset();
        int count = 0;
        while (!in.sees("->") && in.take("-")) {
            count++;
        }
        if (in.atDigit()) {
            long value = in.integer();
            Expression constant = placed(start, new Constant(count > 0 ? -value : value));
            return wrapped(start, Operator.NEGATE, count - 1, constant);
        }
        return wrapped(start, Operator.NEGATE, count, primary());
    }

    private Expression primary() {
        int start = in.offset();
        if (in.take("(")) {
            Expression inner = implication();
            in.expect(")");
            return inner;
        }
        if (in.sees("'")) {
            return placed(start, new Text(in.quoted()));
        }
        if (in.sees("`")) {
            return placed(start, new Name(in.quoted()));
        }
        String word = in.word();
        if (word.isEmpty() || KEYWORDS.contains(word)) {
            throw in.unexpected("a name, an integer, a 'string' or (");
        }
        in.take(word);
        return placed(start, in.take("(") ? call(start, word) : new Name(word));
    }

    private Expression call(int start, String function) {
        Operator operator =
                switch (function) {
                    case "abs" -> Operator.ABS;
                    case "min" -> Operator.MIN;
                    case "max" -> Operator.MAX;
                    case "allDifferent" -> Operator.ALL_DIFFERENT;
                    default -> throw in.error(start, Words.unknown("function", function, FUNCTIONS));
                };
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(implication());
        } while (in.take(","));
        in.expect(")");
        return new Call(operator, operands);
    }

    private Expression joined(int start, Operator operator, List<Expression> operands) {
        return operands.size() == 1 ? operands.get(0) : placed(start, new Call(operator, operands));
    }

    private Expression wrapped(int start, Operator operator, int times, Expression operand) {
        Expression result = operand;
        for (int count = 0; count < times; count++) {
            result = placed(start, new Call(operator, result));
        }
        return result;
    }

    private Expression placed(int offset, Expression expression) {
        offsets.put(expression, offset);
        return expression;
    }
}
