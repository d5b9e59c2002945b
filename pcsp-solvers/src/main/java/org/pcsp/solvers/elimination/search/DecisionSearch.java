package org.pcsp.solvers.elimination.search;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Decision;
import org.pcsp.model.Goal;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.DecisionValue;
import org.pcsp.solvers.elimination.Strategies;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Translation;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Threads;

/**
 * Depth-first branch and bound for a pure decision, the best bound first. It starts again with larger tables whenever
 * it has taken a few times as long as they would. Threads go through the same tree, and claim its subtrees.
 */
final class DecisionSearch {
    private static final String ONLY_PURE =
            "gave up: with utilities it only finds a decision that ignores what is seen";

    private static final long SHORT_WHILE = 1 << 24;
    private static final double FIRST_LIMIT = 8;
    private static final double GROWTH = 8;
    private static final double PATIENCE = 6;
    private static final double LARGEST_LIMIT = 1 << 22;

    /** A decision that is better by less than this share counts as a tie. */
    private static final double TIE = 1e-12;

    /** Threads claim subtrees at the depth where there can be this many. */
    private static final double SUBTREES = 1 << 14;

    private final Run run;
    private final Translation translation;
    private final Algebra algebra;
    private final boolean utilities;
    private final boolean proves;
    private final Set<Long> claimed = ConcurrentHashMap.newKeySet();

    /** What a bound must exceed; a logarithm, without utilities. */
    private volatile double cut = Double.NEGATIVE_INFINITY;

    private volatile boolean tired;

    /** Unless it {@code proves}, the pure goal is only a restriction of the run's, and is searched for a short while. */
    DecisionSearch(Run run, boolean proves) {
        this.run = run;
        this.proves = proves;
        Meter meter = meter();
        translation = new Translation(proves ? run.goal() : Goal.PURE, meter);
        algebra = new Algebra(translation.success().sizes, meter);
        utilities = !run.problem().utilities().isEmpty();
    }

    /** A meter that gives up after a short while, unless the search proves the value. */
    private Meter meter() {
        return new Meter(run, 1 << 12) {
            @Override
            protected void report(long steps) {
                super.report(steps);
                if (!proves && run.work() > SHORT_WHILE) {
                    throw run.stop(ONLY_PURE);
                }
            }
        };
    }

    void solve() {
        tired = true;
        for (double limit = FIRST_LIMIT; tired; limit *= GROWTH) {
            long start = algebra.meter.total();
            DecisionBounds bounds = new DecisionBounds(translation, limit, algebra);
            lowerUpper(bounds.bound(bounds.root()));
            boolean last = bounds.isTightest()
                    || limit * GROWTH > LARGEST_LIMIT
                    || 4 * GROWTH * (bounds.cells() + limit) > Algebra.room(run);
            double steps = last ? Double.POSITIVE_INFINITY : PATIENCE * (double) (algebra.meter.total() - start);
            int threads = steps > 1e6 ? run.budget().threads() : 1;
            tired = false;
            claimed.clear();
            Threads.share(run, threads, new IntConsumer() {
                @Override
                public void accept(int thread) {
                    new Descent(bounds, threads > 1).search(steps / threads);
                }
            });
            if (tired && bounds.isExactAtLeaves()) {
                anneal(bounds, Math.min(steps / 4, proves ? steps : SHORT_WHILE / 8.0));
            }
        }
        if (!proves) {
            throw run.stop(ONLY_PURE);
        }
        algebra.meter.close();
    }

    private void anneal(DecisionBounds bounds, double steps) {
        int[] values = bounds.anneal(steps);
        if (values.length > 0) {
            evaluate(decision(values), new DecisionValue(translation, algebra.meter));
        }
    }

    private void lowerUpper(double bound) {
        if (!proves) {
            return;
        }
        if (utilities) {
            run.lowerUpperUtility(bound + (Double.isFinite(bound) ? TIE * Math.abs(bound) : 0));
        } else {
            run.lowerUpper(Probability.exp(Math.min(0, bound + TIE)));
        }
    }

    private Decision decision(int[] values) {
        return Decision.ofPositions(
                run.problem(), Arrays.copyOf(values, run.problem().variables().size()));
    }

