package org.pcsp.bench.jmh.harness;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.report.Report;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;

/** The report of a folder of JMH scores, or of a comparison, made from its CSV files alone. */
public final class JmhReport {
    private JmhReport() {}

    public static boolean existsIn(Path dir) {
        return Files.exists(dir.resolve(Scores.FILE));
    }

    public static void write(Path dir) {
        List<Score> scores = Scores.latest(Scores.read(dir.resolve(Scores.FILE)));
        if (Files.exists(dir.resolve(Scores.BASELINE))) {
            new Change(Scores.latest(Scores.read(dir.resolve(Scores.BASELINE))), scores)
                    .page()
                    .write(dir);
            return;
        }
        List<Score> primary = scores.stream().filter(Score::isPrimary).toList();
        Page page = new Page(
                "JMH scores",
                Words.count(primary.size(), "case") + ". Errors are JMH's 99.9% confidence intervals, and one score "
                        + "counts as better than another only when their intervals are apart.");
        warnIfMixed(page, primary);
        page.warnIfMixed(
                "builds",
                "case",
                primary.stream().map(score -> score.provenance().build()).toList());
        Styles styles = new Styles(
                primary.stream()
                        .map(score -> score.subject().competitor())
                        .filter(name -> !name.isEmpty())
                        .toList(),
                Report.REGULARS);
        by(scores, score -> score.subject().suite()).forEach((suite, own) -> {
            List<Score> timed = own.stream().filter(Score::isPrimary).toList();
            page.warnIfMixed(
                    "settings in the " + suite + " suite",
                    "case",
                    timed.stream().map(Score::settings).toList());
            page.section("The " + suite + " suite");
            ScorePlots.add(page, own, styles);
            by(timed, score -> score.subject().method()).values().forEach(method -> finding(page, method));
            page.table(suite, table(suite, timed));
            page.table(suite + "-metrics", metrics(suite, own));
        });
        page.provenance("origin", origin("Where the scores were measured", primary));
        page.write(dir);
    }

    static void warnIfMixed(Page page, List<Score> scores) {
        page.warnIfMixed(
                "machines",
                "case",
                scores.stream().map(score -> score.provenance().machine()).toList());
        page.warnIfMixed(
                "JVMs",
                "case",
                scores.stream().map(score -> score.provenance().jvm()).toList());
    }

    static <K> Map<K, List<Score>> by(List<Score> scores, Function<Score, K> key) {
        return scores.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<Score> fastestFirst(List<Score> scores) {
        return scores.stream()
                .sorted(Comparator.comparingDouble(score -> score.cost().seconds()))
                .toList();
    }

    private static void finding(Page page, List<Score> scores) {
        Case first = scores.get(0).subject();
        String subject = first.suite() + "." + first.method() + ":";
        List<List<Score>> tasks = by(scores, score -> score.subject().task()).values().stream()
                .filter(rivals -> rivals.size() > 1)
                .map(JmhReport::fastestFirst)
                .toList();
        if (tasks.isEmpty()) {
            List<Score> sorted = fastestFirst(scores);
            page.finding(
                    subject,
                    scores.size() == 1
                            ? sorted.get(0).text() + "."
                            : "from " + placed(sorted.get(0)) + " to " + placed(sorted.get(sorted.size() - 1)) + ".",
                    List.of());
            return;
        }
        Map<String, Long> wins = tasks.stream()
                .collect(Collectors.groupingBy(JmhReport::winner, LinkedHashMap::new, Collectors.counting()));
        String sentence = wins.entrySet().stream()
                .sorted(Comparator.comparingLong(won -> won.getKey().isEmpty() ? 0 : -won.getValue()))
                .map(won -> (won.getKey().isEmpty() ? "the data cannot tell the fastest" : won.getKey() + " is fastest")
                        + " on " + won.getValue())
                .collect(Collectors.joining("; ", "of " + Words.count(tasks.size(), "task") + ", ", "."));
        page.finding(subject, sentence, ratios(tasks));
    }

    private static String placed(Score score) {
        return score.text() + " (" + String.join(", ", score.subject().settings()) + ")";
    }

    private static String winner(List<Score> rivals) {
        Score best = rivals.get(0);
        return rivals.stream().skip(1).allMatch(other -> best.cost().beats(other.cost()))
                ? best.subject().competitor()
                : "";
    }

    private static List<String> ratios(List<List<Score>> tasks) {
        Map<String, DoubleSummaryStatistics> logs = new LinkedHashMap<>();
        for (List<Score> rivals : tasks) {
            for (Score score : rivals) {
                logs.computeIfAbsent(score.subject().competitor(), name -> new DoubleSummaryStatistics())
                        .accept(Math.log(
                                score.cost().seconds() / rivals.get(0).cost().seconds()));
            }
        }
        List<String> lines = new ArrayList<>();
        logs.entrySet().stream()
                .filter(entry -> entry.getValue().getMax() > 0)
                .sorted(Comparator.comparingDouble(entry -> entry.getValue().getAverage()))
                .forEach(entry -> {
                    DoubleSummaryStatistics log = entry.getValue();
                    lines.add(entry.getKey() + " takes " + Words.number(Math.exp(log.getAverage()))
                            + " times the best time"
                            + (log.getCount() == 1
                                    ? "."
                                    : " (geometric mean; from " + Words.number(Math.exp(log.getMin())) + " to "
                                            + Words.number(Math.exp(log.getMax())) + ")."));
                });
        return lines;
    }

    private static Table table(String suite, List<Score> scores) {
        Table table = new Table(
                "The " + suite + " suite",
                "The last column is the time over that of the fastest competitor on the same task.",
                "benchmark",
                "task",
                "competitor",
                "mode",
                "score",
                "error",
                "unit",
                "samples",
                "times the best");
        by(scores, score -> score.subject().task()).forEach((task, rivals) -> {
            double best = fastestFirst(rivals).get(0).cost().seconds();
            for (Score score : rivals) {
                table.add(
                        task.method(),
                        String.join(", ", task.settings()),
                        score.subject().competitor(),
                        task.mode(),
                        score.value(),
                        score.error(),
                        score.unit(),
                        score.samples(),
                        rivals.size() > 1 ? score.cost().seconds() / best : Double.NaN);
            }
        });
        return table;
    }

    private static Table metrics(String suite, List<Score> scores) {
        Table table = new Table(
                "Profilers and counters in the " + suite + " suite",
                "JMH's secondary results.",
                "benchmark",
                "parameters",
                "metric",
                "value",
                "error",
                "unit");
        scores.stream()
                .filter(score -> !score.isPrimary())
                .forEach(score -> table.add(
                        score.subject().method(),
                        String.join(", ", score.subject().settings()),
                        score.metric(),
                        score.value(),
                        score.error(),
                        score.unit()));
        return table;
    }

    static Table origin(String title, List<Score> scores) {
        Table table = new Table(
                title,
                "The CSV file has each case's date.",
                "cases",
                "suites",
                "settings",
                "build",
                "plug-ins",
                "JVM",
                "machine");
        for (List<Score> same : by(scores, score -> List.of(score.settings(), score.provenance()))
                .values()) {
            Score one = same.get(0);
            table.add(
                    same.size(),
                    String.join(", ", by(same, score -> score.subject().suite()).keySet()),
                    one.settings(),
                    one.provenance().build(),
                    one.provenance().solverVersion(),
                    one.provenance().jvm(),
                    one.provenance().machine());
        }
        return table;
    }
}
