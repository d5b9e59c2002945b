package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pcsp.bench.plot.Axis;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Panel;
import org.pcsp.bench.plot.Style;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.report.Bounds.Against;
import org.pcsp.bench.report.Bounds.Point;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Words;
import org.pcsp.bench.stats.Spread;

/** The anytime plots: bounds and gaps as a search goes on. */
record BoundsPlots(Page page, Lineup lineup, Styles styles, List<String> traced) {
    private static final int SAMPLES = 70;
    private static final int MOST_GROUPS = 6;
    private static final double SMALLEST_GAP = 1e-4;
    private static final List<ToDoubleFunction<Point>> BOUNDS = List.of(Point::lower, Point::upper);

    BoundsPlots(Page page, Lineup lineup, Styles styles) {
        this(page, lineup, styles, lineup.traced());
    }

    void add() {
        if (traced.isEmpty()) {
            return;
        }
        // The most telling setting of each of the most telling groups.
        List<Map.Entry<String, Field>> settings = lineup.field().groups().values().stream()
                .map(group -> group.settings().entrySet().stream()
                        .max(Comparator.comparingDouble(this::interest))
                        .orElseThrow())
                .sorted(Comparator.comparingDouble(setting -> -interest(setting)))
                .limit(2)
                .toList();
        for (Against against : Against.values()) {
            oneProblem(settings, against);
            medians(settings.get(0), against);
            gaps(against);
        }
    }

    private double interest(Map.Entry<String, Field> setting) {
        return Spread.of(setting.getValue().rows().stream()
                        .mapToDouble(this::interest)
                        .toArray())
                .median();
    }

    /** Bounds tell most on a problem that takes long, on which they move, and whose value is neither 0 nor 1. */
    private double interest(Field.Row row) {
        return bounds(new Field(lineup.field().goal(), List.of(row))).stream()
                .filter(Bounds::isTraced)
                .map(Bounds::last)
                .mapToDouble(end -> Math.sqrt(end.seconds())
                        * (1.01 - end.gap())
                        * (1e-3 + end.lower() * Math.max(0, 1 - end.upper())))
                .sum();
    }

    private List<Bounds> bounds(Field field) {
        return traced.stream().flatMap(solver -> bounds(field, solver).stream()).toList();
    }

    private static List<Bounds> bounds(Field field, String solver) {
        return field.attempts(solver).stream().map(Attempt::bounds).toList();
    }

    /** Even steps on a log axis, from before the earliest solver's bounds tend to move to the end of the longest run. */
    private double[] samples(Field field, Against against) {
        double first = traced.stream()
                .mapToDouble(solver -> Spread.of(bounds(field, solver).stream()
                                .flatMapToDouble(bounds -> bounds.firstMove(against).stream())
                                .toArray())
                        .low())
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        if (Double.isNaN(first)) {
            return new double[0];
        }
        double start = Math.max(first / 2, against == Against.WORK ? 1 : Measure.TICK);
        double span = Math.max(2, end(bounds(field), against) * 1.05 / start);
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(i -> start * Math.pow(span, (double) i / SAMPLES))
                .toArray();
    }

    private static double end(List<Bounds> all, Against against) {
        return all.stream()
                .mapToDouble(bounds -> against.of(bounds.last()))
                .max()
                .orElse(0);
    }

    private static Axis probability(List<Bounds> all) {
        Spread upper = Spread.of(
                all.stream().mapToDouble(bounds -> bounds.last().upper()).toArray());
        Spread lower = Spread.of(
                all.stream().mapToDouble(bounds -> bounds.last().lower()).toArray());
        return upper.median() < 0.01 && lower.median() > 1e-250
                ? Axis.log("probability").from(lower.median() / 1000).to(1)
                : Axis.linear("probability").from(0).to(1);
    }

