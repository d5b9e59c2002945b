package org.pcsp.solvers.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pcsp.model.Domain;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Formula;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.ValueCodes;

/** Evaluates an expression over a range of values for each unknown. */
public final class Intervals {
    public enum Truth {
        ALWAYS,
        NEVER,
        SOMETIMES
    }

    /** A subexpression, with a range that holds each value that it takes when its evaluation succeeds. */
    private static final class Node {
        final Operator operator;
        final Node[] operands;
        long low;
        long high;
        boolean mayFail;
        long hash;

        Node(Operator operator, Node... operands) {
            this.operator = operator;
            this.operands = operands;
        }

        void set(long least, long most) {
            low = least;
            high = most;
        }

        void setTruth(boolean always, boolean never) {
            set(always ? 1 : 0, never ? 0 : 1);
        }

        boolean isKnown() {
            return low == high && !mayFail;
        }

        boolean isTrue() {
            return low > 0 || high < 0;
        }

        boolean isFalse() {
            return low == 0 && high == 0;
        }
    }

    private final List<Unknown> scope;
    private final Map<String, Node> names = new HashMap<>();
    /** Strings are only compared, so they lie at the far end of the range. */
    private final ValueCodes codes = new ValueCodes(Long.MIN_VALUE + 1);

    private final List<Node> calls = new ArrayList<>();
    private final Node[] columns;
    /** The integers that stand for each column's values, listed at the first use. */
    private final long[][] values;

    private final Node root;
    private int size;

    public Intervals(Formula formula) {
        scope = formula.scope();
        columns = new Node[formula.scope().size()];
        values = new long[columns.length][0];
        for (int column = 0; column < columns.length; column++) {
            Unknown unknown = formula.scope().get(column);
            columns[column] = new Node(Operator.ADD);
            names.put(unknown.name(), columns[column]);
        }
        root = compile(formula.expression());
    }

    private Node compile(Expression expression) {
        size++;
        if (expression instanceof Expression.Name name) {
            return Objects.requireNonNull(names.get(name.name()));
        }
        if (expression instanceof Expression.Call call) {
            List<Node> operands = new ArrayList<>();
            gather(call, operands);
            if (operands.isEmpty()) {
                // A call of nothing, as XCSP3's set() and pow(x, 0) give, is its operator's identity.
                return compile(new Expression.Constant(
                        call.operator() == Operator.ADD || call.operator() == Operator.OR ? 0 : 1));
            }
            size += call.operator() == Operator.ALL_DIFFERENT ? operands.size() * (operands.size() / 2) : 0;
            Node node = new Node(call.operator(), operands.toArray(new Node[0]));
            calls.add(node);
            return node;
        }
        Node constant = new Node(Operator.ADD);
        long value = expression instanceof Expression.Constant number
                ? number.value()
                : codes.of(((Expression.Text) expression).value());
        constant.set(value, value);
        return constant;
    }

    /** Nested sums become one, so that equal partial sums leave equal residues. */
    private void gather(Expression.Call call, List<Node> operands) {
        for (Expression operand : call.operands()) {
            if (call.operator() == Operator.ADD
                    && operand instanceof Expression.Call inner
                    && inner.operator() == Operator.ADD) {
                gather(inner, operands);
            } else {
                operands.add(compile(operand));
            }
        }
    }

    /** The steps that one evaluation takes. */
    public int size() {
        return size;
    }

    public void clear(int column) {
        columns[column].set(Long.MAX_VALUE, Long.MIN_VALUE);
    }

    public void include(int column, int position) {
        Node node = columns[column];
        long value = value(column, position);
        node.set(Math.min(node.low, value), Math.max(node.high, value));
    }

    /** Lets a column range over some integers. */
    public void setRange(int column, long low, long high) {
        columns[column].set(low, high);
    }

    private long value(int column, int position) {
        if (values[column].length == 0) {
            Domain domain = scope.get(column).domain();
            values[column] = new long[domain.size()];
            for (int at = 0; at < domain.size(); at++) {
                values[column][at] = codes.of(domain.get(at));
            }
        }
        return values[column][position];
    }

    public Truth evaluate() {
        for (Node node : calls) {
            node.mayFail = false;
            for (Node operand : node.operands) {
                node.mayFail |= operand.mayFail;
            }
            try {
                bound(node, node.operands[0], node.operands[node.operands.length - 1]);
            } catch (ArithmeticException overflow) {
                node.set(Long.MIN_VALUE, Long.MAX_VALUE);
                node.mayFail = true;
            }
        }
        return root.isFalse() ? Truth.NEVER : root.isTrue() && !root.mayFail ? Truth.ALWAYS : Truth.SOMETIMES;
    }

    /** After {@link #evaluate}: a hash of the expression with its known parts folded. */
    public long residue(long seed) {
        for (Node node : calls) {
            long hash = seed;
            long sum = 0;
            for (Node operand : node.operands) {
                if (!operand.isKnown()) {
                    hash = Hash.of(hash + 1, operand.hash);
                } else if (node.operator == Operator.ADD) {
                    hash = Hash.of(hash + 2, 0);
                    sum += operand.low;
                } else {
                    hash = Hash.of(hash + 2, operand.low);
                }
            }
            node.hash = Hash.of(hash, sum);
        }
        return Hash.of(seed, root.hash);
    }

