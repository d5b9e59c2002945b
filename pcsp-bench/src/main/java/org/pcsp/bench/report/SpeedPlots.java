package org.pcsp.bench.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcsp.bench.plot.Axis;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Panel;
import org.pcsp.bench.plot.Style;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.stats.Contest;
import org.pcsp.bench.stats.Pair;
import org.pcsp.bench.stats.Ratio;

/** Solvers against each other: ratios, cactus and scatter. */
record SpeedPlots(Page page, Lineup lineup, Styles styles) {
    private static final int MOST_GROUPS = 15;

    void add() {
        if (lineup.solvers().size() > 1) {
            ratios();
        }
        cactus();
        if (lineup.solvers().size() > 1) {
            scatter();
        }
    }

    static boolean allSolved(Field field, List<String> solvers) {
        return solvers.stream()
                .flatMap(solver -> field.attempts(solver).stream())
                .allMatch(Attempt::isSolved);
    }

    /** All the problems, then each group, if there are a few. */
    private static Map<String, Field> sets(Field field) {
        Map<String, Field> groups = field.groups();
        Map<String, Field> sets = new LinkedHashMap<>(Map.of("all problems", field));
        if (groups.size() > 1 && groups.size() <= MOST_GROUPS) {
            groups.forEach(sets::putIfAbsent);
        }
        return sets;
    }

    /** Every solver of a field that is too large for one lineup, best first. */
    static void addRanking(Page page, Field field, Measure measure, Styles styles) {
        List<String> ranking = Contest.rank(Question.ofSolvers(field.solvers()).costs(field, measure));
        if (ranking.size() < 2) {
            return;
        }
        String prefix = Spec.of(ranking.get(0)).name() + ":";
        int common = ranking.stream().allMatch(solver -> solver.startsWith(prefix)) ? prefix.length() : 0;
        Figure figure = new Figure(
                "All solvers: " + field.goal() + " goal",
                Axis.log(measure.phrase + " relative to the first row"),
                Axis.rows(
                        ranking.stream().map(solver -> solver.substring(common)).toList()));
        Map<String, Field> sets = field.groups().size() <= 3 ? field.groups() : Map.of("all problems", field);
        sets.forEach((name, set) -> {
            Panel panel = figure.panel(name).upright(1);
            for (int row = 0; row < ranking.size(); row++) {
                String solver = ranking.get(row);
                interval(
                        panel,
                        styles.of(solver),
                        row,
                        0.2,
                        new Pair(set.costs(ranking.get(0), measure), set.costs(solver, measure)));
            }
        });
        page.plot(
                field.goal() + "-ranking",
                figure,
                "Geometric means of each problem's ratio, with 95% bootstrap intervals. Solvers in grey are left out of the plots below.");
    }

    private static void interval(Panel panel, Style style, double row, double cap, Pair pair) {
        if (pair.problems() > 0) {
            Ratio ratio = pair.ratio();
            panel.interval(style, row, ratio.low(), ratio.value(), ratio.high(), cap);
        }
    }

    private void ratios() {
        Map<String, Field> sets = sets(lineup.field());
        List<String> others = lineup.others();
        Measure measure = lineup.measure();
        String best = lineup.label(lineup.best());
        Figure figure = lineup.keyed(
                        new Figure(
                                "Ratios: " + lineup.title(),
                                Axis.log(measure.phrase + " relative to " + best),
                                Axis.rows(List.copyOf(sets.keySet()))),
                        styles)
                .rowHeight(8 + 6 * others.size());
        Panel panel = figure.panel("").upright(1);
        int row = 0;
        for (Field set : sets.values()) {
            for (int i = 0; i < others.size(); i++) {
                interval(
                        panel,
                        styles.of(others.get(i)),
                        row - 0.5 + (i + 1.0) / (others.size() + 1),
                        0.3 / (others.size() + 1),
                        new Pair(set.costs(lineup.best(), measure), set.costs(others.get(i), measure)));
            }
            row++;
        }
        page.plot(
                lineup.name() + "-ratios",
                figure,
                "Geometric means of each problem's ratio, with 95% bootstrap "
                        + "intervals. To the right of the line, " + best
                        + " is better. Unsolved problems are counted, so a "
                        + "ratio depends on the time limit.");
    }

