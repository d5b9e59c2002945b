package org.pcsp.solvers.dynamic.terms;

import java.util.Collection;
import org.pcsp.solvers.dynamic.terms.Term.Kind;

/**
 * For each term, an interval that holds its value in every assignment that satisfies the constraints. They come from
 * passes up and down the graph, as in the hull consistency algorithm HC4.
 */
public final class TermBounds {
    private static final int MOST_PASSES = 8;

    private final long[] min;
    private final long[] max;
    private final long[] hull = new long[2];
    private boolean changed = true;
    private boolean empty;

    /** Takes the terms of a graph, each after its operands. */
    public TermBounds(Terms terms, Term[] graph, Collection<Term> constraints) {
        min = new long[terms.count() + 1];
        max = new long[terms.count() + 1];
        for (Term term : graph) {
            min[term.id] = term.min;
            max[term.id] = term.max;
        }
        for (Term constraint : constraints) {
            narrow(constraint, 1, 1);
        }
        for (int pass = 0; pass < MOST_PASSES && changed && !empty; pass++) {
            changed = false;
            for (int at = graph.length - 1; at >= 0 && !empty; at--) {
                terms.meter.tick(4 + graph[at].operands.length);
                narrowOperands(graph[at]);
            }
            for (int at = 0; at < graph.length && !empty; at++) {
                long[] reach = reach(graph[at]);
                narrow(graph[at], reach[0], reach[1]);
            }
        }
    }

    /** Whether no assignment satisfies the constraints. The intervals then mean nothing. */
    public boolean isEmpty() {
        return empty;
    }

    public long min(Term term) {
        return min[term.id];
    }

    public long max(Term term) {
        return max[term.id];
    }

    /** The least and the greatest value while the operands are in their intervals; valid until the next call. */
    public long[] reach(Term term) {
        term.hull(min, max, hull);
        return hull;
    }

    public static long ceilDiv(long a, long b) {
        return -Math.floorDiv(-a, b);
    }

    private void narrow(Term term, long low, long high) {
        if (low > max[term.id] || high < min[term.id] || low > high) {
            empty = true;
        } else if (low > min[term.id] || high < max[term.id]) {
            min[term.id] = Math.max(min[term.id], low);
            max[term.id] = Math.min(max[term.id], high);
            changed = true;
        }
    }

    private void narrowOperands(Term term) {
        long low = min[term.id];
        long high = max[term.id];
        switch (term.kind) {
            case NAMED -> narrow(term.operands[0], low, high);
            case LINEAR -> narrowSummands(term, low, high);
            case MIN, MAX -> {
                for (Term operand : term.operands) {
                    narrow(
                            operand,
                            term.kind == Kind.MIN ? low : Long.MIN_VALUE,
                            term.kind == Kind.MAX ? high : Long.MAX_VALUE);
                }
            }
            case NONPOSITIVE -> narrow(term.operands[0], high == 0 ? 1 : Long.MIN_VALUE, low == 1 ? 0 : Long.MAX_VALUE);
            case ZERO -> {
                if (low == 1) {
                    narrow(term.operands[0], 0, 0);
                }
            }
            default -> {}
        }
    }

    private void narrowSummands(Term sum, long low, long high) {
        long[] reach = reach(sum);
        long above = high - reach[0];
        long below = reach[1] - low;
        for (int at = 0; at < sum.operands.length && !empty; at++) {
            Term operand = sum.operands[at];
            long size = Math.abs(sum.data[at]);
            long rise = Math.floorDiv(sum.data[at] > 0 ? above : below, size);
            long fall = Math.floorDiv(sum.data[at] > 0 ? below : above, size);
            narrow(operand, max[operand.id] - fall, min[operand.id] + rise);
        }
    }
}
