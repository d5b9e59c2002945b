package org.pcsp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.report.page.Page;
import org.pcsp.model.Goal;

class FindingsTest {
    @TempDir
    Path dir;

    private final Runs runs = new Runs();

    private String page(Consumer<Page> content) throws IOException {
        Page page = new Page("", "");
        content.accept(page);
        page.write(dir);
        return Files.readString(dir.resolve("index.html"));
    }

    private String solversCompared() throws IOException {
        Field field = runs.field();
        return page(page -> new Comparison(field, Question.ofSolvers(field.solvers())).addTo(page, true));
    }

    @Test
    void standingsCountEveryRunButTheRefused() throws IOException {
        runs.solved("a", 1, 4).through(1, 0.4, 0.8).through(2, 0.475, 0.5);
        runs.add("a", 2, Status.STOPPED, 10, 0.4, 0.5).through(5, 0.4, 0.5);
        runs.add("a", 3, Status.FAILED, 0.1, 0, 1);
        runs.solved("b", 1, 6).solved("b", 2, 2).add("b", 3, Status.REFUSED, 0, 0, 1);
        page(page -> Standings.addTo(page, runs.field()));

        List<Map<String, String>> rows = Runs.table(dir, "conditional-solvers", "set");
        assertThat(rows).extracting(row -> row.get("solver")).containsExactly("b", "a", "virtual best");
        assertThat(rows.get(0)).containsAllEntriesOf(Map.of("problems", "2", "solved", "2", "par-2 (s)", "4"));
        // The areas are 1 + 0.5 + 2 * 0.05, then 5 + 5 * 0.2, then the whole 10.
        assertThat(rows.get(1))
                .containsAllEntriesOf(Map.of(
                        "solved",
                        "1",
                        "stopped",
                        "1",
                        "failed",
                        "1",
                        "par-2 (s)",
                        "14.6667",
                        "gap area (s)",
                        "5.86667",
                        "reached 10%",
                        "1",
                        "to 10% (s)",
                        "14",
                        "to 1% (s)",
                        "14.6667",
                        "policy size (nodes)",
                        "7"));
        assertThat(rows.get(2))
                .containsAllEntriesOf(Map.of("solved", "2", "par-2 (s)", "8.66667", "gap area (s)", "4.53333"));
    }

    @Test
    void repetitionsAreNotIndependentProblems() throws IOException {
        for (int repetition = 0; repetition < 41; repetition++) {
            for (int seed = 1; seed <= 2; seed++) {
                runs.solved("a", seed, 1 + repetition / 100.0).solved("b", seed, 6);
            }
        }
        assertThat(solversCompared())
                .contains("the data cannot tell a from b by PAR-2 time (2 problems; a winner takes 6)");
        assertThat(Runs.table(dir, "conditional-pairs", "measure").get(0)).containsEntry("ratio", "5");
    }

    @Test
    void aSolverThatIsQuickOrTimesOutLoses() throws IOException {
        for (int seed = 1; seed <= 20; seed++) {
            runs.solved("steady", seed, 1);
            runs.add("gambler", seed, seed <= 4 ? Status.OPTIMAL : Status.STOPPED, seed <= 4 ? 0.5 : 10, 0, 1);
        }
        // The geometric mean of four halves and sixteen twenties.
        assertThat(solversCompared()).contains("steady wins: the runner-up, gambler, has 9.56 times its PAR-2 time");
        assertThat(Runs.table(dir, "conditional-pairs", "measure").get(0))
                .containsAllEntriesOf(Map.of("a wins", "16", "a loses", "4", "winner", "steady"));
    }

