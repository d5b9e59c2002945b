package org.pcsp.solvers.lcg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Domain;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.io.ProblemFiles;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.SolverContract;
import org.pcsp.solvers.Solvers;

@Timeout(300)
class LazyClausesTest {
    /** A longer hunt: {@code -Dseeds=20000}. */
    private static final int SEEDS = Integer.getInteger("seeds", 100);

    private final LazyClauses solver = new LazyClauses();

    /** Problems without parameters, with every operator, undefined values, strings, tables and both kinds of utility. */
    private static final class Draw {
        private final Random random;
        private final ProblemBuilder builder = Problem.builder();
        private final List<String> names = new ArrayList<>(List.of("a", "b", "c", "d"));

        Draw(long seed) {
            random = new Random(seed);
        }

        Problem problem() {
            builder.variable("a", Domain.range(-2, random.nextInt(8) == 0 ? 70 : 2))
                    .variable("b", 3, 0, -4, 1)
                    .variable("c", Domain.range(random.nextInt(2), 1))
                    .variable("d", Domain.range(0, 3))
                    .variable("s", "red", "1", 2);
            for (int at = random.nextInt(3); at > 0; at--) {
                builder.definition("e" + at, term(2));
                names.add("e" + at);
            }
            for (int at = random.nextInt(3); at >= 0; at--) {
                builder.expression(truth(3));
            }
            if (random.nextBoolean()) {
                List<String> scope = List.of("b", "s", "d").subList(0, 1 + random.nextInt(3));
                builder.table(scope, random.nextBoolean(), 4, cells(4 * scope.size()));
            }
            if (random.nextInt(4) == 0) {
                builder.predicate(List.of("a", "s"), values -> values.toString().hashCode() % 3 != 0);
            }
            for (int at = random.nextInt(4); at > 0; at--) {
                if (random.nextBoolean()) {
                    builder.utility(term(3), (random.nextInt(21) - 10) / 4.0);
                } else {
                    builder.utility(List.of("a", "d", "s"), cells(9), new double[] {1.5, -2, 0.1});
                }
            }
            return builder.build();
        }

        private int[] cells(int count) {
            return random.ints(count, -1, 3).toArray();
        }

        private String term(int depth) {
            if (depth <= 0 || random.nextInt(5) == 0) {
                return random.nextInt(4) == 0
                        ? "(" + (random.nextInt(7) - 2) + ")"
                        : names.get(random.nextInt(names.size()));
            }
            return fill(
                    depth,
                    "(# + #)",
                    "(# - 3 * #)",
                    "(N * N)",
                    "(# * ?)",
                    "(# / #)",
                    "(# % #)",
                    "abs(#)",
                    "min(#, #, #)",
                    "max(#, #)",
                    "if(?, #, #)",
                    "[#, #, #][#]",
                    "[4, -1, 7, 4][N]",
                    "(? + ?)");
        }

        private String truth(int depth) {
            return depth <= 1
                    ? fill(depth, "(# < #)", "(# >= #)", "(# != #)", "(# == #)", "(s == N)", "(s != 'red')")
                    : fill(
                            depth,
                            "(# <= #)",
                            "(# > #)",
                            "(# == #)",
                            "(# != #)",
                            "(? or ? or #)",
                            "(? and ?)",
                            "(? -> ?)",
                            "(not ?)",
                            "(# in {#, 1, #})",
                            "allDifferent(#, #, #)",
                            "allDifferent(s, N, N)",
                            "(if(?, s, 'red') == s)");
        }

        private String fill(int depth, String... forms) {
            return forms[random.nextInt(forms.length)]
                    .chars()
                    .mapToObj(c -> c == '#'
                            ? term(depth - 1)
                            : c == '?'
                                    ? truth(depth - 1)
                                    : c == 'N' ? names.get(random.nextInt(4)) : Character.toString(c))
                    .collect(Collectors.joining());
        }
    }

