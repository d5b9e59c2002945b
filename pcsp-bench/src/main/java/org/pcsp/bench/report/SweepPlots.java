package org.pcsp.bench.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.pcsp.bench.plot.Axis;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Panel;
import org.pcsp.bench.plot.Style;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.stats.Pair;
import org.pcsp.bench.stats.Ratio;
import org.pcsp.bench.stats.Spread;

/** Effort against tightness, size or another swept option. */
record SweepPlots(Page page, Lineup lineup, Styles styles) {
    private static final Spread UNKNOWN = new Spread(Double.NaN, Double.NaN, Double.NaN);
    private static final int MOST_BANDS = 4;
    private static final int MOST_PANELS = 18;

    void add() {
        Map<String, List<Sweep>> all = Sweep.of(lineup.field());
        all.forEach((option, sweeps) -> {
            String caption = "Medians over the seeds" + (banded() ? ", between their quartiles. " : ". ");
            plot(
                    option,
                    sweeps,
                    "Time",
                    "time (s)",
                    spread(Attempt::seconds),
                    caption + "An unsolved problem lies at the time limit.");
            if (lineup.measure() == Measure.AREA) {
                plot(
                        option,
                        sweeps,
                        "Area",
                        "area relative to " + lineup.label(lineup.best()),
                        this::relativeArea,
                        "The geometric mean of each problem's ratio of areas under the gap curve"
                                + (banded() ? ", in its 95% interval" : "") + ". Lower is better.");
            } else if (option.equals(Sweep.TIGHTNESS)) {
                plot(
                        option,
                        sweeps,
                        "Work",
                        "work (steps)",
                        spread(a -> (double) a.run().result().work()),
                        caption + "Each solver counts its own steps, and a run that was stopped counts those it took.");
            }
            if (!option.equals(Sweep.TIGHTNESS)) {
                plot(
                        option,
                        sweeps,
                        "Memory",
                        "peak memory (MB)",
                        spread(Standings::megabytes),
                        caption + "A run that was stopped counts what it had used.");
            }
        });
        if (all.keySet().stream().allMatch(Sweep.TIGHTNESS::equals)) {
            sizes();
        }
    }

    private boolean banded() {
        return lineup.solvers().size() <= MOST_BANDS;
    }

    private static BiFunction<Field, String, Spread> spread(ToDoubleFunction<Attempt> value) {
        return (point, solver) -> Standings.spread(point.attempts(solver), value);
    }

    private Spread relativeArea(Field point, String solver) {
        Pair pair = new Pair(point.costs(lineup.best(), Measure.AREA), point.costs(solver, Measure.AREA));
        if (pair.problems() == 0) {
            return UNKNOWN;
        }
        Ratio ratio = pair.ratio();
        return new Spread(ratio.low(), ratio.value(), ratio.high());
    }

    private void plot(
            String option,
            List<Sweep> sweeps,
            String what,
            String axis,
            BiFunction<Field, String, Spread> value,
            String caption) {
        double least = sweeps.stream()
                .mapToDouble(sweep -> sweep.points().firstKey())
                .min()
                .orElse(0);
        double most = sweeps.stream()
                .mapToDouble(sweep -> sweep.points().lastKey())
                .max()
                .orElse(0);
        boolean tightness = option.equals(Sweep.TIGHTNESS);
        Axis x = !tightness && least > 0 && most >= 16 * least ? Axis.log(option) : Axis.linear(option);
        for (int first = 0; first < sweeps.size(); first += MOST_PANELS) {
            Figure figure = lineup.keyed(
                    new Figure(
                            what + " against " + option + ": " + lineup.title(),
                            tightness ? x : x.free(),
                            Axis.log(axis)),
                    styles);
            figure.key("time limit", Style.GUIDE);
            for (Sweep sweep : sweeps.subList(first, Math.min(sweeps.size(), first + MOST_PANELS))) {
                Panel panel = figure.panel(sweep.title());
                for (String solver : lineup.solvers()) {
                    draw(panel, styles.of(solver), sweep, point -> value.apply(point, solver), banded());
                }
                if (what.equals("Time")) {
                    sweep.points().values().stream()
                            .filter(point -> !SpeedPlots.allSolved(point, lineup.solvers()))
                            .findFirst()
                            .ifPresent(point -> panel.level(point.limit()));
                }
            }
            page.plot(lineup.name() + "-" + what + "-" + option, figure, caption);
        }
    }

    static void draw(Panel panel, Style style, Sweep sweep, Function<Field, Spread> value, boolean banded) {
        List<Spread> spreads = sweep.points().values().stream().map(value).toList();
        double[] x = sweep.x();
        double[] medians = spreads.stream().mapToDouble(Spread::median).toArray();
        if (banded) {
            band(panel, style, x, spreads);
        }
        panel.line(style, x, medians).points(style, x, medians);
    }

    static void band(Panel panel, Style style, double[] x, List<Spread> spreads) {
        panel.band(
                style,
                x,
                spreads.stream().mapToDouble(Spread::low).toArray(),
                spreads.stream().mapToDouble(Spread::high).toArray());
    }

    /** Where no option sweeps the size, as with files, each problem is a point. */
    private void sizes() {
        Field field = lineup.field();
        if (field.split(SweepPlots::size).size() < 3) {
            return;
        }
        Figure figure = lineup.keyed(
                new Figure(
                        "Time against size: " + lineup.title(),
                        Axis.log("variables and parameters"),
                        Axis.log("time (s)")),
                styles);
        Panel panel = figure.key("time limit", Style.GUIDE).panel("");
        for (String solver : lineup.solvers()) {
            List<Field.Row> rows = field.rows().stream()
                    .filter(row -> row.attempts().containsKey(solver) && size(row) > 0)
                    .toList();
            panel.points(
                    styles.of(solver),
                    rows.stream().mapToDouble(SweepPlots::size).toArray(),
                    new Field(field.goal(), rows)
                            .attempts(solver).stream()
                                    .mapToDouble(Attempt::seconds)
                                    .toArray());
        }
        if (!SpeedPlots.allSolved(field, lineup.solvers())) {
            panel.level(field.limit());
        }
        page.plot(
                lineup.name() + "-time-size",
                figure,
                "One point for each problem. An unsolved one lies at the time limit.");
    }

    private static int size(Field.Row row) {
        return row.problem().variables() + row.problem().parameters();
    }
}
