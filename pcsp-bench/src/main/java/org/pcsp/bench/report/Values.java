package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcsp.bench.plot.Axis;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Panel;
import org.pcsp.bench.plot.Style;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;
import org.pcsp.bench.stats.Spread;
import org.pcsp.model.Goal;

/** P_SPD, P_Cons and their difference against tightness: what the problems are like, whoever solved them. */
final class Values {
    private static final String WORTH = "P_Cons − P_SPD";

    /** Colours, dashes and markers that no solver has together. */
    private static final List<Style> STYLES =
            List.of(new Style(8, 0, 0), new Style(5, 1, 1), new Style(7, 2, 2), new Style(6, 3, 3));

    /** The tightest bounds that any solver found. */
    private record Range(double lower, double upper, boolean proved) {}

    private final Map<List<Object>, Range> ranges = new HashMap<>();
    private final Map<String, Function<Field.Row, @Nullable Range>> quantities = new LinkedHashMap<>();
    private final List<Field> fields;

    Values(List<Field> fields) {
        this.fields = fields;
        for (Field field : fields) {
            for (Field.Row row : field.rows()) {
                List<Bounds.Point> ends = row.attempts().values().stream()
                        .map(a -> a.bounds().last())
                        .toList();
                ranges.put(
                        key(field.goal(), row),
                        new Range(
                                ends.stream()
                                        .mapToDouble(Bounds.Point::lower)
                                        .max()
                                        .orElse(0),
                                ends.stream()
                                        .mapToDouble(Bounds.Point::upper)
                                        .min()
                                        .orElse(1),
                                row.attempts().values().stream().anyMatch(Attempt::isSolved)));
            }
        }
        quantities.put("P_Cons", row -> ranges.get(key(Goal.CONDITIONAL, row)));
        quantities.put("P_SPD", row -> ranges.get(key(Goal.PURE, row)));
        quantities.put(WORTH, this::worth);
        quantities.put("staged value", row -> ranges.get(key(Goal.STAGED, row)));
    }

    private static List<Object> key(Goal goal, Field.Row row) {
        return List.of(goal, row.group(), row.problem().name());
    }

    private @Nullable Range worth(Field.Row row) {
        Range blind = ranges.get(key(Goal.PURE, row));
        Range seeing = ranges.get(key(Goal.CONDITIONAL, row));
        return blind == null || seeing == null
                ? null
                : new Range(
                        Math.max(0, seeing.lower - blind.upper),
                        Math.max(0, seeing.upper - blind.lower),
                        blind.proved && seeing.proved);
    }

    void addTo(Page page) {
        List<Field.Row> problems = Field.by(
                        fields.stream().flatMap(field -> field.rows().stream()), row -> key(Goal.PURE, row))
                .values()
                .stream()
                .map(same -> same.get(0))
                .toList();
        List<Sweep> sweeps = Sweep.of(new Field(Goal.PURE, problems)).getOrDefault(Sweep.TIGHTNESS, List.of());
        Figure figure = new Figure(
                "Probability of success against tightness",
                Axis.linear(Sweep.TIGHTNESS),
                Axis.linear("probability").from(0).to(1));
        Table table = new Table(
                "Values against tightness",
                "Over the seeds of each point. A value that no solver proved counts as the middle of its bounds in the "
                        + "mean and the median, and as the bound that widens each quartile.",
                "set",
                "tightness",
                "quantity",
                "problems",
                "proved",
                "mean",
                "lower quartile",
                "median",
                "upper quartile");
        List<String> peaks = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            Panel panel = figure.panel(sweep.title());
            int slot = 0;
            for (String quantity : quantities.keySet()) {
                Style style = STYLES.get(slot++);
                figure.key(quantity, style);
                SweepPlots.draw(panel, style, sweep, point -> spread(known(point, quantity)), true);
                sweep.points().forEach((x, point) -> add(table, sweep.title(), x, quantity, known(point, quantity)));
            }
            peak(sweep, point -> spread(known(point, WORTH)).median(), "", peaks);
        }
        if (!peaks.isEmpty()) {
            page.finding(
                    "Where is it worth waiting to see the world?",
                    "The median of " + WORTH + " is largest here.",
                    peaks);
        }
        fields.forEach(field -> addHardRegion(page, field));
        page.section("The problems");
        page.plot(
                "values-tightness",
                figure,
                "Medians over the seeds, between their quartiles. Values that no solver "
                        + "proved widen the band by their bounds.");
        page.table("values", table);
    }

    private static void addHardRegion(Page page, Field field) {
        List<String> peaks = new ArrayList<>();
        for (Sweep sweep : Sweep.of(field).getOrDefault(Sweep.TIGHTNESS, List.of())) {
            peak(
                    sweep,
                    point -> Standings.spread(Standings.virtualBest(point), Measure.TIME::of)
                            .median(),
                    " s",
                    peaks);
        }
        if (!peaks.isEmpty()) {
            page.finding(
                    "Where is the " + field.goal() + " goal hard?",
                    "The fastest solver's median PAR-2 time is largest here.",
                    peaks);
        }
    }

    /** Says where the value is largest, naming every point that ties. */
    private static void peak(Sweep sweep, ToDoubleFunction<Field> value, String unit, List<String> peaks) {
        double[] x = sweep.x();
        double[] y = sweep.y(value);
        Arrays.stream(y).filter(Double::isFinite).max().ifPresent(most -> {
            List<String> at = IntStream.range(0, x.length)
                    .filter(i -> y[i] >= most * (1 - 1e-9))
                    .mapToObj(i -> Words.number(x[i]))
                    .toList();
            peaks.add(sweep.title() + ": " + Words.number(most) + unit + " at tightness " + Words.list(at) + ".");
        });
    }

    private List<Range> known(Field point, String quantity) {
        return point.rows().stream()
                .map(Objects.requireNonNull(quantities.get(quantity)))
                .filter(Objects::nonNull)
                .toList();
    }

    private static Spread spread(List<Range> ranges) {
        return new Spread(
                Spread.of(ranges.stream().mapToDouble(Range::lower).toArray()).low(),
                Spread.of(middles(ranges)).median(),
                Spread.of(ranges.stream().mapToDouble(Range::upper).toArray()).high());
    }

    private static double[] middles(List<Range> ranges) {
        return ranges.stream()
                .mapToDouble(range -> (range.lower + range.upper) / 2)
                .toArray();
    }

    private static void add(Table table, String set, double tightness, String quantity, List<Range> ranges) {
        if (!ranges.isEmpty()) {
            Spread spread = spread(ranges);
            table.add(
                    set,
                    tightness,
                    quantity.replace('−', '-'),
                    ranges.size(),
                    ranges.stream().filter(Range::proved).count(),
                    Arrays.stream(middles(ranges)).average().orElseThrow(),
                    spread.low(),
                    spread.median(),
                    spread.high());
        }
    }
}