    /** The model refuses what looks like a slip, such as comparing s with 4. */
    private static Problem drawn(long seed) {
        try {
            return new Draw(seed).problem();
        } catch (InputException slip) {
            return drawn(seed + 1_000_003);
        }
    }

    @Test
    void keepsTheContractOnProblemsWithoutParameters() {
        int taken = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Problem problem = drawn(seed);
            SolverContract.check(solver, problem);
            if (seed % 5 == 0) {
                SolverContract.check(Solvers.named("auto"), problem);
            }
            taken += solver.refusal(problem, Goal.PURE).isEmpty()
                            && solver.solve(problem, Goal.PURE).isOptimal()
                    ? 1
                    : 0;
        }
        assertThat(taken).isGreaterThan(SEEDS * 9 / 10);
    }

    /** Over ranges that could not be listed in pairs. */
    @Test
    void provesTheShortestGolombRuler() {
        int marks = 7;
        ProblemBuilder builder = Problem.builder();
        List<String> distances = new ArrayList<>();
        for (int mark = 0; mark < marks; mark++) {
            builder.variable("m" + mark, Domain.range(0, mark == 0 ? 0 : 10_000));
            for (int earlier = 0; earlier < mark; earlier++) {
                builder.expression("m" + earlier + " < m" + mark);
                distances.add("m" + mark + " - m" + earlier);
            }
        }
        builder.expression("allDifferent(" + String.join(", ", distances) + ")").utility("m6", -1);

        assertThat(solver.solve(builder.build(), Goal.PURE).lowerUtility()).hasValue(-25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x * y * y", "x + 68719476736", "x - y * 60000 - y * 60000", "x + far", "x * 1099511627776"})
    void givesUpOnNumbersThatItsLiteralsCannotHold(String utility) {
        ProblemBuilder builder = Problem.builder()
                .variable("x", Domain.range(0, 3))
                .variable("y", Domain.range(999_999, 1_000_000))
                .variable("far", 0, utility.contains("far") ? 1L << 40 : 1);
        Problem problem = builder.utility(utility).build();

        assertThat(solver.solve(problem, Goal.PURE).reason().orElseThrow()).contains("2^36");
        assertThat(Solvers.auto().solve(problem, Goal.PURE).lowerUtility())
                .isEqualTo(
                        Solvers.named("enumeration").solve(problem, Goal.PURE).lowerUtility());
    }

    @Test
    void callsOfNothingAreTheirOperatorsIdentities() {
        Problem problem = ProblemFiles.parse("""
                <instance format="XCSP3" type="CSP"><variables><array id="x" size="[2]"> 0..2 </array></variables>
                <constraints><intension> or(in(x[0],set()),eq(pow(x[0],0),pow(2,x[1]))) </intension></constraints></instance>""");

        assertThat(SolverContract.check(Solvers.named("auto"), problem)).isPositive();
    }

    @Test
    void agreesWithDynamicProgrammingOnKnapsacks() {
        for (int seed = 0; seed < 1 + SEEDS / 25; seed++) {
            int[] weights = new Random(seed).ints(12, 3, 30).toArray();
            int[] profits = new Random(-seed - 1).ints(12, 1, 900).toArray();
            ProblemBuilder builder = Problem.builder();
            int[] best = new int[101];
            for (int item = 0; item < weights.length; item++) {
                builder.variable("x" + item, 0, 1, 2).utility("x" + item, profits[item]);
                for (int copy = 0; copy < 2; copy++) {
                    for (int room = 100; room >= weights[item]; room--) {
                        best[room] = Math.max(best[room], best[room - weights[item]] + profits[item]);
                    }
                }
            }
            builder.expression(IntStream.range(0, 12)
                    .mapToObj(item -> weights[item] + " * x" + item)
                    .collect(Collectors.joining(" + ", "", " <= 100")));
            Outcome outcome = solver.solve(builder.build(), Goal.PURE);

            assertThat(outcome.lowerUtility()).hasValue(best[100]);
        }
    }
}