    private void oneProblem(List<Map.Entry<String, Field>> settings, Against against) {
        List<Field> chosen = new ArrayList<>();
        for (Map.Entry<String, Field> setting : settings) {
            List<Field.Row> rows = setting.getValue().rows().stream()
                    .sorted(Comparator.comparingDouble(this::interest))
                    .toList();
            chosen.add(new Field(lineup.field().goal(), List.of(rows.get(rows.size() / 2))));
        }
        Figure figure = lineup.keyed(
                new Figure(
                        "Lower and upper bounds against " + against.word + ": " + lineup.title(),
                        Axis.log(against.axis).free(),
                        probability(chosen.stream()
                                .flatMap(one -> bounds(one).stream())
                                .toList())),
                styles);
        for (int i = 0; i < chosen.size(); i++) {
            Field one = chosen.get(i);
            double[] samples = samples(one, against);
            if (samples.length > 0) {
                Field.Row row = one.rows().get(0);
                Panel panel = figure.panel(
                        row.problem().family().isEmpty()
                                ? row.problem().name()
                                : settings.get(i).getKey() + ", seed "
                                        + row.problem().seed());
                for (String solver : traced) {
                    bounds(one, solver).forEach(bounds -> draw(panel, styles.of(solver), bounds, against, samples[0]));
                }
            }
        }
        page.plot(
                lineup.name() + "-bounds-" + against.word,
                figure,
                "One problem in each panel, typical of a setting in "
                        + "which the search is long. The lower bound rises and the upper falls; markers show where a run ended.");
    }

    private static void draw(Panel panel, Style style, Bounds bounds, Against against, double start) {
        List<Point> points = new ArrayList<>(List.of(bounds.at(against, start)));
        bounds.points().stream().filter(point -> against.of(point) > start).forEach(points::add);
        double[] x = points.stream()
                .mapToDouble(point -> Math.max(start, against.of(point)))
                .toArray();
        for (ToDoubleFunction<Point> bound : BOUNDS) {
            panel.steps(style, x, points.stream().mapToDouble(bound).toArray())
                    .points(style, new double[] {x[x.length - 1]}, new double[] {bound.applyAsDouble(bounds.last())});
        }
    }

    private void medians(Map.Entry<String, Field> setting, Against against) {
        // Files have no seeds, so there a setting is a group.
        Field field = setting.getValue();
        if (field.rows().size() < 2) {
            return;
        }
        double[] x = samples(field, against);
        Figure figure = new Figure(
                "Median bounds against " + against.word + ": " + lineup.title() + "; " + setting.getKey(),
                Axis.log(against.axis),
                probability(bounds(field)));
        for (String solver : traced) {
            Panel panel = figure.panel(lineup.label(solver));
            List<Bounds> own = bounds(field, solver);
            for (ToDoubleFunction<Point> bound : BOUNDS) {
                List<Spread> spreads = Arrays.stream(x)
                        .mapToObj(when -> Spread.of(own.stream()
                                .map(b -> b.at(against, when))
                                .mapToDouble(bound)
                                .toArray()))
                        .toList();
                SweepPlots.band(panel, styles.of(solver), x, spreads);
                panel.line(
                        styles.of(solver),
                        x,
                        spreads.stream().mapToDouble(Spread::median).toArray());
            }
        }
        page.plot(
                lineup.name() + "-median-bounds-" + against.word,
                figure,
                "The median lower and upper bounds over "
                        + Words.count(field.rows().size(), "problem")
                        + " of one setting, each between its quartiles. A run "
                        + "keeps its last bounds once it has ended.");
    }

    private void gaps(Against against) {
        Field field = lineup.field();
        Figure figure = lineup.keyed(
                new Figure(
                        "Gap against " + against.word + ": " + lineup.title(),
                        Axis.log(against.axis).free(),
                        Axis.log("mean of (upper − lower) / upper")
                                .from(SMALLEST_GAP)
                                .to(1)),
                styles);
        Map<String, Field> groups = field.groups().size() <= MOST_GROUPS ? field.groups() : Map.of("", field);
        groups.forEach((name, group) -> {
            Panel panel = figure.panel(name);
            double[] x = samples(group, against);
            for (String solver : traced) {
                List<Bounds> own = bounds(group, solver);
                double[] y = Arrays.stream(x)
                        .map(when -> own.stream()
                                .mapToDouble(b -> b.at(against, when).gap())
                                .average()
                                .orElse(Double.NaN))
                        .toArray();
                // A line ends where it meets the floor, or with the solver's longest run.
                double end = end(own, against);
                for (int i = y.length - 1; i > 0 && (y[i - 1] <= SMALLEST_GAP || x[i - 1] >= end); i--) {
                    y[i] = Double.NaN;
                }
                panel.line(styles.of(solver), x, y);
            }
        });
        page.plot(
                lineup.name() + "-gap-" + against.word,
                figure,
                "The mean over all the problems. A line that reaches "
                        + "the floor has closed every gap; one that ends above it has runs that were stopped."
                        + (against == Against.WORK ? " Each solver counts its own steps." : ""));
    }
}
