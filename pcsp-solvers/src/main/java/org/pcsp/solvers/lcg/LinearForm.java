package org.pcsp.solvers.lcg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A constant plus a weighted sum of views, each variable at most once and each weight positive. Immutable. */
final class LinearForm {
    private final int[] views;
    private final long[] weights;
    private final long constant;

    private LinearForm(int[] views, long[] weights, long constant) {
        this.views = views;
        this.weights = weights;
        this.constant = constant;
    }

    static LinearForm constant(long value) {
        return new LinearForm(new int[0], new long[0], value);
    }

    static LinearForm of(int view) {
        return new LinearForm(new int[] {view}, new long[] {1}, 0);
    }

    static LinearForm sum(List<LinearForm> forms) {
        Map<Integer, Long> byVariable = new TreeMap<>();
        long constant = 0;
        for (LinearForm form : forms) {
            constant += form.constant;
            for (int at = 0; at < form.size(); at++) {
                int view = form.views[at];
                byVariable.merge(view & ~1, view % 2 == 0 ? form.weights[at] : -form.weights[at], Long::sum);
            }
        }
        byVariable.values().removeIf(weight -> weight == 0);
        int[] views = new int[byVariable.size()];
        long[] weights = new long[views.length];
        int at = 0;
        for (Map.Entry<Integer, Long> term : byVariable.entrySet()) {
            views[at] = term.getKey() + (term.getValue() < 0 ? 1 : 0);
            weights[at++] = Math.abs(term.getValue());
        }
        return new LinearForm(views, weights, constant);
    }

    LinearForm minus(LinearForm other) {
        return sum(List.of(this, other.times(-1)));
    }

    LinearForm plus(long more) {
        return new LinearForm(views, weights, constant + more);
    }

    LinearForm times(long factor) {
        if (factor == 0) {
            return constant(0);
        }
        int[] signed = new int[views.length];
        long[] scaled = new long[views.length];
        for (int at = 0; at < views.length; at++) {
            signed[at] = factor < 0 ? views[at] ^ 1 : views[at];
            scaled[at] = weights[at] * Math.abs(factor);
        }
        return new LinearForm(signed, scaled, constant * factor);
    }

    int size() {
        return views.length;
    }

    int view(int at) {
        return views[at];
    }

    long weight(int at) {
        return weights[at];
    }

    long constant() {
        return constant;
    }

    long lower(BoundTrail trail) {
        long sum = constant;
        for (int at = 0; at < views.length; at++) {
            sum += weights[at] * trail.lower(views[at]);
        }
        return sum;
    }

    long upper(BoundTrail trail) {
        long sum = constant;
        for (int at = 0; at < views.length; at++) {
            sum += weights[at] * trail.upper(views[at]);
        }
        return sum;
    }

    /** A bound on the size of its value, of every partial sum and of every weight. */
    double magnitude(BoundTrail trail) {
        double sum = Math.abs((double) constant);
        for (int at = 0; at < views.length; at++) {
            sum += (double) weights[at]
                    * (double) Math.max(1, Math.max(-trail.lower(views[at]), trail.upper(views[at])));
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearForm form
                && constant == form.constant
                && Arrays.equals(views, form.views)
                && Arrays.equals(weights, form.weights);
    }

    @Override
    public int hashCode() {
        return (Arrays.hashCode(views) * 1_000_003 + Arrays.hashCode(weights)) * 8191 + Long.hashCode(constant);
    }
}
