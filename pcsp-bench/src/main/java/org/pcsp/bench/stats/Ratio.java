package org.pcsp.bench.stats;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.descriptive.Mean;

/** A ratio with its 95% interval, whose ends are NaN when the data give none. */
public record Ratio(double value, double low, double high) {
    private static final int RESAMPLES = 2000;
    private static final long SEED = 1995;

    /** The geometric mean of ratios, given their logarithms, with a seeded percentile bootstrap over them. */
    public static Ratio ofLogs(double[] logs) {
        double value = Math.exp(Mean.of(logs).getAsDouble());
        if (logs.length < 2) {
            return new Ratio(value, Double.NaN, Double.NaN);
        }
        UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(SEED);
        double[] means = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double sum = 0;
            for (int draw = 0; draw < logs.length; draw++) {
                sum += logs[random.nextInt(logs.length)];
            }
            means[resample] = sum / logs.length;
        }
        Spread interval = Spread.between(0.025, means);
        return new Ratio(value, Math.exp(interval.low()), Math.exp(interval.high()));
    }
}
