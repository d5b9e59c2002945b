package org.pcsp.bench.stats;

import org.apache.commons.statistics.descriptive.Quantile;

/** A median between its quartiles, interpolated as R and NumPy do. All three are NaN for no values. */
public record Spread(double low, double median, double high) {
    private static final Quantile QUANTILE =
            Quantile.withDefaults().with(Quantile.EstimationMethod.HF7).withCopy(true);

    public static Spread of(double... values) {
        return between(0.25, values);
    }

    /** The median between the quantiles that each leave out this share of the values. */
    static Spread between(double tail, double[] values) {
        double[] quantiles = QUANTILE.evaluate(values, tail, 0.5, 1 - tail);
        return new Spread(quantiles[0], quantiles[1], quantiles[2]);
    }
}
