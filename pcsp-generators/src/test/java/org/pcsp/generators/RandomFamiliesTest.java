package org.pcsp.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Constraint;
import org.pcsp.model.InputException;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;

class RandomFamiliesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u variables=9 constraints=6 parameters=18 tightness=9/16 | {2+0 forbids 4=6, 2+1 forbids 9=18}
            u values=3 constraints=8 parameterized=7 arity=3 tightness=0.45 | {2+0 forbids 2=8, 3+1 forbids 12=7}
            u constraints=0 parameters=5 parents=2 tightness=25% | {2+1 forbids 4=5}
            f values=8 constraints=20 plain-tightness=0.36 parameters=7 parameterized=21 parameter-values=4 tightness=0.19 | {1+1 forbids 6=21, 2+0 forbids 23=20}
            f constraints=3 plain-arity=3 parameters=4 arity=2 tightness=1 | {2+1 forbids 48=4, 3+0 forbids 16=3}
            general constraints=0 parameters=14 parameterized=28 tightness=0.19 | {1+2 forbids 7=28}
            general constraints=0 parameters=3 parameter-arity=3 band=1 tightness=0 | {1+3 forbids 0=3}
            """)
    void makesExactlyTheConstraintsAskedFor(String line, String shapes) {
        Map<String, Long> counts = Generated.of(line, 1).constraints().stream()
                .collect(Collectors.groupingBy(
                        c -> variables(c).count() + "+"
                                + (c.scope().size() - variables(c).count()) + " forbids "
                                + forbidden(c).size(),
                        TreeMap::new,
                        Collectors.counting()));
        assertThat(counts).hasToString(shapes);
    }

    @Test
    void usesEveryScopeOnceBeforeAnyTwice() {
        for (String line : List.of(
                "u variables=6 constraints=5 parameters=10", "u variables=9 band=2 constraints=5 parameters=10")) {
            assertThat(Generated.of(line, 3).constraints().stream()
                            .map(c -> variables(c).toList()))
                    .hasSize(15)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void keepsEachParameterWithinOneWindowOfTheBand() {
        Problem problem =
                Generated.of("f variables=60 band=4 constraints=70 parameters=40 parameterized=120 arity=2", 5);
        assertThat(problem.constraints().stream()
                        .mapToInt(c -> span(variables(c)))
                        .max())
                .hasValue(4);
        for (Parameter parameter : problem.parameters()) {
            List<Constraint> own = problem.constraints().stream()
                    .filter(c -> c.scope().contains(parameter))
                    .toList();
            assertThat(own).hasSize(3);
            assertThat(span(own.stream().flatMap(RandomFamiliesTest::variables)))
                    .isLessThanOrEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"u", "f", "general"})
    void aTighterProblemHasTheSameGraphAndForbidsMore(String family) {
        List<Constraint> loose = Generated.of(family + " tightness=0.2", 9).constraints();
        List<Constraint> tight = Generated.of(family + " tightness=0.6", 9).constraints();
        assertThat(tight).hasToString(loose.toString());
        for (int at = 0; at < loose.size(); at++) {
            assertThat(forbidden(tight.get(at))).containsAll(forbidden(loose.get(at)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"u", "u parents=1", "f", "general"})
    void plantsASolution(String family) {
        String line = family + " variables=4 values=3 constraints=6 plain-tightness=8/9 parameters=3 tightness=0.6";
        for (long seed = 0; seed < 20; seed++) {
            assertThat(mostWorldsCovered(Generated.of(line + " planted=true", seed)))
                    .isPositive();
            Problem always = Generated.of(line + " planted=always", seed);
            assertThat(mostWorldsCovered(always))
                    .isEqualTo(Generated.worlds(always).size());
        }
        assertThat(mostWorldsCovered(Generated.of(line, 0))).isZero();
    }

    @Test
    void drawsEachShapeOfDistribution() {
        assertThat(row("f parameter-values=4 distribution=uniform", 0)).containsExactly(0.25, 0.25, 0.25, 0.25);
        assertThat(row("u distribution=skewed", 0)).containsExactlyInAnyOrder(0.8, 0.2);
        for (long seed = 0; seed < 50; seed++) {
            assertThat(row("u distribution=0.3..0.35", seed).get(0)).isBetween(0.3, 0.35);
            assertThat(row("f distribution=0.9..0.98", seed).get(0)).isBetween(0.9, 0.98);
            assertThat(row("f parameter-values=30", seed))
                    .allSatisfy(
                            p -> assertThat(p * 100).isGreaterThan(0.5).isCloseTo(Math.rint(p * 100), within(1e-12)));
        }
    }

    @Test
    void addsStagesAndANetwork() {
        Problem problem = Generated.of("f variables=5 parameters=5 stages=2 hidden=1 parents=2 band=2", 0);
        assertThat(problem.stages())
                .hasToString("[decide [x1], observe [p1, p2], decide [x2, x3], observe [p3, p4], decide [x4, x5]]");
        assertThat(problem.parameters().stream().map(Parameter::given).toList())
                .hasToString("[[], [p1], [p1, p2], [p2, p3], [p3, p4]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u variables=4 constraints=7 | 4 variables have only 6 of arity 2
            u band=1 constraints=10 | in a band of 1 have only 9
            u arity=11 | there are only 10
            f band=2 arity=4 | a band of 2 holds only 3
            u parameters=3 parameterized=4 | use the family f
            u parameter-values=3 | use the family f
            u tightness=1.5 | tightness cannot be '1.5'
            u tightness=1e-999999999 | tightness cannot be
            u variables=0 | variables cannot be '0'
            u variables=2.5 | a whole number
            u tightnes=0.5 | unknown option 'tightnes'
            u plain-tightness=1 planted=true | the planted solution needs 1
            f tightness=0.9 planted=always | the planted solution needs 3
            f parameter-values=101 | raise decimals
            f distribution=0.9..0.1 | empty range
            f distribution=0..1 | ends above 0 and below 1
            f distribution=normal | distribution cannot be 'normal'
            f values=100 arity=5 | more than 1000000 tuples
            f parents=20 parameters=30 | lower parents
            general parameters=1 | needs 2 of the parameters
            f hidden=1 | hidden needs stages
            f stages=10 | 11 variables
            colouring vertices=5 | 30 conflicts need as many scopes
            nothing | the families are u, f, general
            """)
    void refusesImpossibleSettingsWithTheReason(String line, String reason) {
        assertThatThrownBy(() -> Generated.of(line, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    private static Stream<Unknown> variables(Constraint constraint) {
        return constraint.scope().stream().filter(Variable.class::isInstance);
    }

    private static int span(Stream<Unknown> variables) {
        IntSummaryStatistics indices = variables.mapToInt(Unknown::index).summaryStatistics();
        return indices.getMax() - indices.getMin();
    }

    private static List<Integer> forbidden(Constraint constraint) {
        List<int[]> tuples = Generated.tuples(constraint.scope());
        return IntStream.range(0, tuples.size())
                .filter(at -> !constraint.allows(tuples.get(at)))
                .boxed()
                .toList();
    }

    private static long mostWorldsCovered(Problem problem) {
        var worlds = Generated.worlds(problem);
        return Generated.decisions(problem).stream()
                .mapToLong(
                        d -> worlds.stream().filter(w -> problem.covers(d, w)).count())
                .max()
                .orElseThrow();
    }

    private static List<Double> row(String line, long seed) {
        Parameter parameter = Generated.of(line, seed).parameters().get(0);
        List<Double> row = new ArrayList<>();
        for (int position = 0; position < parameter.size(); position++) {
            row.add(parameter.probability(position));
        }
        return row;
    }
}
