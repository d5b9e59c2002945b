package org.pcsp.solvers.lcg;

import static org.pcsp.solvers.lcg.BoundLiteral.FALSE;
import static org.pcsp.solvers.lcg.BoundLiteral.TRUE;
import static org.pcsp.solvers.lcg.BoundLiteral.not;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;
import org.pcsp.solvers.support.ValueCodes;

/**
 * Turns expressions into linear forms and literals. Every function is made total, so that it constrains nothing, and
 * {@link #defined} tells apart the tuples in which an expression divides by zero or looks up out of range.
 */
final class Linearisation {
    /** The largest integer that is taken. A bound literal holds the difference of two, and of two strings' codes. */
    private static final long LIMIT = 1L << 36;

    /** Strings are numbered from here, where no integer of the problem reaches. */
    static final long FIRST_STRING = 2 * LIMIT;

    private final Relations relations;
    private final Arithmetic arithmetic;
    private final Map<String, LinearForm> forms = new HashMap<>();
    private final Map<String, Long> definedness = new HashMap<>();
    private final ValueCodes codes = new ValueCodes(FIRST_STRING);
    private final IdentityHashMap<Expression, LinearForm> terms = new IdentityHashMap<>();
    private final IdentityHashMap<Expression, Long> truths = new IdentityHashMap<>();

    Linearisation(Relations relations) {
        this.relations = relations;
        arithmetic = new Arithmetic(relations);
    }

    void bind(String name, LinearForm form, long defined) {
        forms.put(name, form);
        definedness.put(name, defined);
    }

    LinearForm form(String name) {
        return Objects.requireNonNull(forms.get(name));
    }

    /** Makes the expression true wherever it is defined. */
    void require(Expression e) {
        if (!(e instanceof Call call)) {
            relations.engine.clause(truth(e));
            return;
        }
        List<Expression> o = call.operands();
        switch (call.operator()) {
            case AND -> o.forEach(this::require);
            case OR -> relations.engine.clause(truths(o));
            case IMPLIES -> relations.engine.clause(not(truth(o.get(0))), truth(o.get(1)));
            case EQUAL -> relations.implyZero(TRUE, difference(o.get(0), o.get(1)));
            case NOT_EQUAL -> relations.implyNotZero(TRUE, difference(o.get(0), o.get(1)));
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> relations.implyAtMostZero(TRUE, excess(call));
            case ALL_DIFFERENT -> new TableClauses(relations).allDifferent(terms(o));
            default -> relations.engine.clause(truth(e));
        }
    }

    LinearForm term(Expression e) {
        if (e instanceof Call call) {
            LinearForm form = terms.get(e);
            if (form == null) {
                relations.engine.meter.tick(8L * call.operands().size());
                form = isPredicate(call) ? relations.indicator(truth(call)) : function(call);
                terms.put(e, form);
            }
            return form;
        }
        if (e instanceof Expression.Name name) {
            return form(name.name());
        }
        return LinearForm.constant(
                e instanceof Expression.Constant number ? code(number.value()) : code(((Expression.Text) e).value()));
    }

    long code(Object value) {
        limit(value instanceof Long number ? (double) number : 0);
        return codes.of(value);
    }

    LinearForm sum(List<LinearForm> terms) {
        LinearForm sum = LinearForm.sum(terms);
        limit(sum.magnitude(relations.trail));
        return sum;
    }

    LinearForm product(LinearForm a, LinearForm b) {
        limit(a.magnitude(relations.trail) * b.magnitude(relations.trail));
        return arithmetic.product(a, b, LIMIT);
    }

    /** Only the model's own numbers, sums and products can be larger than what came before them. */
    private void limit(double number) {
        if (Math.abs(number) > LIMIT) {
            throw relations.engine.meter.owner().stop("gave up: its numbers, as integers, must stay within 2^36");
        }
    }

    private static boolean isPredicate(Call call) {
        return switch (call.operator()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, ABS, MIN, MAX, IF, ELEMENT -> false;
            default -> true;
        };
    }

    private LinearForm function(Call call) {
        List<Expression> o = call.operands();
        return switch (call.operator()) {
            case ADD -> sum(terms(o));
            case SUBTRACT -> sum(List.of(term(o.get(0)), term(o.get(1)).times(-1)));
            case NEGATE -> term(o.get(0)).times(-1);
            case MULTIPLY -> terms(o).stream().reduce(LinearForm.constant(1), this::product);
            case DIVIDE -> arithmetic.division(term(o.get(0)), term(o.get(1))).get(0);
            case REMAINDER ->
                arithmetic.division(term(o.get(0)), term(o.get(1))).get(1);
            case ABS -> arithmetic.absolute(term(o.get(0)));
            case MIN -> arithmetic.minimum(terms(o));
            case MAX -> arithmetic.maximum(terms(o));
            case IF -> arithmetic.choice(truth(o.get(0)), term(o.get(1)), term(o.get(2)));
            default ->
                o.size() == 1
                        ? LinearForm.constant(0)
                        : arithmetic.choice(selectors(call), terms(o.subList(1, o.size())));
        };
    }

