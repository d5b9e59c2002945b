package org.pcsp.solvers.lcg;

import static org.pcsp.solvers.lcg.BoundLiteral.FALSE;
import static org.pcsp.solvers.lcg.BoundLiteral.TRUE;
import static org.pcsp.solvers.lcg.BoundLiteral.not;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** States relations between linear forms as literals, clauses and propagators. Equal relations share one literal. */
final class Relations {
    /** Up to this size a domain is worth a literal for each value, which propagates holes as well as bounds. */
    private static final int SMALL_DOMAIN = 64;

    /** Past this many clauses, equalities make do with bounds. */
    private static final int MOST_CLAUSES = 2_000_000;

    final Inference engine;
    final BoundTrail trail;

    /** The values of the variables with holes. */
    private final Map<Integer, long[]> sparse = new HashMap<>();

    private final Map<LinearForm, Long> inequalities = new HashMap<>();
    private final Map<LinearForm, Long> equalities = new HashMap<>();
    private final Map<LinearForm, LinearForm> named = new HashMap<>();
    private final Map<Long, LinearForm> indicators = new HashMap<>();

    Relations(Inference engine) {
        this.engine = engine;
        trail = engine.trail;
    }

    LinearForm variable(long least, long most) {
        return least == most ? LinearForm.constant(least) : LinearForm.of(engine.variable(least, most));
    }

    /** A variable with these sorted values. */
    LinearForm variable(long[] values) {
        LinearForm variable = variable(values[0], values[values.length - 1]);
        if (values[values.length - 1] - values[0] >= values.length) {
            sparse.put(variable.view(0), values);
            restrict(variable, values);
        }
        return variable;
    }

    /** Leaves a form only these sorted values. */
    void restrict(LinearForm form, long[] values) {
        for (int at = 0; at <= values.length; at++) {
            if (at == 0 || at == values.length || values[at - 1] + 1 < values[at]) {
                engine.clause(
                        at == 0 ? FALSE : atMost(form, values[at - 1]),
                        at == values.length ? FALSE : not(atMost(form, values[at] - 1)));
            }
        }
    }

    long newLiteral() {
        return BoundLiteral.of(engine.variable(0, 1), 1);
    }

    /** The most values that a form of at most one variable can take. */
    long size(LinearForm form) {
        return form.size() == 0 ? 1 : size(form.view(0));
    }

    private long size(int view) {
        long[] values = sparse.get(view & ~1);
        return Math.min(trail.upper(view) - trail.lower(view) + 1, values == null ? Long.MAX_VALUE : values.length);
    }

    /** The values of a form of at most one variable. */
    long[] values(LinearForm form) {
        if (form.size() == 0) {
            return new long[] {form.constant()};
        }
        int view = form.view(0);
        long[] listed = sparse.get(view & ~1);
        LongStream values = listed == null || size(view) < listed.length
                ? LongStream.rangeClosed(trail.lower(view), trail.upper(view))
                : Arrays.stream(listed).map(value -> view % 2 == 0 ? value : -value);
        return values.map(value -> value * form.weight(0) + form.constant()).toArray();
    }

    /** The same quantity as a constant, or as one view plus a constant. */
    LinearForm named(LinearForm form) {
        if (form.size() == 0 || (form.size() == 1 && form.weight(0) == 1)) {
            return form;
        }
        return named.computeIfAbsent(form, unseen -> {
            LinearForm variable = variable(form.lower(trail), form.upper(trail));
            implyZero(TRUE, form.minus(variable));
            return variable;
        });
    }

    /** The same quantity as one view. */
    int view(LinearForm form) {
        if (form.size() == 1 && form.weight(0) == 1 && form.constant() == 0) {
            return form.view(0);
        }
        int view = engine.variable(form.lower(trail), form.upper(trail));
        implyZero(TRUE, form.minus(LinearForm.of(view)));
        return view;
    }

    /** 1 if the literal holds, and otherwise 0. */
    LinearForm indicator(long literal) {
        int view = BoundLiteral.view(literal);
        if (trail.isTrue(literal) || trail.isFalse(literal)) {
            return LinearForm.constant(trail.isTrue(literal) ? 1 : 0);
        }
        // Far from 0, the offset could overflow when the indicator is scaled.
        if (trail.upper(view) - trail.lower(view) == 1 && Math.abs(trail.lower(view)) <= SMALL_DOMAIN) {
            return LinearForm.of(view).plus(-trail.lower(view));
        }
        return indicators.computeIfAbsent(literal, unseen -> {
            long copy = newLiteral();
            engine.clause(not(copy), literal);
            engine.clause(copy, not(literal));
            return LinearForm.of(BoundLiteral.view(copy));
        });
    }

