package org.pcsp.solvers.dynamic.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcsp.solvers.dynamic.terms.Term.Kind;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** Makes terms in a normal form, each once (hash consing), and folds those that their intervals decide. */
public final class Terms {
    static final long[] NO_DATA = {};

    /** Leaves room for sums of thousands of values, so that no later arithmetic overflows. */
    private static final long LARGEST = 1L << 48;

    private static final Term[] NO_OPERANDS = {};

    public final Meter meter;

    private final Map<Term, Term> known = new HashMap<>();
    private final List<Term> all = new ArrayList<>();
    private final long[] hull = new long[2];
    private long[] mins = new long[64];
    private long[] maxs = new long[64];

    public Terms(Meter meter) {
        this.meter = meter;
    }

    /** One more than the greatest id. */
    public int count() {
        return all.size();
    }

    /** The terms below some roots, the roots included, each after its operands. */
    public Term[] below(List<Term> roots) {
        boolean[] seen = new boolean[count()];
        IntList found = new IntList();
        for (Term root : roots) {
            if (!seen[root.id]) {
                seen[root.id] = true;
                found.add(root.id);
            }
        }
        for (int next = 0; next < found.size(); next++) {
            for (Term operand : all.get(found.get(next)).operands) {
                if (!seen[operand.id]) {
                    seen[operand.id] = true;
                    found.add(operand.id);
                }
            }
        }
        meter.tick(found.size());
        int[] ids = found.toArray();
        Arrays.sort(ids);
        Term[] sorted = new Term[ids.length];
        for (int at = 0; at < ids.length; at++) {
            sorted[at] = all.get(ids[at]);
        }
        return sorted;
    }

    /** The term just as it is described, unless its value is known. */
    public Term make(Kind kind, long[] data, long constant, Term... operands) {
        meter.tick(8 + operands.length);
        Term term = new Term(kind, operands, data, constant);
        Term old = known.get(term);
        if (old != null) {
            return old;
        }
        term.hull(mins, maxs, hull);
        if (hull[0] == hull[1] && !term.isConstant()) {
            return constant(hull[0]);
        }
        term.min = times(hull[0], 1);
        term.max = times(hull[1], 1);
        term.id = all.size();
        if (term.id == mins.length) {
            mins = Arrays.copyOf(mins, 2 * term.id);
            maxs = Arrays.copyOf(maxs, 2 * term.id);
        }
        mins[term.id] = term.min;
        maxs[term.id] = term.max;
        all.add(term);
        known.put(term, term);
        return term;
    }

    /** A term like another, on other operands. */
    public Term like(Term term, Term[] operands) {
        return switch (term.kind) {
            case LINEAR -> {
                LinearSum sum = sum().plus(term.constant);
                for (int at = 0; at < operands.length; at++) {
                    sum.plus(term.data[at], operands[at]);
                }
                yield sum.term();
            }
            case NAMED -> named(operands[0]);
            case PRODUCT -> product(operands[0], operands[1]);
            case MIN, MAX -> extreme(term.kind, Arrays.asList(operands));
            case NONPOSITIVE, ZERO -> compare(term.kind, operands[0]);
            case CHOICE -> choice(operands[0], operands[1], operands[2]);
            default -> make(term.kind, term.data, term.constant, operands);
        };
    }

    public Term constant(long value) {
        return make(Kind.LINEAR, NO_DATA, value, NO_OPERANDS);
    }

    public Term of(Leaf leaf) {
        return make(Kind.LEAF, new long[] {leaf.value(0), leaf.value(leaf.size() - 1)}, leaf.number, NO_OPERANDS);
    }

    public LinearSum sum() {
        return new LinearSum(this);
    }

    public Term named(Term term) {
        return term.kind == Kind.LINEAR && term.operands.length > 1 ? make(Kind.NAMED, NO_DATA, 0, term) : term;
    }

    public Term product(Term a, Term b) {
        if (a.isConstant() || b.isConstant()) {
            return (a.isConstant() ? sum().plus(a.constant, b) : sum().plus(b.constant, a)).term();
        }
        return a.id <= b.id ? make(Kind.PRODUCT, NO_DATA, 0, a, b) : make(Kind.PRODUCT, NO_DATA, 0, b, a);
    }

