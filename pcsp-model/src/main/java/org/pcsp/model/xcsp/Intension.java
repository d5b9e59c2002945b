package org.pcsp.model.xcsp;

import static org.pcsp.model.Expression.Operator.ABS;
import static org.pcsp.model.Expression.Operator.ADD;
import static org.pcsp.model.Expression.Operator.AND;
import static org.pcsp.model.Expression.Operator.EQUAL;
import static org.pcsp.model.Expression.Operator.GREATER_OR_EQUAL;
import static org.pcsp.model.Expression.Operator.LESS_OR_EQUAL;
import static org.pcsp.model.Expression.Operator.MULTIPLY;
import static org.pcsp.model.Expression.Operator.NOT;
import static org.pcsp.model.Expression.Operator.OR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.InputException;
import org.pcsp.model.text.Words;
import org.xcsp.common.Types.TypeExpr;
import org.xcsp.common.domains.Values.IntegerEntity;
import org.xcsp.common.predicates.XNode;
import org.xcsp.common.predicates.XNodeLeaf;
import org.xcsp.parser.entries.XVariables.XVar;

/** Translates XCSP3's functional expressions and conditions. */
final class Intension {
    private static final int HIGHEST_POWER = 60;

    private final Variables variables;

    Intension(Variables variables) {
        this.variables = variables;
    }

    Expression term(String token) {
        Object parsed;
        try {
            parsed = variables.parse(token);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | AssertionError e) {
            throw new InputException(Words.quote(token) + " is malformed or has an unknown operator", e);
        }
        return translated(parsed);
    }

    private Expression translated(Object parsed) {
        if (parsed instanceof XVar variable) {
            return new Expression.Name(variable.id);
        }
        if (parsed instanceof Long number) {
            return new Constant(number);
        }
        if (parsed instanceof String word) {
            return new Expression.Text(variables.symbol(word));
        }
        if (parsed instanceof XNodeLeaf<?> leaf && leaf.value != null) {
            return translated(leaf.value);
        }
        if (parsed instanceof XNode<?> node && node.sons != null) {
            return call(node);
        }
        throw new InputException("expected a variable, an integer or an expression, found " + Words.quote(parsed));
    }

    private List<Expression> operands(XNode<?> node) {
        return node.sons == null
                ? List.of()
                : Arrays.stream(node.sons).map(this::translated).toList();
    }

    private Expression call(XNode<?> node) {
        TypeExpr type = node.type;
        if (node.sons.length < type.arityMin || node.sons.length > type.arityMax) {
            throw new InputException("'" + type.lcname + "' cannot take " + node.sons.length + " operands");
        }
        if ((type == TypeExpr.IN || type == TypeExpr.NOTIN) && node.sons[1].type == TypeExpr.SET) {
            Expression among = among(translated(node.sons[0]), operands(node.sons[1]));
            return type == TypeExpr.IN ? among : new Call(NOT, among);
        }
        List<Expression> o = operands(node);
        return switch (type) {
            case NEG -> new Call(Operator.NEGATE, o);
            case ABS -> new Call(ABS, o);
            case SQR -> power(o.get(0), new Constant(2));
            case ADD -> new Call(ADD, o);
            case SUB -> new Call(Operator.SUBTRACT, o);
            case MUL -> new Call(MULTIPLY, o);
            case DIV -> new Call(Operator.DIVIDE, o);
            case MOD -> new Call(Operator.REMAINDER, o);
            case POW -> power(o.get(0), o.get(1));
            case DIST -> new Call(ABS, new Call(Operator.SUBTRACT, o));
            case MIN -> new Call(Operator.MIN, o);
            case MAX -> new Call(Operator.MAX, o);
            case LT, LE, GE, GT -> new Call(comparison(type.lcname), o);
            case NE -> new Call(o.size() == 2 ? Operator.NOT_EQUAL : Operator.ALL_DIFFERENT, o);
            case EQ -> joined(AND, chain(EQUAL, o));
            case NOT -> new Call(NOT, o);
            case AND -> new Call(AND, o);
            case OR -> new Call(OR, o);
            case IMP -> new Call(Operator.IMPLIES, o);
            case IFF -> joined(AND, chain(EQUAL, truths(o)));
            case XOR -> new Call(Operator.REMAINDER, new Call(ADD, truths(o)), new Constant(2));
            case IF -> choice(truths(o).get(0), o.get(1), o.get(2));
            default -> throw new InputException("the operator '" + type.lcname + "' is not supported here");
        };
    }

