package org.pcsp.bench.jmh.harness;

import java.util.Map;
import org.pcsp.bench.csv.RunRecord.Provenance;
import org.pcsp.bench.report.page.Words;

/**
 * One row of jmh.csv.
 *
 * @param metric {@link #PRIMARY}, or a profiler's or counter's label
 * @param error half the width of JMH's 99.9% confidence interval; NaN with under three samples
 * @param settings how JMH was set up, in the words of its command line
 * @param date when the case was measured, which is the same for all its metrics
 */
record Score(
        Case subject,
        String metric,
        double value,
        double error,
        String unit,
        long samples,
        String settings,
        Provenance provenance,
        String date) {
    static final String PRIMARY = "score";

    private static final Map<String, Double> SECONDS =
            Map.of("ns", 1e-9, "us", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day", 86400.0);

    boolean isPrimary() {
        return metric.equals(PRIMARY);
    }

    double low() {
        return Math.max(0, value - error);
    }

    double high() {
        return value + error;
    }

    /** A primary score as seconds for each operation, so that any two modes and units compare. */
    Cost cost() {
        double scale = SECONDS.getOrDefault(unit.replace("ops/", "").replace("/op", ""), 1.0);
        return unit.startsWith("ops/")
                ? new Cost(scale / high(), scale / value, scale / low())
                : new Cost(scale * low(), scale * value, scale * high());
    }

    /** The ends are NaN when JMH gives no error. */
    record Cost(double low, double seconds, double high) {
        /** Whether the error bars are apart, with this one below. */
        boolean beats(Cost other) {
            return high < other.low;
        }
    }

    String text() {
        return Words.number(value) + (Double.isNaN(error) ? "" : " ± " + Words.number(error)) + " " + unit;
    }
}