    public Term choice(Term condition, Term then, Term otherwise) {
        if (condition.isConstant() || then.equals(otherwise)) {
            return condition.min == 1 ? then : otherwise;
        }
        return make(Kind.CHOICE, NO_DATA, 0, condition, then, otherwise);
    }

    public Term lookup(Term index, long first, long[] values) {
        return make(Kind.LOOKUP, values, first, index);
    }

    /** Whether a is at most b plus a margin. */
    public Term atMost(Term a, Term b, long margin) {
        return compare(
                Kind.NONPOSITIVE, sum().plus(1, a).plus(-1, b).plus(-margin).term());
    }

    public Term equal(Term a, Term b) {
        return compare(Kind.ZERO, sum().plus(1, a).plus(-1, b).term());
    }

    /** Compares with 0. An equation starts positive, so that it is the same term from either side. */
    public Term compare(Kind kind, Term term) {
        boolean negate = kind == Kind.ZERO && term.kind == Kind.LINEAR && !term.isConstant() && term.data[0] < 0;
        return make(kind, NO_DATA, 0, negate ? sum().plus(-1, term).term() : term);
    }

    /** 1 for any value but 0. */
    public Term truth(Term term) {
        return term.isBoolean() ? term : not(compare(Kind.ZERO, term));
    }

    /** The negation of a Boolean term. */
    public Term not(Term term) {
        if (term.kind == Kind.NONPOSITIVE) {
            return atMost(constant(1), term.operands[0], 0);
        }
        if (term.kind == Kind.MIN || term.kind == Kind.MAX) {
            List<Term> negated = new ArrayList<>();
            for (Term operand : term.operands) {
                negated.add(
                        operand.isBoolean() && operand.kind != Kind.MIN && operand.kind != Kind.MAX
                                ? not(operand)
                                : sum().plus(1).plus(-1, operand).term());
            }
            return extreme(term.kind == Kind.MIN ? Kind.MAX : Kind.MIN, negated);
        }
        return sum().plus(1).plus(-1, term).term();
    }

    public Term and(List<Term> operands) {
        return operands.isEmpty() ? constant(1) : extreme(Kind.MIN, operands);
    }

    public Term or(List<Term> operands) {
        return operands.isEmpty() ? constant(0) : extreme(Kind.MAX, operands);
    }

    /** The least or the greatest of some terms, without those that can never be it alone. */
    public Term extreme(Kind kind, List<Term> operands) {
        Set<Term> flat = new LinkedHashSet<>();
        for (Term operand : operands) {
            // A shared chain of maxima over numbers stays a chain: flattened, it would be quadratic.
            flat.addAll(
                    operand.kind == kind && operand.isBoolean() ? Arrays.asList(operand.operands) : List.of(operand));
        }
        Term surest = flat.iterator().next();
        for (Term operand : flat) {
            surest = (kind == Kind.MAX ? operand.min > surest.min : operand.max < surest.max) ? operand : surest;
        }
        int[] ids = new int[flat.size()];
        int kept = 0;
        for (Term operand : flat) {
            if (kind == Kind.MAX ? operand.max > surest.min : operand.min < surest.max) {
                ids[kept++] = operand.id;
            }
        }
        boolean reached = false;
        for (int at = 0; at < kept; at++) {
            Term operand = all.get(ids[at]);
            reached |= kind == Kind.MAX ? operand.min == surest.min : operand.max == surest.max;
        }
        if (!reached) {
            ids[kept++] = surest.id;
        }
        Arrays.sort(ids, 0, kept);
        Term[] sorted = new Term[kept];
        for (int at = 0; at < kept; at++) {
            sorted[at] = all.get(ids[at]);
        }
        return kept == 1 ? sorted[0] : make(kind, NO_DATA, 0, sorted);
    }

    /** A product that is known to be small enough. */
    static long times(long a, long b) {
        if (Math.abs((double) a * (double) b) > LARGEST) {
            throw new Intractable("numbers beyond 2^48");
        }
        return a * b;
    }
}