    private void evaluate(Decision decision, DecisionValue value) {
        double utility = utilities ? value.utility(decision) : 0;
        if (!utilities || utility > run.lowerUtility()) {
            boolean certain = utilities && run.problem().leastSuccess() >= 1;
            offer(decision, utility, certain ? Probability.ONE : value.success(decision));
        }
    }

    private synchronized void offer(Decision decision, double utility, Probability success) {
        if (!utilities) {
            run.offer(decision, success);
        } else if (utility > run.lowerUtility() && run.accepts(success)) {
            if (!proves && run.budget().wantsPolicy()) {
                PolicyBuilder builder = new PolicyBuilder(run.problem(), run.goal());
                Strategies.keep(run, builder.build(builder.decide(decision), success, utility));
            }
            run.offer(decision, utility, success);
        }
        double best = utilities ? run.lowerUtility() : run.lower().log();
        cut = Double.isFinite(best) ? best + TIE * Math.max(Math.abs(best), utilities ? 0 : 0.01) : best;
    }

    /** One thread's way through the tree. */
    private final class Descent {
        private final DecisionBounds bounds;
        private final boolean shared;
        private final Meter meter = meter();
        private final DecisionValue evaluator = new DecisionValue(translation, meter);
        private final int[] order;
        private final int[] values = new int[algebra.sizes.length];
        private final @Nullable Potential[] functions;
        private final @Nullable SuccessProgram program;

        /** By place in the order and value, the bounds on the sums, and the bound of a value not yet tried. */
        private final double[][][] sums;

        private final double[][] open;

        Descent(DecisionBounds bounds, boolean shared) {
            this.bounds = bounds;
            this.shared = shared;
            order = bounds.order;
            functions = new Potential[order.length];
            sums = new double[order.length][][];
            open = new double[order.length][];
            for (int rank = 0; rank < order.length; rank++) {
                functions[rank] = bounds.function(rank);
                sums[rank] = new double[algebra.sizes[order[rank]]][DecisionBounds.SUMS];
                open[rank] = new double[sums[rank].length];
            }
            program = utilities || bounds.isExactAtLeaves() ? null : SuccessProgram.of(translation.success(), meter);
        }

        void search(double steps) {
            int top = order.length - 1;
            if (top < 0) {
                leaf();
                return;
            }
            int claims = top;
            for (double subtrees = 1; claims > 0 && subtrees * open[claims].length < SUBTREES; claims--) {
                subtrees *= functions[claims] == null ? open[claims].length : 1;
            }
            expand(top, bounds.root());
            for (int rank = top; rank <= top && !tired; ) {
                int best = best(rank);
                if (open[rank][best] <= cut) {
                    rank++;
                    continue;
                }
                open[rank][best] = Double.NEGATIVE_INFINITY;
                values[order[rank]] = best;
                if (shared && rank == claims && !claimed.add(prefix(rank))) {
                    continue;
                }
                if (rank == 0) {
                    leaf();
                } else {
                    expand(rank - 1, sums[rank][best]);
                    rank--;
                }

                if ((double) meter.total() > steps) {
                    tired = true;
                }
            }
            meter.close();
        }

        private void expand(int rank, double[] parent) {
            Potential function = functions[rank];
            int from = function == null ? 0 : (int) function.at(values, algebra.sizes);
            int to = function == null ? open[rank].length : from + 1;
            bounds.expand(rank, values, parent, sums[rank], from, to);
            Arrays.fill(open[rank], Double.NEGATIVE_INFINITY);
            for (int value = from; value < to; value++) {
                open[rank][value] = bounds.bound(sums[rank][value]);
            }
            meter.tick(32 + 8L * (to - from) + open[rank].length / 4);
        }

        private int best(int rank) {
            int best = 0;
            for (int value = 1; value < open[rank].length; value++) {
                best = open[rank][value] > open[rank][best] ? value : best;
            }
            meter.count(open[rank].length / 4);
            return best;
        }

        /** Numbers the decisions so far. */
        private long prefix(int from) {
            long number = 0;
            for (int rank = from; rank < order.length; rank++) {
                number = functions[rank] == null ? number * open[rank].length + values[order[rank]] : number;
            }
            return number;
        }

        private void leaf() {
            if (program == null) {
                evaluate(decision(values), evaluator);
                return;
            }
            double success = program.success(values);
            if (Math.log(success) > cut) {
                offer(decision(values), 0, Probability.of(Math.min(1, success)));
            }
        }
    }
}