    /** An index out of range selects the nearest item. */
    private long[] selectors(Call element) {
        LinearForm index = relations.named(term(element.operands().get(0)));
        long[] selectors = new long[element.operands().size() - 1];
        int last = selectors.length - 1;
        Arrays.setAll(
                selectors,
                at -> at == 0
                        ? relations.atMost(index, 0)
                        : at == last ? not(relations.atMost(index, last - 1)) : relations.equal(index, at));
        return last == 0 ? new long[] {TRUE} : selectors;
    }

    private long truth(Expression e) {
        if (!(e instanceof Call call) || !isPredicate(call)) {
            return not(relations.equal(term(e), 0));
        }
        Long literal = truths.get(e);
        if (literal == null) {
            literal = predicate(call);
            truths.put(e, literal);
        }
        return literal;
    }

    private long predicate(Call call) {
        List<Expression> o = call.operands();
        return switch (call.operator()) {
            case NOT -> not(truth(o.get(0)));
            case AND -> relations.all(truths(o));
            case OR -> relations.any(truths(o));
            case IMPLIES -> relations.any(not(truth(o.get(0))), truth(o.get(1)));
            case EQUAL -> equal(o.get(0), o.get(1));
            case NOT_EQUAL -> not(equal(o.get(0), o.get(1)));
            case IN ->
                relations.any(o.stream()
                        .skip(1)
                        .mapToLong(item -> equal(o.get(0), item))
                        .toArray());
            case ALL_DIFFERENT -> {
                LongStream.Builder clashes = LongStream.builder();
                for (int a = 0; a < o.size(); a++) {
                    for (int b = 0; b < a; b++) {
                        clashes.add(equal(o.get(a), o.get(b)));
                    }
                }
                yield not(relations.any(clashes.build().toArray()));
            }
            default -> relations.atMost(excess(call), 0);
        };
    }

    /** The form that is at most 0 just when the comparison holds. */
    private LinearForm excess(Call comparison) {
        Operator operator = comparison.operator();
        int low = operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL ? 0 : 1;
        return difference(comparison.operands().get(low), comparison.operands().get(1 - low))
                .plus(operator == Operator.LESS || operator == Operator.GREATER ? 1 : 0);
    }

    long defined(Expression e) {
        if (!(e instanceof Call call)) {
            return e instanceof Expression.Name name ? Objects.requireNonNull(definedness.get(name.name())) : TRUE;
        }
        List<Expression> o = call.operands();
        long[] needs = o.stream().mapToLong(this::defined).toArray();
        boolean total = Arrays.stream(needs).allMatch(need -> need == TRUE);
        switch (call.operator()) {
            case DIVIDE, REMAINDER -> needs[1] = relations.all(needs[1], truth(o.get(1)));
            case ELEMENT -> {
                LinearForm index = relations.named(term(o.get(0)));
                needs[0] = relations.all(
                        needs[0], not(relations.atMost(index, -1)), relations.atMost(index, o.size() - 2));
                long[] selectors = total ? new long[0] : selectors(call);
                for (int at = 0; at < selectors.length; at++) {
                    needs[at + 1] = relations.any(needs[at + 1], not(selectors[at]));
                }
            }
            case IF -> {
                needs[1] = total ? TRUE : relations.any(needs[1], not(truth(o.get(0))));
                needs[2] = total ? TRUE : relations.any(needs[2], truth(o.get(0)));
            }
            case AND, OR, IMPLIES -> {
                // These stop at the first operand that settles them.
                long settled = FALSE;
                for (int at = 1; !total && at < needs.length; at++) {
                    long before = truth(o.get(at - 1));
                    settled = relations.any(settled, call.operator() == Operator.OR ? before : not(before));
                    needs[at] = relations.any(needs[at], settled);
                }
            }
            default -> {}
        }
        return relations.all(needs);
    }

    /** The value where it is defined, and the fallback elsewhere. */
    LinearForm orElse(Expression e, long fallback) {
        return arithmetic.choice(defined(e), term(e), LinearForm.constant(fallback));
    }

    private long equal(Expression a, Expression b) {
        return relations.equal(difference(a, b), 0);
    }

    private LinearForm difference(Expression a, Expression b) {
        return term(a).minus(term(b));
    }

    private List<LinearForm> terms(List<Expression> operands) {
        return operands.stream().map(this::term).toList();
    }

    private long[] truths(List<Expression> operands) {
        return operands.stream().mapToLong(this::truth).toArray();
    }
}