    private void bound(Node node, Node a, Node b) {
        switch (node.operator) {
            case ADD, MULTIPLY, MIN, MAX, AND, OR -> fold(node);
            case SUBTRACT -> node.set(Math.subtractExact(a.low, b.high), Math.subtractExact(a.high, b.low));
            case NEGATE -> node.set(Math.negateExact(a.high), Math.negateExact(a.low));
            case ABS -> node.set(Math.max(0, Math.max(a.low, Math.negateExact(a.high))), magnitude(a));
            case DIVIDE, REMAINDER -> divide(node, a, b);
            case EQUAL -> node.setTruth(areEqual(a, b), areApart(a, b));
            case NOT_EQUAL -> node.setTruth(areApart(a, b), areEqual(a, b));
            case LESS -> node.setTruth(a.high < b.low, a.low >= b.high);
            case LESS_OR_EQUAL -> node.setTruth(a.high <= b.low, a.low > b.high);
            case GREATER -> node.setTruth(a.low > b.high, a.high <= b.low);
            case GREATER_OR_EQUAL -> node.setTruth(a.low >= b.high, a.high < b.low);
            case NOT -> node.setTruth(a.isFalse(), a.isTrue());
            case IMPLIES -> node.setTruth(a.isFalse() || b.isTrue(), a.isTrue() && b.isFalse());
            case ALL_DIFFERENT -> compareAll(node);
            case IF -> hull(node, a.isFalse() ? 2 : 1, a.isTrue() ? 1 : 2);
            case IN -> search(node, a);
            case ELEMENT -> {
                int items = node.operands.length - 1;
                node.mayFail |= a.low < 0 || a.high >= items;
                hull(
                        node,
                        1 + (int) Math.min(items - 1, Math.max(0, a.low)),
                        1 + (int) Math.min(items - 1, Math.max(0, a.high)));
            }
        }
    }

    /** The range that holds those of some operands, ends included. */
    private static void hull(Node node, int first, int last) {
        node.set(node.operands[first].low, node.operands[first].high);
        for (int at = first + 1; at <= last; at++) {
            node.set(Math.min(node.low, node.operands[at].low), Math.max(node.high, node.operands[at].high));
        }
    }

    private static void search(Node node, Node sought) {
        boolean always = false;
        boolean never = true;
        for (int at = 1; at < node.operands.length; at++) {
            always |= areEqual(sought, node.operands[at]);
            never &= areApart(sought, node.operands[at]);
        }
        node.setTruth(always, never);
    }

    private static void fold(Node node) {
        Node first = node.operands[0];
        node.set(first.low, first.high);
        if (node.operator == Operator.AND || node.operator == Operator.OR) {
            node.setTruth(first.isTrue(), first.isFalse());
        }
        for (int at = 1; at < node.operands.length; at++) {
            Node next = node.operands[at];
            switch (node.operator) {
                case ADD -> node.set(Math.addExact(node.low, next.low), Math.addExact(node.high, next.high));
                case MIN -> node.set(Math.min(node.low, next.low), Math.min(node.high, next.high));
                case MAX -> node.set(Math.max(node.low, next.low), Math.max(node.high, next.high));
                case AND -> node.setTruth(node.isTrue() && next.isTrue(), node.isFalse() || next.isFalse());
                case OR -> node.setTruth(node.isTrue() || next.isTrue(), node.isFalse() && next.isFalse());
                default ->
                    span(
                            node,
                            Math.multiplyExact(node.low, next.low),
                            Math.multiplyExact(node.low, next.high),
                            Math.multiplyExact(node.high, next.low),
                            Math.multiplyExact(node.high, next.high));
            }
        }
    }

    private static void divide(Node node, Node a, Node b) {
        long most = magnitude(a);
        node.mayFail |= !b.isTrue();
        if (node.operator == Operator.DIVIDE && b.isTrue()) {
            span(node, a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high);
        } else if (node.operator == Operator.DIVIDE) {
            node.set(-most, most);
        } else if (a.low == a.high && b.low == b.high && b.isTrue()) {
            node.set(a.low % b.low, a.low % b.low);
        } else {
            most = Math.min(most, Math.max(0, magnitude(b) - 1));
            node.set(a.low < 0 ? -most : 0, a.high > 0 ? most : 0);
        }
    }

    private void compareAll(Node node) {
        boolean always = true;
        boolean never = false;
        for (int left = 0; left < node.operands.length && !never; left++) {
            for (int right = 0; right < left; right++) {
                always &= areApart(node.operands[left], node.operands[right]);
                never |= areEqual(node.operands[left], node.operands[right]);
            }
        }
        node.setTruth(always, never);
    }

    private static void span(Node node, long a, long b, long c, long d) {
        node.set(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    private static long magnitude(Node node) {
        return Math.max(Math.absExact(node.low), Math.absExact(node.high));
    }

    private static boolean areEqual(Node a, Node b) {
        return a.low == a.high && b.low == b.high && a.low == b.low;
    }

    private static boolean areApart(Node a, Node b) {
        return a.high < b.low || b.high < a.low;
    }
}