    long atMost(LinearForm form, long limit) {
        if (form.upper(trail) <= limit || form.lower(trail) > limit) {
            return form.upper(trail) <= limit ? TRUE : FALSE;
        }
        if (form.size() == 1) {
            return BoundLiteral.of(form.view(0) ^ 1, -Math.floorDiv(limit - form.constant(), form.weight(0)));
        }
        if (form.view(0) % 2 == 1) {
            return not(atMost(form.times(-1), -limit - 1));
        }
        return inequalities.computeIfAbsent(form.plus(-limit), excess -> {
            long literal = newLiteral();
            implyAtMostZero(literal, excess);
            implyAtMostZero(not(literal), excess.times(-1).plus(1));
            return literal;
        });
    }

    void implyAtMostZero(long guard, LinearForm form) {
        if (form.size() < 2 || form.upper(trail) <= 0 || form.lower(trail) > 0) {
            engine.clause(not(guard), atMost(form, 0));
        } else if (!trail.isFalse(guard)) {
            engine.add(new LinearBound(trail, guard, form));
        }
    }

    long equal(LinearForm form, long value) {
        long lower = form.lower(trail);
        if (value <= lower || value >= form.upper(trail)) {
            return value == lower
                    ? atMost(form, value)
                    : value == form.upper(trail) ? not(atMost(form, value - 1)) : FALSE;
        }
        LinearForm zero = form.plus(-value).times(form.view(0) % 2 == 0 ? 1 : -1);
        if (zero.size() == 1) {
            long[] listed = sparse.get(zero.view(0));
            long wanted = -zero.constant() / zero.weight(0);
            if (zero.constant() % zero.weight(0) != 0 || (listed != null && Arrays.binarySearch(listed, wanted) < 0)) {
                return FALSE;
            }
            zero = LinearForm.of(zero.view(0)).plus(-wanted);
        }
        Long known = equalities.get(zero);
        if (known != null) {
            return known;
        }
        long literal = newLiteral();
        equalities.put(zero, literal);
        if (zero.size() == 1) {
            engine.clause(not(literal), atMost(zero, 0));
            engine.clause(not(literal), not(atMost(zero, -1)));
            engine.clause(literal, not(atMost(zero, 0)), atMost(zero, -1));
        } else {
            implyZero(literal, zero);
            implyNotZero(not(literal), zero);
        }
        return literal;
    }

    void implyZero(long guard, LinearForm form) {
        if (form.size() < 2) {
            engine.clause(not(guard), equal(form, 0));
        } else if (isSmallPair(form)) {
            byValue(form, 0, (here, there) -> engine.clause(not(guard), not(here), there));
            byValue(form, 1, (here, there) -> engine.clause(not(guard), not(here), there));
        } else {
            implyAtMostZero(guard, form);
            implyAtMostZero(guard, form.times(-1));
        }
    }

    void implyNotZero(long guard, LinearForm form) {
        if (form.size() < 2) {
            engine.clause(not(guard), not(equal(form, 0)));
        } else if (isSmallPair(form)) {
            byValue(form, 0, (here, there) -> engine.clause(not(guard), not(here), not(there)));
        } else {
            engine.clause(not(guard), atMost(form, -1), not(atMost(form, 0)));
        }
    }

    private boolean isSmallPair(LinearForm form) {
        return form.size() == 2
                && Math.max(size(form.view(0)), size(form.view(1))) <= SMALL_DOMAIN
                && engine.clauses() < MOST_CLAUSES;
    }

    private interface LiteralPair {
        void accept(long here, long there);
    }

    /** Gives each value of one variable, with the value of the other that makes the form 0. */
    private void byValue(LinearForm form, int side, LiteralPair pair) {
        LinearForm own = LinearForm.of(form.view(side)).times(form.weight(side));
        LinearForm rest = form.minus(own);
        for (long value : values(own)) {
            pair.accept(equal(own, value), equal(rest, -value));
        }
    }

    long all(long... literals) {
        long[] open = Arrays.stream(literals)
                .filter(literal -> !trail.isTrue(literal))
                .distinct()
                .toArray();
        if (Arrays.stream(open).anyMatch(trail::isFalse)) {
            return FALSE;
        }
        if (open.length < 2) {
            return open.length == 0 ? TRUE : open[0];
        }
        long conjunction = newLiteral();
        long[] clause = Arrays.copyOf(negated(open), open.length + 1);
        clause[open.length] = conjunction;
        engine.clause(clause);
        for (long literal : open) {
            engine.clause(not(conjunction), literal);
        }
        return conjunction;
    }

    long any(long... literals) {
        return not(all(negated(literals)));
    }

    static long[] negated(long[] literals) {
        return Arrays.stream(literals).map(BoundLiteral::not).toArray();
    }
}
