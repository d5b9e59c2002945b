package org.pcsp.bench.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.TracePoint;

/**
 * What a solver made of a problem. Repetitions are not independent problems, so the median one stands for them all;
 * of an even number, the slower of the middle two.
 *
 * @param spread the range of the repetitions' times over their median; NaN without repetitions
 */
record Attempt(RunRecord run, Bounds bounds, double spread) {
    static Attempt of(List<RunRecord> repetitions, Map<String, List<TracePoint>> traces) {
        List<RunRecord> sorted = repetitions.stream()
                .sorted(Comparator.comparingDouble(Attempt::par2).thenComparingInt(RunRecord::repetition))
                .toList();
        RunRecord median = sorted.get(sorted.size() / 2);
        double range = par2(sorted.get(sorted.size() - 1)) - par2(sorted.get(0));
        return new Attempt(
                median,
                new Bounds(median, traces.getOrDefault(median.id(), List.of())),
                sorted.size() < 2 ? Double.NaN : range / par2(median));
    }

    /** The time to the proof, or twice the limit without one. */
    static double par2(RunRecord run) {
        return Math.max(
                Measure.TICK,
                run.isSolved() ? run.result().seconds() : 2 * run.limits().seconds());
    }

    boolean isSolved() {
        return run.isSolved();
    }

    double limit() {
        return run.limits().seconds();
    }

    /** The time as it is plotted: an unsolved problem lies at the limit. */
    double seconds() {
        return isSolved() ? par2(run) : limit();
    }
}
