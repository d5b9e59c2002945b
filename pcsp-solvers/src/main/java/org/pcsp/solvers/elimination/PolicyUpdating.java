package org.pcsp.solvers.elimination;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.Contraction.Operation;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Relevance;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Single policy updating for a policy of limited memory. Going back in time, each decision gets the best rule over a
 * few nodes that it sees, given the later rules. The past is known from worlds sampled under the earlier rules; the
 * future from tables that never overstate it. So sampling only guides the choice, and the value is a proved bound.
 */
final class PolicyUpdating {
    private static final int MOST_WORLDS = 1 << 15;
    private static final int MOST_CANDIDATES = 64;

    /** The share of sampled decisions that ignore their rule, so that later rules learn about other pasts too. */
    private static final double EXPLORATION = 0.05;

    /** Stands for minus infinity in a sum over worlds. */
    private static final double RUIN = -1e100;

    private final Strategies strategies;
    private final InfluenceDiagram diagram;
    private final Algebra algebra;
    private final Meter meter;
    private final int[] order;
    private final int[] sizes;
    private final SplittableRandom random;
    private final @Nullable Potential[] rules;
    private int[][] worlds = {};

    /** Takes an order in which every node goes after its children. */
    PolicyUpdating(Strategies strategies, int[] order) {
        this.strategies = strategies;
        this.order = order;
        diagram = strategies.reduced;
        algebra = strategies.algebra;
        meter = strategies.meter;
        sizes = diagram.sizes;
        rules = new Potential[sizes.length];
        random = new SplittableRandom(meter.owner().budget().seed());
    }

    /** Updates every rule once, with tables of up to so many cells, and offers the result. */
    void improve(double limit) {
        long start = meter.total();
        sample((int) Math.min(Math.min(MOST_WORLDS, 8 * limit), Algebra.room(meter.owner()) / (1 + sizes.length)));
        Buckets buckets = new Buckets(diagram, order, algebra).within(limit, false);
        for (int rank = 0; rank < order.length; rank++) {
            int node = order[rank];
            if (diagram.decides(node)) {
                List<Potential> future = buckets.utilities(node);
                int[] scope = Scopes.without(Algebra.union(future), node);
                if (algebra.cells(scope) > limit || !Arrays.equals(scope, seen(scope, node))) {
                    buckets.impose(rule(rank, future, limit));
                }
            }
            buckets.eliminate(node);
        }
        for (Potential rule : buckets.rules()) {
            rules[rule.node()] = rule;
        }
        double utility = buckets.utility();
        double steps = Math.max(1e7, 4.0 * (double) (meter.total() - start));
        if (!buckets.isExact()) {
            InfluenceDiagram network = Relevance.reduce(diagram.following(buckets.rules()), meter);
            Schedule schedule = Schedule.exact(network, meter);
            if (schedule.fits(meter) && schedule.cost() <= steps) {
                utility = strategies.evaluate(network, schedule).utility();
            } else if (schedule.cost() <= steps && strategies.pure) {
                // A pure decision goes out with a mere bound only if its exact value is too costly.
                utility = new DecisionValue(strategies.translation, meter)
                        .utility(strategies.decision(order, buckets.rules()));
            }
        }
        strategies.offer(order, buckets.rules(), utility, steps);
    }

    private int[] seen(int[] nodes, int decision) {
        IntList seen = new IntList();
        for (int node : nodes) {
            if (diagram.phases[node] <= diagram.phases[decision]) {
                seen.add(node);
            }
        }
        return seen.toArray();
    }

    private void sample(int count) {
        worlds = new int[count][];
        for (int at = 0; at < count; at++) {
            worlds[at] = draw();
        }
    }

