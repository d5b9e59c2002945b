package org.pcsp.solvers.elimination.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.solvers.elimination.MiniBuckets;
import org.pcsp.solvers.elimination.PseudoTree;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.TakenBranches;

/**
 * One thread's AND/OR branch and bound on a pseudo tree: the best value of a decision, the sum over a parameter, the
 * product over subtrees. Each call has a value to beat, and returns the true one if that does, or else a bound.
 */
final class StageDescent {
    /** A decision that is better by less than this share counts as a tie. */
    private static final double TIE = 1e-13;

    /** Two ways to compute a value agree to well within this share. */
    private static final double ROUNDING = 1e-7;

    /** Threads tell each other of a branch if its vertex has lately taken this many steps. */
    private static final long WORTH_TELLING = 1 << 11;

    private static final int BYTES_PER_POLICY_NODE = 128;

    private final InfluenceDiagram diagram;
    private final PseudoTree tree;
    private final SubtreeBounds bounds;
    private final Residuals residuals;
    private final SubtreeCache cache;
    private final Meter meter;

    private final TakenBranches taken;

    /** By vertex: the most steps that its recent searches took. */
    private final long[] costs;

    /** By vertex and value, the bound. */
    private final double[][] open;

    /** By vertex, value and child, the bound on the child's subtree; after the children, the weight of the value. */
    private final double[][][] parts;

    private final boolean[] decides;
    private final Map<List<Long>, Integer> built = new HashMap<>();

    StageDescent(StageSearch search, MiniBuckets buckets, Meter meter, TakenBranches taken) {
        diagram = search.diagram;
        tree = search.tree;
        residuals = new Residuals(tree, diagram.terms, diagram.sizes, meter);
        cache = search.cache;
        bounds = new SubtreeBounds(tree, diagram.terms, buckets, diagram.sizes);
        this.meter = meter;
        this.taken = taken;
        costs = new long[tree.root + 1];
        Arrays.fill(costs, WORTH_TELLING);
        open = new double[tree.root + 1][];
        parts = new double[tree.root + 1][][];
        decides = new boolean[tree.root + 1];
        for (int rank = 0; rank <= tree.root; rank++) {
            decides[rank] = rank == tree.root || diagram.decides(tree.order[rank]);
            open[rank] = new double[rank == tree.root ? 1 : diagram.sizes[tree.order[rank]]];
            parts[rank] = new double[open[rank].length][tree.children[rank].length + 1];
        }
    }

    /** The value of a vertex's subtree if it exceeds the cut, which is not negative; or else a bound up to the cut. */
    double solve(int rank, double cut) {
        residuals.hash(rank);
        long low = residuals.low;
        long high = residuals.high;
        // A bound is stored negated.
        double known = cache.get(low, high);
        if (known > 0 || -known <= cut) {
            return Math.abs(known);
        }
        expand(rank);
        long start = meter.total();
        long key = taken.isShared() && costs[rank] >= WORTH_TELLING ? high : 0;
        double value = decides[rank] ? best(rank, cut, key) : sum(rank, cut, key);
        costs[rank] = Math.max(meter.total() - start, costs[rank] - costs[rank] / 16);
        cache.put(low, high, value > cut ? value : -value);
        return value;
    }

    private void expand(int rank) {
        int[] children = tree.children[rank];
        for (int value = 0; value < open[rank].length; value++) {
            double[] own = parts[rank][value];
            double bound = bounds.weight(rank, value);
            own[children.length] = bound;
            for (int at = 0; at < children.length && bound > 0; at++) {
                own[at] = bounds.bound(children[at], value);
                bound *= own[at];
            }
            open[rank][value] = bound;
        }
        meter.tick(24 + 8L * open[rank].length);
    }

    private double best(int rank, double cut, long key) {
        double[] untried = open[rank];
        double best = 0;
        double bound = 0;
        while (true) {
            int value = highest(untried);
            double beaten = Math.max(cut, best * (1 + TIE));
            if (untried[value] <= beaten) {
                return best > 0 ? best : Math.max(bound, untried[value]);
            }
            // The first value sets the cut for the others, so threads search it together unless there is one already.
            value = beaten > 0 ? untaken(untried, value, beaten, key) : value;
            untried[value] = 0;
            double found = announced(rank, value, beaten, key);
            best = found > beaten ? found : best;
            bound = Math.max(bound, found);
        }
    }

