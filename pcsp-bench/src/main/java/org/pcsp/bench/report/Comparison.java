package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;
import org.pcsp.bench.stats.Contest;
import org.pcsp.bench.stats.Ratio;

/** Answers one question under one goal: the finding that says what wins where, and the tables behind it. */
final class Comparison {
    /** With more entrants, each group's table has only the best one's pairs. */
    private static final int FEW = 8;

    private final Field field;
    private final Question question;
    private final Table pairs;

    Comparison(Field field, Question question) {
        this.field = field;
        this.question = question;
        pairs = new Table(
                "Pairs: " + question.subject() + ", " + field.goal() + " goal",
                "On the problems that both ran. The ratio is the geometric mean of B's cost over A's, with a 95% "
                        + "bootstrap interval. The test is Wilcoxon's signed-rank test, with Holm's correction over "
                        + "all pairs of one measure and set of problems.",
                "measure",
                "set",
                "A",
                "B",
                "problems",
                "A wins",
                "A loses",
                "ties",
                "ratio",
                "ratio low",
                "ratio high",
                "p",
                "p Holm",
                "winner");
    }

    /** With {@code where}, the finding goes on to each group and swept option. */
    void addTo(Page page, boolean where) {
        List<Measure> measures = question.measures(field);
        Measure main = measures.get(0);
        Contest overall = contest(field, "all", main, true);
        if (overall.matches().isEmpty()) {
            return;
        }
        List<String> details = new ArrayList<>();
        for (Measure other : measures.subList(1, measures.size())) {
            details.add("By " + other.word + ", " + Verdict.sentence(contest(field, "all", other, false), other));
        }
        Map<String, Field> groups = field.groups();
        groups.forEach((name, group) -> {
            Contest contest = groups.size() == 1 ? overall : contest(group, name, main, false);
            String sentence = (groups.size() == 1 || contest.matches().isEmpty()
                            ? ""
                            : "On " + name + ", " + Verdict.sentence(contest, main))
                    + (where ? byOption(group, main) : "");
            if (where && !sentence.isEmpty()) {
                details.add(sentence.strip());
            }
        });
        page.finding(
                "Which " + question.subject() + " for the " + field.goal() + " goal?",
                "Over all problems, " + Verdict.sentence(overall, main),
                details);
        String name = field.goal() + "-" + question.option();
        page.table(name + "-pairs", pairs);
        page.table(name + "-winners", winners(main));
    }

    private Contest contest(Field some, String name, Measure measure, boolean everyPair) {
        Contest contest = question.contest(some, measure);
        List<Contest.Match> matches = contest.matches().stream()
                .filter(match -> everyPair
                        || contest.ranking().size() <= FEW
                        || match.first().equals(contest.ranking().get(0)))
                .toList();
        List<Ratio> ratios =
                matches.parallelStream().map(match -> match.pair().ratio()).toList();
        for (int i = 0; i < matches.size(); i++) {
            Contest.Match match = matches.get(i);
            Ratio ratio = ratios.get(i);
            pairs.add(
                    measure.word,
                    name,
                    match.first(),
                    match.second(),
                    match.pair().problems(),
                    match.pair().wins(),
                    match.pair().losses(),
                    match.pair().ties(),
                    ratio.value(),
                    ratio.low(),
                    ratio.high(),
                    match.p(),
                    match.adjusted(),
                    match.winner().isEmpty() ? "cannot tell" : match.winner());
        }
        return contest;
    }

    private String byOption(Field group, Measure measure) {
        StringBuilder text = new StringBuilder();
        List<List<Field>> seen = new ArrayList<>();
        for (String option : group.swept()) {
            Map<String, Field> points = group.split(row -> row.option(option));
            // Options that move in step say the same thing.
            if (seen.stream().anyMatch(parts -> parts.equals(List.copyOf(points.values())))) {
                continue;
            }
            seen.add(List.copyOf(points.values()));
            Map<String, List<Map.Entry<String, Contest>>> byWinner = Field.by(
                    points.entrySet().stream()
                            .map(point -> Map.entry(point.getKey(), question.contest(point.getValue(), measure)))
                            .filter(point -> !point.getValue().matches().isEmpty()),
                    point -> Verdict.winner(point.getValue()));
            if (!byWinner.isEmpty()) {
                text.append(byWinner.entrySet().stream()
                        .map(won -> (won.getKey().isEmpty() ? "the data cannot tell" : won.getKey() + " wins") + " at "
                                + (won.getValue().size() == points.size()
                                        ? (won.getKey().isEmpty() ? "any value" : "every value")
                                        : Words.list(won.getValue().stream()
                                                .map(Map.Entry::getKey)
                                                .toList())))
                        .collect(Collectors.joining("; ", " By " + option + ": ", ".")));
            }
        }
        return text.toString();
    }

    private Table winners(Measure measure) {
        Table table = new Table(
                "Winners by setting: " + question.subject() + ", " + field.goal() + " goal",
                "By " + measure.phrase + ". The best wins if it beats every other at the 5% level after Holm's "
                        + "correction within the setting. The ratio is the runner-up's cost over the best's.",
                "setting",
                "problems",
                "verdict",
                "best",
                "runner-up",
                "ratio",
                "ratio low",
                "ratio high",
                "p Holm",
                "not told from the best");
        field.settings().forEach((name, setting) -> {
            Contest contest = question.contest(setting, measure);
            if (!contest.matches().isEmpty()) {
                Contest.Match match = contest.matches().get(0);
                Ratio ratio = match.pair().ratio();
                int rivals = contest.leaders().size() - 1;
                table.add(
                        name,
                        match.pair().problems(),
                        rivals == 0 ? "wins" : "cannot tell",
                        match.first(),
                        match.second(),
                        ratio.value(),
                        ratio.low(),
                        ratio.high(),
                        match.adjusted(),
                        rivals);
            }
        });
        return table;
    }
}