    private int[] draw() {
        int[] world = new int[sizes.length];
        for (int rank = order.length - 1; rank >= 0; rank--) {
            int node = order[rank];
            Potential table = diagram.decides(node) ? rules[node] : diagram.chance(node);
            if (table == null || (diagram.decides(node) && random.nextDouble() < EXPLORATION)) {
                world[node] = random.nextInt(sizes[node]);
            } else if (table.node() == node) {
                world[node] = (int) table.at(world, sizes);
            } else {
                double rest = random.nextDouble() - table.at(world, sizes);
                while (rest >= 0 && world[node] + 1 < sizes[node]) {
                    world[node]++;
                    rest -= table.at(world, sizes);
                }
            }
            meter.tick(8 + sizes[node]);
        }
        return world;
    }

    /** Adds one node at a time to the scope, while that pays on the worlds that did not choose the values. */
    private Potential rule(int rank, List<Potential> future, double limit) {
        int node = order[rank];
        double[][] worths = worths(node, future);
        int[] candidates = seen(Arrays.copyOfRange(order, rank + 1, order.length), node);
        int[] scope = {};
        double score = score(scope, worths, node);
        Potential preference = preference(scope, worths, node, Potential.utility(scope, new double[1]));
        while (true) {
            int[] best = scope;
            for (int at = 0; at < Math.min(candidates.length, MOST_CANDIDATES); at++) {
                int[] wider = Scopes.union(scope, new int[] {candidates[at]});
                if (wider.length > scope.length && algebra.cells(wider) <= Math.min(2 * Math.sqrt(limit), 1024)) {
                    double found = score(wider, worths, node);
                    best = found > score ? wider : best;
                    score = Math.max(score, found);
                }
            }
            if (best.length == scope.length) {
                break;
            }
            scope = best;
            preference = preference(scope, worths, node, preference);
        }
        double[] choices = algebra.allocate(scope);
        algebra.contract(Operation.MAX_OF_SUMS, List.of(preference), node, scope, choices);
        return Potential.function(node, scope, choices);
    }

    /** By world and value of the decision, what the future is worth. */
    private double[][] worths(int node, List<Potential> future) {
        double[][] worths = new double[worlds.length][sizes[node]];
        for (int at = 0; at < worlds.length; at++) {
            for (int value = 0; value < sizes[node]; value++) {
                worlds[at][node] = value;
                for (Potential table : future) {
                    worths[at][value] += Math.max(RUIN, table.at(worlds[at], sizes));
                }
                meter.tick(8L * future.size());
            }
        }
        return worths;
    }

    /** What the values that one half of the worlds chooses are worth in the other half. */
    private double score(int[] scope, double[][] worths, int node) {
        int size = sizes[node];
        double[][] sums = new double[2][((int) algebra.cells(scope)) * size];
        for (int at = 0; at < worlds.length; at++) {
            int cell = Potential.cell(scope, worlds[at], sizes) * size;
            for (int value = 0; value < size; value++) {
                sums[at % 2][cell + value] += worths[at][value];
            }
        }
        meter.tick((long) worlds.length * (scope.length + size) + sums[0].length);
        double score = 0;
        for (int half = 0; half < 2; half++) {
            for (int cell = 0; cell < sums[0].length; cell += size) {
                int best = cell;
                for (int other = cell + 1; other < cell + size; other++) {
                    best = sums[half][other] > sums[half][best] ? other : best;
                }
                score += sums[1 - half][best];
            }
        }
        return score;
    }

    /** The worth of each value in each context. A trace of the coarser table settles those that no world meets. */
    private Potential preference(int[] scope, double[][] worths, int node, Potential coarser) {
        int[] joint = Scopes.union(scope, new int[] {node});
        double[] cells = algebra.broadcast(coarser, joint);
        MiniBuckets.scale(cells, 1.0 / (1 + worlds.length));
        for (int at = 0; at < worlds.length; at++) {
            for (int value = 0; value < sizes[node]; value++) {
                worlds[at][node] = value;
                cells[Potential.cell(joint, worlds[at], sizes)] += worths[at][value];
            }
            meter.tick(4L * sizes[node]);
        }
        return Potential.utility(joint, cells);
    }
}
