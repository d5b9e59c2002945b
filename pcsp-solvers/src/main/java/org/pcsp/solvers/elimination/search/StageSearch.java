package org.pcsp.solvers.elimination.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.GreedyOrder;
import org.pcsp.solvers.elimination.MiniBuckets;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.Strategies;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Products;
import org.pcsp.solvers.elimination.tables.Relevance;
import org.pcsp.solvers.elimination.tables.Translation;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.TakenBranches;
import org.pcsp.solvers.support.Threads;

/**
 * The probability of success under stages, by {@link StageDescent} in rounds. Each round has larger mini-buckets than
 * the last, and keeps its cache. In a split bucket each part takes its own decision, as if it saw more than it may.
 */
final class StageSearch {
    private static final double FIRST_LIMIT = 4;
    private static final double GROWTH = 8;
    private static final double PATIENCE = 3;
    private static final double LARGEST_LIMIT = 1 << 21;

    /** The search is recursive. */
    private static final int HIGHEST = 500;

    /** Unwinds a thread whose round is over. */
    private static final class RoundOver extends RuntimeException {
        private static final long serialVersionUID = 1L;

        RoundOver() {
            super(null, null, false, false);
        }
    }

    final InfluenceDiagram diagram;
    final PseudoTree tree;
    final SubtreeCache cache;

    private final Run run;
    private final Algebra algebra;

    /** NaN until a thread has found it. */
    private volatile double value = Double.NaN;

    StageSearch(Run run) {
        this.run = run;
        Meter meter = new Meter(run, 1 << 12);
        InfluenceDiagram stated = Relevance.withoutBarren(new Translation(run.goal(), meter).success(), meter);
        if (stated.sizes.length > run.problem().unknowns().size()) {
            throw run.stop("gave up: a constraint is too wide for one table");
        }
        algebra = new Algebra(stated.sizes, meter);
        List<Potential> tables = new ArrayList<>();
        for (Potential table : stated.tables()) {
            tables.add(algebra.dense(table));
        }
        int[] order = new GreedyOrder(stated, meter).relaxed(Double.POSITIVE_INFINITY);
        diagram = stated.withTerms(tables, false);
        tree = new PseudoTree(tables, order, stated.sizes.length, meter);
        if (tree.height > HIGHEST || !Products.isSafe(tables)) {
            throw run.stop("gave up: too many parameters for a search in plain doubles");
        }
        cache = new SubtreeCache(run.budget().memory() / 4);
    }

    void solve() {
        MiniBuckets buckets = round(FIRST_LIMIT);
        for (double limit = FIRST_LIMIT * GROWTH; Double.isNaN(value); limit *= GROWTH) {
            buckets = round(limit);
        }
        Probability success = Probability.of(Math.min(1, value));
        run.lowerUpper(success);
        if (value > 0 && run.budget().wantsPolicy()) {
            PolicyBuilder builder = new PolicyBuilder(run.problem(), run.goal());
            StageDescent descent = new StageDescent(this, buckets, algebra.meter, new TakenBranches(1));
            Strategies.keep(run, builder.build(descent.policy(tree.root, builder), success));
        }
        run.raiseLower(success);
        algebra.meter.close();
    }

    private MiniBuckets round(double limit) {
        long start = algebra.meter.total();
        MiniBuckets buckets = new MiniBuckets(diagram, diagram.terms, tree.order, limit, algebra);
        run.lowerUpper(Probability.exp(Math.min(0, buckets.constant() + 1e-12)));
        double held = limit + exponentiate(buckets);
        boolean last = buckets.isExact() || limit * GROWTH > LARGEST_LIMIT || 8 * GROWTH * held > Algebra.room(run);
        double steps = last ? Double.POSITIVE_INFINITY : PATIENCE * (double) (algebra.meter.total() - start);
        int threads = steps > 1e6 ? run.budget().threads() : 1;
        TakenBranches taken = new TakenBranches(threads);
        Threads.share(run, threads, new IntConsumer() {
            @Override
            public void accept(int thread) {
                Meter meter = meter(steps / threads);
                try {
                    value = new StageDescent(StageSearch.this, buckets, meter, taken).solve(tree.root, 0);
                    meter.close();
                } catch (RoundOver over) {
                    // The cache keeps what it has proved.
                }
            }
        });
        return buckets;
    }

    /** Turns the logarithms that the buckets passed on into plain numbers, in place, and counts them. */
    private double exponentiate(MiniBuckets buckets) {
        double cells = 0;
        for (int rank = 0; rank < tree.root; rank++) {
            for (Potential message : buckets.outputs(rank)) {
                for (int cell = 0; cell < message.cells.length; cell++) {
                    message.cells[cell] = Math.exp(message.cells[cell]);
                }
                cells += message.cells.length;
                algebra.meter.tick(2L * message.cells.length);
            }
        }
        return cells;
    }

    /** A meter that ends its thread's round after so many steps, or when another thread has the value. */
    private Meter meter(double steps) {
        return new Meter(run, 1 << 12) {
            @Override
            protected void report(long more) {
                super.report(more);
                if ((double) total() > steps || !Double.isNaN(value)) {
                    throw new RoundOver();
                }
            }
        };
    }
}