    private static Expression power(Expression base, Expression exponent) {
        if (!(exponent instanceof Constant times) || times.value() < 0 || times.value() > HIGHEST_POWER) {
            throw new InputException("'pow' is supported with a constant exponent from 0 to " + HIGHEST_POWER);
        }
        return new Call(MULTIPLY, Collections.nCopies((int) times.value(), base));
    }

    /** Both branches are computed, so a division in one must be harmless where the other is chosen. */
    private Expression choice(Expression condition, Expression then, Expression otherwise) {
        Expression not = new Call(NOT, condition);
        return new Call(
                ADD,
                new Call(MULTIPLY, condition, guarded(then, condition)),
                new Call(MULTIPLY, not, guarded(otherwise, not)));
    }

    /** Each divisor d becomes 1 + chosen * (d - 1). */
    private Expression guarded(Expression e, Expression chosen) {
        variables.spend(1);
        if (!(e instanceof Call call)) {
            return e;
        }
        List<Expression> operands = new ArrayList<>();
        call.operands().forEach(operand -> operands.add(guarded(operand, chosen)));
        boolean divides = call.operator() == Operator.DIVIDE || call.operator() == Operator.REMAINDER;
        if (divides && !(operands.get(1) instanceof Constant divisor && divisor.value() != 0)) {
            Expression less = new Call(ADD, operands.get(1), new Constant(-1));
            operands.set(1, new Call(ADD, new Constant(1), new Call(MULTIPLY, chosen, less)));
        }
        return new Call(call.operator(), operands);
    }

    private static List<Expression> truths(List<Expression> operands) {
        return operands.stream()
                .<Expression>map(operand -> new Call(Operator.NOT_EQUAL, operand, new Constant(0)))
                .toList();
    }

    Expression condition(Expression term, String token) {
        int comma = token.indexOf(',');
        if (comma < 0 || !token.startsWith("(") || !token.endsWith(")")) {
            throw new InputException("expected a condition such as (le,10), found " + Words.quote(token));
        }
        String operator = token.substring(1, comma).toLowerCase(Locale.ROOT);
        String operand = token.substring(comma + 1, token.length() - 1);
        if (!operator.equals("in") && !operator.equals("notin")) {
            return new Call(comparison(operator), term, term(operand));
        }
        Expression inside;
        if (operand.startsWith("{") && operand.endsWith("}")) {
            String members = operand.substring(1, operand.length() - 1).replace(',', ' ');
            inside = among(
                    term, variables.tokens(members).stream().map(this::term).toList());
        } else {
            IntegerEntity range = Values.range(operand);
            inside = between(term, range.smallest(), range.greatest());
        }
        return operator.equals("in") ? inside : new Call(NOT, inside);
    }

    static Operator comparison(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "lt", "strictlyincreasing" -> Operator.LESS;
            case "le", "increasing" -> LESS_OR_EQUAL;
            case "ge", "decreasing" -> GREATER_OR_EQUAL;
            case "gt", "strictlydecreasing" -> Operator.GREATER;
            case "eq" -> EQUAL;
            case "ne" -> Operator.NOT_EQUAL;
            default -> throw new InputException("the comparison " + Words.quote(name) + " is not supported");
        };
    }

    static Expression between(Expression term, long least, long most) {
        return new Call(
                AND,
                new Call(GREATER_OR_EQUAL, term, new Constant(least)),
                new Call(LESS_OR_EQUAL, term, new Constant(most)));
    }

    static Expression among(Expression term, List<Expression> values) {
        return joined(
                OR,
                values.stream()
                        .<Expression>map(value -> new Call(EQUAL, term, value))
                        .toList());
    }

    /** Compares each term with the next. */
    static List<Expression> chain(Operator comparison, List<Expression> terms) {
        List<Expression> links = new ArrayList<>();
        for (int at = 1; at < terms.size(); at++) {
            links.add(new Call(comparison, terms.get(at - 1), terms.get(at)));
        }
        return links;
    }

    private static Expression joined(Operator operator, List<Expression> operands) {
        return operands.size() == 1 ? operands.get(0) : new Call(operator, operands);
    }
}
