package org.pcsp.model;

import java.util.List;

/**
 * The tree of an expression. Truth is 1 and falsehood 0, and any integer but 0 counts as true. Strings can only be
 * compared for equality.
 */
public sealed interface Expression {
    /** An integer. */
    record Constant(long value) implements Expression {}

    /** A quoted string. */
    record Text(String value) implements Expression {}

    /** The value of a variable or a parameter. */
    record Name(String name) implements Expression {}

    /** An operator with its operands. */
    record Call(Operator operator, List<Expression> operands) implements Expression {
        public Call {
            operands = List.copyOf(operands);
        }

        public Call(Operator operator, Expression... operands) {
            this(operator, List.of(operands));
        }
    }

    /** ADD, MULTIPLY, AND, OR, MIN, MAX and ALL_DIFFERENT take any number of operands. */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        NEGATE,
        ABS,
        MIN,
        MAX,
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL,
        NOT,
        AND,
        OR,
        IMPLIES,
        ALL_DIFFERENT
    }
}