    @Test
    void aFindingSaysWhichValueOfAnOptionWinsWhere() throws IOException {
        for (String tightness : List.of("0.2", "0.5", "0.8")) {
            runs.options = Map.of("tightness", tightness);
            double lead = tightness.equals("0.2") ? 4 : tightness.equals("0.5") ? 1 : 0.5;
            for (int seed = 1; seed <= 12; seed++) {
                for (String decision : List.of("first", "improved")) {
                    double base = decision.equals("first") ? 1 : 0.1;
                    runs.solved("d:pick=p,decision=" + decision, seed, base).through(0, 0, 1);
                    runs.solved("d:pick=q,decision=" + decision, seed, base * lead)
                            .through(0, 0, 1);
                }
            }
        }
        Field field = runs.field();
        String page =
                page(p -> Question.ofOptions(field.solvers()).forEach(q -> new Comparison(field, q).addTo(p, true)));
        assertThat(page)
                .contains("Which pick of d", "By tightness: p wins at 0.2; the data cannot tell at 0.5; q wins at 0.8.")
                .contains(
                        "improved wins: the runner-up, first, has 10 times its area under the gap curve",
                        "36 problems");
    }

    @Test
    void anOptionIsJudgedOnlyWhereTheOthersAreEqual() {
        List<Question> questions =
                Question.ofOptions(List.of("d:pick=p", "d:pick=q", "d:pick=p,x=1", "other", "C: odd"));
        assertThat(questions)
                .extracting(Question::entrants)
                .containsExactly(
                        Map.of("p", List.of("d:pick=p"), "q", List.of("d:pick=q")),
                        Map.of("default", List.of("d:pick=p"), "1", List.of("d:pick=p,x=1")));
    }

    @Test
    void twentyOneSolversAreSplitByOptionAroundTheBest() {
        for (int pick = 0; pick < 7; pick++) {
            for (int decision = 0; decision < 3; decision++) {
                runs.solved(
                        "d:pick=" + pick + ",decision=" + decision, 1, 1 + Math.abs(pick - 4) + Math.abs(decision - 1));
            }
        }
        assertThat(Lineup.of(runs.field()))
                .extracting(Lineup::solvers)
                .containsExactly(
                        IntStream.range(0, 7)
                                .mapToObj(pick -> "d:pick=" + pick + ",decision=1")
                                .toList(),
                        IntStream.range(0, 3)
                                .mapToObj(decision -> "d:pick=4,decision=" + decision)
                                .toList());
    }

    @Test
    void manyUnrelatedSolversComeInPartsThatLeaveNoneOut() {
        IntStream.range(0, 20).forEach(solver -> runs.solved("s" + solver, 1, 5 - solver / 10.0));
        List<Lineup> parts = Lineup.of(runs.field());
        assertThat(parts)
                .allSatisfy(part -> assertThat(part.solvers()).contains("s19").hasSizeLessThan(10));
        assertThat(parts.stream().flatMap(part -> part.solvers().stream()).distinct())
                .hasSize(20);
    }

    @Test
    void anUnprovedValueWidensItsQuartiles() throws IOException {
        for (String tightness : List.of("0.2", "0.6")) {
            runs.options = Map.of("tightness", tightness);
            runs.goal = Goal.PURE;
            runs.value = tightness.equals("0.2") ? 0.9 : 0.1;
            runs.solved("a", 1, 1);
            runs.goal = Goal.CONDITIONAL;
            runs.add("a", 1, Status.STOPPED, 10, runs.value == 0.9 ? 0.95 : 0.6, runs.value == 0.9 ? 1 : 0.8);
        }
        assertThat(page(new Values(Field.of(runs.records, runs.traces))::addTo)).contains("u: 0.6 at tightness 0.6.");
        assertThat(Runs.table(dir, "values", "set").get(5))
                .containsAllEntriesOf(Map.of(
                        "quantity",
                        "P_Cons - P_SPD",
                        "proved",
                        "0",
                        "lower quartile",
                        "0.5",
                        "median",
                        "0.6",
                        "upper quartile",
                        "0.7"));
    }

    @Test
    void sizesThatGrowTogetherMakeOneSweep() {
        for (String size : List.of("5", "10", "20")) {
            runs.options = new TreeMap<>(Map.of("parameters", size, "variables", size + "0"));
            runs.solved("a", 1, 1);
        }
        assertThat(Sweep.of(runs.field()).get("parameters")).singleElement().satisfies(sweep -> assertThat(sweep.x())
                .containsExactly(5, 10, 20));
    }
}
