package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;
import org.pcsp.bench.stats.Spread;

/** Each solver's own figures under one goal, beside those of the virtual best. */
final class Standings {
    static final String VIRTUAL_BEST = "virtual best";

    private Standings() {}

    static void addTo(Page page, Field field) {
        Table overall = table("Solvers, " + field.goal() + " goal");
        add(overall, "all", field);
        page.table(field.goal() + "-solvers", overall);
        Map<String, Field> groups = field.groups();
        if (groups.size() > 1) {
            Table byGroup = table("Solvers by group, " + field.goal() + " goal");
            groups.forEach((name, group) -> add(byGroup, name, group));
            page.table(field.goal() + "-solvers-by-group", byGroup);
        }
    }

    /** How many problems each solver proved. */
    static void addFinding(Page page, Field field) {
        List<String> solvers = byPar2(field);
        Map<String, List<String>> byCount = Field.by(
                solvers.stream(),
                solver -> solved(field.attempts(solver)) + " of "
                        + field.attempts(solver).size());
        List<String> counts = new ArrayList<>();
        byCount.forEach((count, some) -> counts.add(count + " by "
                + (some.size() == 1
                        ? some.get(0)
                        : some.size() == solvers.size()
                                ? "every solver"
                                : some.size() > 3 ? some.size() + " solvers" : "each of " + Words.list(some))));
        String text = String.join("; ", counts.subList(0, Math.min(counts.size(), counts.size() > 4 ? 1 : 4)))
                + (counts.size() > 4 ? "; down to " + counts.get(counts.size() - 1) : "");
        page.finding(
                "Solved under the " + field.goal() + " goal:",
                text
                        + (byCount.size() > 1
                                ? ". The virtual best solves " + solved(virtualBest(field)) + " of "
                                        + field.rows().size() + "."
                                : "."),
                List.of());
    }

    /** The fastest attempt at each problem. */
    static List<Attempt> virtualBest(Field field) {
        return best(field, Measure.TIME::of);
    }

    private static List<Attempt> best(Field field, ToDoubleFunction<Attempt> cost) {
        return field.rows().stream()
                .map(row -> Collections.min(row.attempts().values(), Comparator.comparingDouble(cost)))
                .toList();
    }

    private static List<String> byPar2(Field field) {
        return field.solvers().stream()
                .map(solver -> Map.entry(solver, mean(field.attempts(solver), Measure.TIME::of)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Table table(String title) {
        return new Table(
                title,
                "Means over the problems that the solver ran. PAR-2 and the times to a gap count twice the limit for a "
                        + "run that never got there. The gap is (upper - lower) / upper, and its area runs to the limit. "
                        + "Policy size and memory are medians, and the spread is the median range of a problem's "
                        + "repetitions. The virtual best takes the best solver for each problem and each measure of time.",
                "set",
                "solver",
                "problems",
                "solved",
                "stopped",
                "failed",
                "PAR-2 (s)",
                "median PAR-2 (s)",
                "gap area (s)",
                "reached 10%",
                "to 10% (s)",
                "reached 1%",
                "to 1% (s)",
                "policy size (nodes)",
                "memory (MB)",
                "spread (%)");
    }

    private static void add(Table table, String set, Field field) {
        List<String> solvers = byPar2(field);
        // Without any trace, the measures of the gap would only repeat the time.
        boolean traced = solvers.stream().anyMatch(field::isTraced);
        for (String solver : solvers) {
            List<Attempt> own = field.attempts(solver);
            add(table, set, solver, own, cost -> traced ? own : List.of());
        }
        if (solvers.size() > 1) {
            add(table, set, VIRTUAL_BEST, virtualBest(field), cost -> traced ? best(field, cost) : List.of());
        }
    }

    /** {@code gaps} gives the attempts that stand for the row under a measure of the gap. */
    private static void add(
            Table table,
            String set,
            String name,
            List<Attempt> all,
            Function<ToDoubleFunction<Attempt>, List<Attempt>> gaps) {
        List<Attempt> area = gaps.apply(Measure.AREA::of);
        List<Attempt> ten = gaps.apply(attempt -> secondsTo(attempt, 0.1));
        List<Attempt> one = gaps.apply(attempt -> secondsTo(attempt, 0.01));
        long failed = all.stream()
                .filter(attempt -> attempt.run().result().status() == Status.FAILED)
                .count();
        table.add(
                set,
                name,
                all.size(),
                solved(all),
                all.size() - solved(all) - failed,
                failed,
                mean(all, Measure.TIME::of),
                median(all, Measure.TIME::of),
                mean(area, Measure.AREA::of),
                reached(ten, 0.1),
                mean(ten, attempt -> secondsTo(attempt, 0.1)),
                reached(one, 0.01),
                mean(one, attempt -> secondsTo(attempt, 0.01)),
                median(
                        all,
                        attempt -> attempt.isSolved()
                                ? (double) attempt.run().result().policySize()
                                : -1),
                median(all, Standings::megabytes),
                median(all, attempt -> 100 * attempt.spread()));
    }

    /** Negative if unknown. */
    static double megabytes(Attempt attempt) {
        return (double) attempt.run().result().memory() / (1 << 20);
    }

    private static long solved(List<Attempt> attempts) {
        return attempts.stream().filter(Attempt::isSolved).count();
    }

    private static double reached(List<Attempt> attempts, double gap) {
        return attempts.isEmpty()
                ? Double.NaN
                : attempts.stream()
                        .filter(attempt -> Double.isFinite(attempt.bounds().secondsTo(gap)))
                        .count();
    }

    private static double secondsTo(Attempt attempt, double gap) {
        return Math.min(attempt.bounds().secondsTo(gap), 2 * attempt.limit());
    }

    private static double mean(List<Attempt> attempts, ToDoubleFunction<Attempt> value) {
        return attempts.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    private static double median(List<Attempt> attempts, ToDoubleFunction<Attempt> value) {
        return spread(attempts, value).median();
    }

    /** Of the values that are known, which are those not below 0. */
    static Spread spread(List<Attempt> attempts, ToDoubleFunction<Attempt> value) {
        return Spread.of(
                attempts.stream().mapToDouble(value).filter(v -> v >= 0).toArray());
    }
}
