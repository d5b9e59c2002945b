package org.pcsp.bench.report;

import java.nio.file.Path;
import java.util.List;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Words;

/** A study's report, made from its folder's CSV files alone. */
public final class Report {
    /** Solvers that keep their style from one report to the next. */
    public static final List<String> REGULARS =
            List.of("auto", "forward-checking", "decomposition", "enumeration", "branch-and-bound", "and-or");

    private Report() {}

    /** Writes index.html, plots/ and tables/ in the folder. The same CSV files give the same bytes. */
    public static void write(Path dir) {
        List<RunRecord> runs = Results.readRuns(dir);
        List<Field> fields = Field.of(runs, Results.readTraces(dir));
        Page page = new Page(title(runs), summary(runs));
        for (Field field : fields) {
            Standings.addTo(page, field);
            List<Question> options = Question.ofOptions(field.solvers());
            options.forEach(question -> new Comparison(field, question).addTo(page, true));
            // If the solvers are the values of one option, that question has been answered.
            if (options.stream()
                    .noneMatch(question ->
                            question.entrants().size() == field.solvers().size())) {
                new Comparison(field, Question.ofSolvers(field.solvers())).addTo(page, options.isEmpty());
            }
            Standings.addFinding(page, field);
        }
        new Values(fields).addTo(page);
        plots(page, fields);
        Notices.addTo(page, runs, fields);
        page.write(dir);
    }

    private static void plots(Page page, List<Field> fields) {
        List<List<Lineup>> all = fields.stream().map(Lineup::of).toList();
        Styles styles = new Styles(
                all.stream()
                        .flatMap(List::stream)
                        .flatMap(lineup -> lineup.solvers().stream())
                        .toList(),
                REGULARS);
        for (List<Lineup> lineups : all) {
            Lineup first = lineups.get(0);
            Field field = first.field();
            if (lineups.size() > 1) {
                page.section("All solvers, " + field.goal() + " goal");
                SpeedPlots.addRanking(page, field, field.isOneSolver() ? first.measure() : Measure.TIME, styles);
            }
            for (Lineup lineup : lineups) {
                page.section(
                        lineup.option().isEmpty()
                                ? "The " + lineup.title()
                                : lineup.title() + " (" + field.goal() + " goal)");
                new SpeedPlots(page, lineup, styles).add();
                new SweepPlots(page, lineup, styles).add();
                // Where options have shown their bounds, the few solvers that are left need not.
                if (!lineup.option().isEmpty() || first.option().isEmpty()) {
                    new BoundsPlots(page, lineup, styles).add();
                }
            }
        }
    }

    private static String title(List<RunRecord> runs) {
        return ("Study "
                        + Words.list(
                                runs.stream().map(RunRecord::study).distinct().toList()))
                .strip();
    }

    private static String summary(List<RunRecord> runs) {
        return Words.count(runs.size(), "run") + " of "
                + Words.count(runs.stream().map(RunRecord::solver).distinct().count(), "solver") + " on "
                + Words.count(
                        runs.stream()
                                .map(run -> List.of(
                                        run.instance().group(), run.instance().name()))
                                .distinct()
                                .count(),
                        "problem")
                + ". Unsolved problems are counted, never dropped, and a problem's repetitions count once. A winner "
                + "beats every rival in a paired Wilcoxon test at the 5% level, after Holm's correction.";
    }
}
