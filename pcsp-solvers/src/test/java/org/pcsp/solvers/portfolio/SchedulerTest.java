package org.pcsp.solvers.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Decision;
import org.pcsp.model.Domain;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Verification;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.Solvers;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

class SchedulerTest {
    private static final Problem COIN = Problem.builder()
            .variable("guess", 0, 1, 2)
            .parameter("coin", Domain.of(0, 1, 2), 0.5, 0.3, 0.2)
            .expression("guess == coin")
            .build();

    private final StringBuilder turns = new StringBuilder();

    private static Row row(int tier, String name, long turn, Consumer<Run> search) {
        Solver method = new BuiltInMethod(name, "") {
            @Override
            public Optional<String> refusal(Problem problem, Goal goal) {
                return Optional.empty();
            }

            @Override
            protected void search(Run run, Rivals rivals) {
                search.accept(run);
            }
        };
        return new Row(tier, method, Kind.ANY, turn, 0, false);
    }

    private static Outcome solve(Goal goal, Budget budget, Row... rows) {
        Portfolio portfolio = new Portfolio() {
            @Override
            public String name() {
                return "test";
            }

            @Override
            List<Row> rows() {
                return List.of(rows);
            }
        };
        return portfolio.solve(COIN, goal, budget, Listener.NONE);
    }

    /** Writes its letter at each step, then gives up. */
    private Consumer<Run> spell(char letter, int steps) {
        return run -> {
            for (int step = 0; step < steps; step++) {
                turns.append(letter);
                run.work(1);
            }
            throw run.stop("gave up: " + letter);
        };
    }

    @Test
    void turnsGoByWorkAndTiersWaitForThoseBefore() {
        Outcome outcome = solve(
                Goal.PURE,
                Budget.unlimited(),
                row(1, "a", 1, spell('a', 3)),
                row(1, "b", 2, spell('b', 5)),
                row(2, "c", 2, spell('c', 3)),
                row(Row.BESIDE, "s", 1, spell('s', 99)));
        assertThat(turns.toString()).startsWith("abbsabbsab").matches("[abs]*cc[cs]*");
        assertThat(outcome.reason()).contains("gave up: c");
        assertThat(outcome.work()).isEqualTo(turns.length());
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aThreadDoesNotIdleWhileAParallelMethodWaitsForAll() {
        Semaphore shortTurns = new Semaphore(0);
        Row slow = row(1, "slow", 1, run -> {
            shortTurns.acquireUninterruptibly(100);
            throw run.stop("gave up: slow");
        });
        Row quick = row(1, "quick", 1, run -> {
            while (true) {
                run.work(1);
                shortTurns.release();
            }
        });
        Row wide = new Row(1, row(1, "wide", 1, run -> {}).method(), Kind.ANY, 1, 0, true);
        Outcome outcome = solve(Goal.PURE, Budget.unlimited().withThreads(2), slow, quick, wide);
        assertThat(outcome.method()).isEqualTo("wide");
        assertThat(outcome.work()).isGreaterThanOrEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theBestBoundsMergeAndThePolicyReachesTheLower(int threads) {
        Outcome outcome = solve(
                Goal.STAGED,
                Budget.unlimited().withPolicy().withThreads(threads),
                row(1, "good", 1, guess(1, 0.3, 1)),
                row(1, "poor", 1, guess(2, 0.2, 0.6)));
        assertThat(outcome.method()).isEqualTo("good");
        assertThat(List.of(outcome.lower(), outcome.upper())).containsExactly(Probability.of(0.3), Probability.of(0.6));
        assertThat(Verification.of(COIN, outcome.policy().orElseThrow()).success())
                .contains(Probability.of(0.3));
    }

    private static Consumer<Run> guess(int position, double success, double upper) {
        return run -> {
            run.offer(Decision.ofPositions(run.problem(), position), Probability.of(success));
            run.lowerUpper(Probability.of(upper));
            throw run.stop("gave up: a guess");
        };
    }

    @Test
    void aFaultInOneMethodEndsTheOthersAndIsThrown() {
        Row faulty = row(1, "faulty", 1, run -> {
            throw new IllegalStateException("a fault");
        });
        assertThatThrownBy(() -> solve(Goal.PURE, Budget.unlimited(), row(1, "a", 1, spell('a', 99)), faulty))
                .hasMessage("a fault");
        assertThat(turns).hasToString("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "and-or", "and-or-search"})
    void evenASmallSearchCountsItsWorkAndStopsAtALimitOfOne(String name) {
        for (Goal goal : Goal.values()) {
            Solver solver = Solvers.named(name);
            assertThat(solver.solve(COIN, goal).work()).isGreaterThan(1);
            assertThat(solver.solve(COIN, goal, Budget.unlimited().withWork(1), Listener.NONE)
                            .reason())
                    .contains("work limit");
        }
    }
}
