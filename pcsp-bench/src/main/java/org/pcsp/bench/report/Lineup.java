package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Styles;
import org.pcsp.bench.stats.Contest;

/**
 * Solvers few enough to share a plot. A larger field is split by option, with the other options as the best solver
 * has them, and then the best setting of each solver stands for it.
 *
 * @param name the start of the plots' file names
 * @param option what alone differs between the solvers, or empty
 * @param best the solver that the others are measured against
 */
record Lineup(Field field, String name, String title, String option, List<String> solvers, String best) {
    private static final int FEW = 4;
    private static final int MOST = 9;

    static List<Lineup> of(Field field) {
        List<String> all = field.solvers();
        String goal = field.goal().toString();
        List<Lineup> lineups = new ArrayList<>();
        List<String> rest = new ArrayList<>(all);
        for (Question question : Question.ofOptions(all)) {
            if (all.size() <= FEW && !field.isOneSolver()) {
                break;
            }
            List<String> settings = all.stream()
                    .filter(solver -> Spec.of(solver).name().equals(question.solver()))
                    .toList();
            Measure measure = question.measures(field).get(0);
            List<String> entered =
                    question.entrants().values().stream().flatMap(List::stream).toList();
            String leader = best(field, entered, measure);
            Map<String, String> held = Spec.of(leader).without(question.option());
            List<String> alike = entered.stream()
                    .filter(solver -> Spec.of(solver).without(question.option()).equals(held))
                    .toList();
            String title = question.solver() + " by " + question.option()
                    + held.entrySet().stream().map(setting -> ", " + setting).collect(Collectors.joining());
            add(lineups, new Lineup(field, goal + "-" + question.option(), title, question.option(), alike, leader));
            String champion = best(field, settings, measure);
            rest.removeIf(solver -> entered.contains(solver) && !solver.equals(champion));
        }
        if (rest.size() > 1 || lineups.isEmpty()) {
            add(lineups, new Lineup(field, goal, goal + " goal", "", rest, best(field, rest, Measure.TIME)));
        }
        return lineups;
    }

    private static String best(Field field, List<String> solvers, Measure measure) {
        List<String> ranking = Contest.rank(Question.ofSolvers(solvers).costs(field, measure));
        return (ranking.isEmpty() ? solvers : ranking).get(0);
    }

    /** What is still too large comes in parts, each with the best solver. */
    private static void add(List<Lineup> lineups, Lineup whole) {
        if (whole.solvers.size() <= MOST) {
            lineups.add(whole);
            return;
        }
        List<String> others = whole.others();
        int parts = (others.size() + MOST - 2) / (MOST - 1);
        for (int part = 1; part <= parts; part++) {
            List<String> some = new ArrayList<>(List.of(whole.best));
            some.addAll(others.subList((part - 1) * others.size() / parts, part * others.size() / parts));
            String title = whole.title + ", part " + part;
            lineups.add(new Lineup(whole.field, whole.name + "-" + part, title, whole.option, some, whole.best));
        }
    }

    List<String> others() {
        return solvers.stream().filter(solver -> !solver.equals(best)).toList();
    }

    List<String> traced() {
        return solvers.stream().filter(field::isTraced).toList();
    }

    /** What the lineup is judged by. */
    Measure measure() {
        return !option.isEmpty() && traced().equals(solvers) ? Measure.AREA : Measure.TIME;
    }

    String label(String solver) {
        return option.isEmpty() ? solver : Spec.of(solver).value(option);
    }

    /** The figure, with these solvers in its legend. */
    Figure keyed(Figure figure, Styles styles) {
        solvers.forEach(solver -> figure.key(label(solver), styles.of(solver)));
        return figure;
    }
}
