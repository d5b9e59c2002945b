package org.pcsp.solvers.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pcsp.solvers.SolverContract.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.antichain.Dominance;
import org.pcsp.solvers.support.Pipeline;
import org.pcsp.solvers.tables.TableNetwork;

/** Cuts with enough ranks and states for several strips, chunks and threads, which small problems never have. */
class WideSweepTest {
    private static final Problem MANY_RANKS = Bands.of(3, 20, 20, 12, 1, 0.15);
    private static final Problem MANY_STATES = Bands.of(2, 16, 20, 7, 1, 0.15);

    private static void run(Problem problem, int threads, BiConsumer<TableNetwork, Run> body) {
        Budget budget = Budget.unlimited().withThreads(threads);
        Run.of(CoveringOnly.without(""), problem, Goal.CONDITIONAL, budget, Listener.NONE, run -> {
            body.accept(TableNetwork.parts(run, false).get(0), run);
        });
    }

    @Test
    void ranksFollowTheDefinitionOfDominance() {
        run(MANY_RANKS, 2, (network, run) -> {
            List<Transition> steps = steps(network, LinearOrder.of(network, run, 60));
            Dominance after = Dominance.none(steps.get(steps.size() - 1).tuplesAfter.length);
            Random random = new Random(1);
            int mostRanks = 0;
            for (int at = steps.size() - 1; at >= 0; at--) {
                Transition step = steps.get(at);
                Dominance before = shared(step, after, run);
                for (int pair = 0; pair < 20_000; pair++) {
                    int tuple = random.nextInt(before.ranks.length);
                    int other = random.nextInt(before.ranks.length);
                    assertThat(dominates(before, tuple, other)).isEqualTo(answers(step, after, tuple, other));
                }
                mostRanks = Math.max(mostRanks, IntStream.of(before.ranks).max().orElseThrow());
                // As after a cut that is too wide for its preorder to be found.
                after = at % 16 == 5 ? Dominance.none(step.states) : before;
            }
            assertThat(mostRanks).isGreaterThan(512);
        });
    }

    @Test
    void threadsChangeNoBitOfTheValue() {
        Probability alone = swept(1);
        assertThat(swept(2)).isEqualTo(alone);
        assertThat(swept(5)).isEqualTo(alone);
        run(MANY_STATES, 2, (network, run) -> {
            BeamSweep sweep = new BeamSweep(network, LinearOrder.of(network, run, 60), true, null, run, 1L << 30);
            sweep.advance(1L << 40);
            assertClose(alone, sweep.lower(), "the value with dominance");
        });
        assertClose(
                CoveringOnly.without("sweep")
                        .solve(MANY_STATES, Goal.CONDITIONAL, Budget.unlimited(), Listener.NONE)
                        .lower(),
                alone,
                "the value by boxes");
    }

    private static Dominance shared(Transition step, Dominance after, Run run) {
        Pipeline pipeline = new Pipeline(run);
        List<Dominance> before = new ArrayList<>();
        pipeline.withHelpers(
                () -> before.add(Objects.requireNonNull(Dominance.before(step, after, pipeline, 1L << 30))));
        return before.get(0);
    }

    /** Without dominance, which would leave too few states. */
    private static Probability swept(int threads) {
        Probability[] value = new Probability[1];
        run(MANY_STATES, threads, (network, run) -> {
            BeamSweep sweep = new BeamSweep(network, LinearOrder.of(network, run, 60), false, null, run, 1L << 30);
            sweep.advance(1L << 40);
            assertThat(sweep.isClosed()).isTrue();
            assertThat(sweep.beam)
                    .as("the last pass needed thousands of states")
                    .isGreaterThan(1 << 15);
            value[0] = sweep.lower();
        });
        return value[0];
    }

    private static List<Transition> steps(TableNetwork network, LinearOrder line) {
        int[] values = new int[network.count()];
        List<Transition> steps =
                new ArrayList<>(List.of(new Transition(network, line, 0, new int[0], new int[1], values)));
        for (int place = 1; place < network.count(); place++) {
            Transition last = steps.get(place - 1);
            steps.add(new Transition(network, line, place, last.after, last.tuplesAfter, values));
        }
        return steps;
    }

    private static boolean answers(Transition step, Dominance after, int tuple, int other) {
        return IntStream.range(0, step.width).allMatch(move -> IntStream.range(0, step.width)
                .filter(answer -> answer == move || !step.observes)
                .anyMatch(answer -> dominates(
                        after, step.next[tuple * step.width + answer], step.next[other * step.width + move])));
    }

    private static boolean dominates(Dominance dominance, int tuple, int other) {
        int rank = tuple == AutomatonLayer.FAILS ? AutomatonLayer.FAILS : dominance.ranks[tuple];
        int lower = other == AutomatonLayer.FAILS ? AutomatonLayer.FAILS : dominance.ranks[other];
        return lower == AutomatonLayer.FAILS || (lower <= rank && dominance.dominates(rank, lower));
    }
}