    private double sum(int rank, double cut, long key) {
        double[] untried = open[rank];
        double sum = 0;
        while (true) {
            int value = untaken(untried, highest(untried), 0, key);
            if (untried[value] == 0) {
                return sum;
            }
            untried[value] = 0;
            double others = sum;
            for (double bound : untried) {
                others += bound;
            }
            double needed = Math.max(0, cut - others);
            double found = announced(rank, value, needed, key);
            if (found <= needed && needed > 0) {
                return Math.min(cut, others + found);
            }
            sum += found;
        }
    }

    /** The value with the highest bound above a floor that no thread has taken, or else the first choice. */
    private int untaken(double[] bounds, int first, double floor, long key) {
        if (key == 0 || !taken.contains(key + first)) {
            return first;
        }
        int best = first;
        double bound = floor;
        for (int value = 0; value < bounds.length; value++) {
            if (bounds[value] > bound && !taken.contains(key + value)) {
                best = value;
                bound = bounds[value];
            }
        }
        return best;
    }

    /** A {@link #product} that other threads are told of, unless the key is 0. */
    private double announced(int rank, int value, double cut, long key) {
        if (key == 0) {
            return product(rank, value, cut);
        }
        taken.add(key + value);
        double found = product(rank, value, cut);
        taken.remove(key + value);
        return found;
    }

    private double product(int rank, int value, double cut) {
        int[] children = tree.children[rank];
        double[] own = parts[rank][value];
        double done = own[children.length];
        set(rank, value);
        for (int at = 0; at < children.length; at++) {
            double others = done;
            for (int later = at + 1; later < children.length; later++) {
                others *= own[later];
            }
            double needed = cut / others;
            double found = own[at] > needed ? solve(children[at], needed) : own[at];
            if (found <= needed) {
                return Math.min(cut, others * found);
            }
            done *= found;
        }
        return done;
    }

    private void set(int rank, int value) {
        bounds.set(rank, value);
        residuals.set(rank, value);
    }

    private static int highest(double[] bounds) {
        int best = 0;
        for (int value = 1; value < bounds.length; value++) {
            best = bounds[value] > bounds[best] ? value : best;
        }
        return best;
    }

    /** The policy for a subtree whose value is above 0. */
    int policy(int rank, PolicyBuilder builder) {
        if (rank < tree.root && diagram.phases[tree.order[rank]] == diagram.hidden) {
            return PolicyBuilder.DONE;
        }
        residuals.hash(rank);
        List<Long> key = List.of(residuals.low, residuals.high);
        Integer node = built.get(key);
        if (node == null) {
            node = decides[rank] ? decision(rank, builder) : branch(rank, builder);
            built.put(key, node);
            if (builder.bytes() + (long) BYTES_PER_POLICY_NODE * built.size()
                    > meter.owner().budget().memory() / 2) {
                throw meter.owner().stop("memory");
            }
        }
        return node;
    }

    private int decision(int rank, PolicyBuilder builder) {
        // With the value known, the cuts are as tight as in the search, so the cache answers most calls.
        double beaten = solve(rank, 0) * (1 - ROUNDING);
        expand(rank);
        int chosen = 0;
        for (int value = 0; value < open[rank].length; value++) {
            double found = open[rank][value] > beaten ? product(rank, value, beaten) : 0;
            if (found > beaten) {
                chosen = value;
                beaten = found * (1 + TIE);
            }
        }
        int own = rank == tree.root ? PolicyBuilder.DONE : builder.decide(tree.order[rank], chosen);
        return below(rank, chosen, own, builder);
    }

    private int branch(int rank, PolicyBuilder builder) {
        expand(rank);
        int[] arms = new int[open[rank].length];
        for (int value = 0; value < arms.length; value++) {
            boolean hopeless = open[rank][value] == 0 || product(rank, value, 0) == 0;
            arms[value] = hopeless ? PolicyBuilder.BAD : below(rank, value, PolicyBuilder.DONE, builder);
        }
        return builder.branch(tree.order[rank], arms);
    }

    private int below(int rank, int value, int first, PolicyBuilder builder) {
        set(rank, value);
        int[] sequence = new int[1 + tree.children[rank].length];
        sequence[0] = first;
        for (int at = 1; at < sequence.length; at++) {
            sequence[at] = policy(tree.children[rank][at - 1], builder);
        }
        return builder.sequence(sequence);
    }
}