    private void cactus() {
        Figure figure = lineup.keyed(
                new Figure(
                        "Problems solved: " + lineup.title(),
                        Axis.linear("problems solved").from(0).free(),
                        Axis.log("time for each (s)")),
                styles);
        figure.key(Standings.VIRTUAL_BEST, Style.NEUTRAL).key("all the problems", Style.GUIDE);
        sets(lineup.field()).forEach((name, set) -> {
            Panel panel = figure.panel(name + " (" + set.rows().size() + ")")
                    .upright(set.rows().size());
            if (lineup.field().solvers().size() > 1) {
                cactus(panel, Style.NEUTRAL, Standings.virtualBest(set));
            }
            lineup.solvers().forEach(solver -> cactus(panel, styles.of(solver), set.attempts(solver)));
        });
        page.plot(
                lineup.name() + "-cactus",
                figure,
                "How many problems are solved within a time each. Lower and "
                        + "further right is better, and a lone marker at 0 solved none. The virtual best takes the "
                        + "fastest of all the study's solvers on each.");
    }

    private static void cactus(Panel panel, Style style, List<Attempt> attempts) {
        double[] times = attempts.stream()
                .filter(Attempt::isSolved)
                .mapToDouble(Attempt::seconds)
                .sorted()
                .toArray();
        int count = times.length;
        if (count > 0) {
            panel.line(style, IntStream.rangeClosed(1, count).asDoubleStream().toArray(), times)
                    .points(style, new double[] {count}, new double[] {times[count - 1]});
        } else if (!attempts.isEmpty()) {
            panel.points(style, new double[] {0}, new double[] {attempts.get(0).limit()});
        }
    }

    private void scatter() {
        Field field = lineup.field();
        List<Attempt> all = lineup.solvers().stream()
                .flatMap(solver -> field.attempts(solver).stream())
                .toList();
        double least = all.stream().mapToDouble(Attempt::seconds).min().orElseThrow();
        double most = all.stream().mapToDouble(Attempt::seconds).max().orElseThrow();
        List<String> others = lineup.others();
        String best = lineup.label(lineup.best());
        Figure figure = new Figure(
                        "A against B: " + lineup.title(),
                        Axis.log("time of " + best + " (s)").from(least).to(most),
                        Axis.log("time of " + (others.size() == 1 ? lineup.label(others.get(0)) : "the other") + " (s)")
                                .from(least)
                                .to(most))
                .square();
        Map<String, Field> groups = field.groups().size() <= 10 ? field.groups() : Map.of("", field);
        for (String other : others) {
            Panel panel =
                    figure.panel(others.size() == 1 ? "" : lineup.label(other)).guide(least, least, most, most);
            if (!allSolved(field, List.of(lineup.best(), other))) {
                panel.level(field.limit()).upright(field.limit());
            }
            // Markers and colours that no solver has together.
            int slot = 10;
            for (Map.Entry<String, Field> group : groups.entrySet()) {
                Style style = Style.nth(slot++);
                if (groups.size() > 1) {
                    figure.key(group.getKey(), style);
                }
                List<Field.Row> rows = group.getValue().rows();
                panel.points(style, seconds(rows, lineup.best()), seconds(rows, other));
            }
        }
        page.plot(
                lineup.name() + "-scatter",
                figure,
                "One point for each problem; above the diagonal, " + best
                        + " is faster. An unsolved problem lies at the time limit.");
    }

    private static double[] seconds(List<Field.Row> rows, String solver) {
        return rows.stream()
                .map(row -> row.attempts().get(solver))
                .mapToDouble(attempt -> attempt == null ? Double.NaN : attempt.seconds())
                .toArray();
    }
}
