package org.pcsp.bench.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/** Two entrants on the problems that both faced. Costs are positive, less is better, and NaN is not faced. */
public final class Pair {
    private final double[] logs;

    public Pair(double[] first, double[] second) {
        logs = IntStream.range(0, first.length)
                .mapToDouble(problem -> Math.log(second[problem] / first[problem]))
                .filter(Double::isFinite)
                // Rounding must not break a tie, such as two time-outs.
                .map(log -> Math.abs(log) < 1e-9 ? 0 : log)
                .toArray();
    }

    public int problems() {
        return logs.length;
    }

    /** The problems on which the first cost less. */
    public int wins() {
        return (int) Arrays.stream(logs).filter(log -> log > 0).count();
    }

    public int losses() {
        return (int) Arrays.stream(logs).filter(log -> log < 0).count();
    }

    public int ties() {
        return problems() - wins() - losses();
    }

    /** The second's cost over the first's: above 1 when the first is better. */
    public Ratio ratio() {
        return Ratio.ofLogs(logs);
    }

    double meanLog() {
        return Arrays.stream(logs).average().orElse(0);
    }

    /** Wilcoxon's two-sided signed-rank test on the logarithms of the ratios, ties left out. */
    Test test() {
        double[] untied = Arrays.stream(logs).filter(log -> log != 0).toArray();
        if (untied.length == 0) {
            return new Test(1, false);
        }
        WilcoxonSignedRankTest.Result result =
                WilcoxonSignedRankTest.withDefaults().test(untied);
        // Equal ranks force a normal approximation, which on a few problems can claim more than any outcome allows.
        double p = Math.max(result.getPValue(), Math.pow(0.5, untied.length - 1));
        return new Test(Math.min(1, p), result.getStatistic() > untied.length * (untied.length + 1.0) / 4);
    }

    record Test(double p, boolean favoursFirst) {}
}
