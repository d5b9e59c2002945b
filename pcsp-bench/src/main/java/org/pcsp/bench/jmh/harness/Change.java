package org.pcsp.bench.jmh.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.plot.Axis;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Panel;
import org.pcsp.bench.plot.Style;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;
import org.pcsp.model.InputException;

/** Two folders of scores, case by case. */
public final class Change {
    private static final String FASTER = "faster";
    private static final String SLOWER = "slower";
    private static final String UNCLEAR = "cannot tell";
    private static final int MOST_ROWS = 40;

    private final List<Score> before;
    private final List<Score> after;
    private final List<Pair> pairs = new ArrayList<>();

    /** The ratio is the new time over the old, and its ends come from the opposite ends of the two error bars. */
    private record Pair(Score old, Score now) {
        double ratio() {
            return now.cost().seconds() / old.cost().seconds();
        }

        double low() {
            return now.cost().low() / old.cost().high();
        }

        double high() {
            return now.cost().high() / old.cost().low();
        }

        String verdict() {
            return now.cost().beats(old.cost()) ? FASTER : old.cost().beats(now.cost()) ? SLOWER : UNCLEAR;
        }

        String line() {
            return now.subject() + ": " + old.text() + " to " + now.text() + ", " + Words.number(ratio())
                    + " times the time";
        }
    }

    Change(List<Score> before, List<Score> after) {
        this.before = before.stream().filter(Score::isPrimary).toList();
        this.after = after.stream().filter(Score::isPrimary).toList();
        Map<Case, Score> olds = new HashMap<>();
        this.before.forEach(score -> olds.put(score.subject(), score));
        for (Score now : this.after) {
            Score old = olds.get(now.subject());
            if (old != null) {
                pairs.add(new Pair(old, now));
            }
        }
    }

    /** Prints the comparison, and writes its report beside copies of the two folders' scores. */
    public static void compare(Path old, Path now, Path dir, Consumer<String> out) throws IOException {
        List<Score> before = Scores.latest(Scores.read(old.resolve(Scores.FILE)));
        List<Score> after = Scores.latest(Scores.read(now.resolve(Scores.FILE)));
        Change change = new Change(before, after);
        if (change.pairs.isEmpty()) {
            throw new InputException(old + " and " + now + " have no case in common");
        }
        if (Results.existIn(dir) || (JmhReport.existsIn(dir) && !Files.exists(dir.resolve(Scores.BASELINE)))) {
            throw new InputException(dir + " holds measurements; choose another folder for the comparison with --out");
        }
        change.pairs.forEach(pair -> out.accept(pair.line() + ": " + pair.verdict()));
        out.accept(change.summary());
        Files.createDirectories(dir);
        Scores.write(dir.resolve(Scores.BASELINE), before);
        Scores.write(dir.resolve(Scores.FILE), after);
        JmhReport.write(dir);
        out.accept("Report: " + dir.resolve("index.html"));
    }

    private String summary() {
        int unmatched = before.size() + after.size() - 2 * pairs.size();
        return "Of " + Words.count(pairs.size(), "case") + " in common: "
                + with(FASTER).size() + " faster, "
                + with(SLOWER).size() + " slower, and " + with(UNCLEAR).size() + " where the data cannot tell."
                + (unmatched == 0 ? "" : " Left out, as only one side has them: " + unmatched + ".");
    }

    private List<Pair> with(String verdict) {
        return pairs.stream().filter(pair -> pair.verdict().equals(verdict)).toList();
    }

    Page page() {
        Page page = new Page(
                "JMH comparison",
                "The new scores (jmh.csv) against the old (baseline.csv). A case is faster or slower only when JMH's "
                        + "99.9% confidence intervals are apart.");
        List<Score> both =
                pairs.stream().flatMap(pair -> Stream.of(pair.old, pair.now)).toList();
        JmhReport.warnIfMixed(page, both);
        page.warnIfMixed("settings", "case", both.stream().map(Score::settings).toList());
        page.finding("New against old.", summary(), List.of());
        for (String verdict : List.of(SLOWER, FASTER)) {
            if (!with(verdict).isEmpty()) {
                page.finding(
                        "Now " + verdict + ":",
                        "",
                        with(verdict).stream().map(Pair::line).toList());
            }
        }
        Table table = new Table(
                "Cases",
                "The ratio is the new time over the old.",
                "case",
                "mode",
                "old",
                "old error",
                "old unit",
                "new",
                "new error",
                "new unit",
                "ratio",
                "ratio low",
                "ratio high",
                "verdict");
        pairs.forEach(p -> table.add(
                p.now.subject().toString(),
                p.now.subject().mode(),
                p.old.value(),
                p.old.error(),
                p.old.unit(),
                p.now.value(),
                p.now.error(),
                p.now.unit(),
                p.ratio(),
                p.low(),
                p.high(),
                p.verdict()));
        page.table("change", table);
        for (List<Pair> suite : pairs.stream()
                .collect(Collectors.groupingBy(
                        pair -> pair.now.subject().suite(), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int first = 0; first < suite.size(); first += MOST_ROWS) {
                plot(page, suite.subList(first, Math.min(suite.size(), first + MOST_ROWS)));
            }
        }
        page.provenance("origin-old", JmhReport.origin("The old scores", before));
        page.provenance("origin-new", JmhReport.origin("The new scores", after));
        return page;
    }

    private static void plot(Page page, List<Pair> some) {
        ScorePlots.Labels labels = new ScorePlots.Labels(
                some.stream().map(pair -> pair.now.subject()).toList());
        double reach = 2
                * Math.exp(some.stream()
                        .mapToDouble(pair -> Math.abs(Math.log(pair.ratio())))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        Figure figure = new Figure(
                labels.title(), Axis.log("new time / old time").from(1 / reach).to(reach), Axis.rows(labels.rows()));
        Panel panel = figure.panel("").upright(1);
        for (int row = 0; row < some.size(); row++) {
            Pair pair = some.get(row);
            Style style = pair.verdict().equals(UNCLEAR)
                    ? Style.NEUTRAL
                    : pair.ratio() < 1 ? new Style(2, 0, 4) : new Style(1, 0, 2);
            figure.key(pair.verdict(), style);
            panel.interval(style, row, pair.low(), pair.ratio(), pair.high(), 0.2);
        }
        page.plot(
                "change-" + labels.name(),
                figure,
                "To the left of the line the new score is better. Each bar spans the "
                        + "ratios that the two confidence intervals allow, and is cut at the ends of the axis.");
    }
}
