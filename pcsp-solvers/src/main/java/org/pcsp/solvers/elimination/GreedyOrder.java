package org.pcsp.solvers.elimination;

import static org.pcsp.solvers.elimination.tables.Potential.NO_CELLS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Potential.Role;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Finds one order by playing {@link Buckets} through on the scopes alone. A primal graph would misjudge it, since
 * utilities stay apart under an expectation, functions are substituted, and distributions that sum to 1 vanish.
 */
public final class GreedyOrder {
    /** A node in more tables than this waits unpriced, or a hub would make the order quadratic. */
    private static final int HUB = 400;

    /** Tables that only bounds will be drawn from are followed on this many nodes. */
    private static final int WIDEST = 48;

    private record Candidate(int tier, double score, int node, int version) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            int order = tier != other.tier ? Integer.compare(tier, other.tier) : Double.compare(score, other.score);
            return order != 0 ? order : Integer.compare(other.node, node);
        }
    }

    private final InfluenceDiagram diagram;
    private final Meter meter;
    private final List<Set<Potential>> tables = new ArrayList<>();
    private final List<IntList> byPhase = new ArrayList<>();
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();
    private final IntList order = new IntList();
    private final int[] versions;
    private final boolean[] gone;
    private final double[] noise;

    /** By node, the children that are left or have descendants left. */
    private final int[] pending;

    private boolean byGrowth = true;
    private boolean keepsFunctions;
    private boolean hiddenOnly;
    private double limit = Double.POSITIVE_INFINITY;
    private int widest = Integer.MAX_VALUE;
    private int phase;
    private double live;

    public GreedyOrder(InfluenceDiagram diagram, Meter meter) {
        this.diagram = diagram;
        this.meter = meter;
        int count = diagram.sizes.length;
        meter.tick(16L * count);
        versions = new int[count];
        gone = new boolean[count];
        pending = new int[count];
        noise = new double[count];
        for (int each = 0; each <= diagram.hidden; each++) {
            byPhase.add(new IntList());
        }
        for (int node = 0; node < count; node++) {
            tables.add(new LinkedHashSet<>());
            if (diagram.phases[node] != InfluenceDiagram.ABSENT) {
                byPhase.get(diagram.phases[node]).add(node);
                for (int parent : diagram.parents(node)) {
                    pending[parent]++;
                }
            }
        }
        for (Potential table : diagram.tables()) {
            add(table);
        }
    }

    /** Prices a node by the cells that it makes, or by their ratio to those that it uses up; each with some noise. */
    void vary(boolean growth, double spread, SplittableRandom random) {
        byGrowth = growth;
        for (int node = 0; node < noise.length; node++) {
            noise[node] = spread * random.nextDouble();
        }
    }

    /** Ends the order before the first node that is decided or known. */
    public GreedyOrder hiddenOnly() {
        hiddenOnly = true;
        return this;
    }

    /**
     * An order in which no product of distributions passes the limit, because decisions go before the hidden nodes that
     * would: they see those nodes, which only raises the value. It is empty if the limit leads nowhere, which 0 never
     * does: every node then goes after its children.
     */
    public int[] relaxed(double cells) {
        limit = cells;
        widest = WIDEST;
        Schedule schedule = play(Double.NaN);
        return schedule == null ? new int[0] : schedule.order();
    }

    /** An order for mini-buckets. Where no function is observed, each goes before the nodes that set it. */
    public int[] substituting() {
        keepsFunctions = true;
        return relaxed(Double.POSITIVE_INFINITY);
    }

    /** An order for the exact value, unless a limit is set; null if it costs as much as {@code most}. */
    @Nullable
    Schedule play(double most) {
        double cost = 0;
        double peak = live;
        int left = 0;
        int last = hiddenOnly ? diagram.hidden - 1 : -1;
        for (phase = diagram.hidden - 1; phase >= last; phase -= 2) {
            int decisions = 0;
            for (int each = phase == last ? phase + 1 : phase; each <= phase + 1; each++) {
                for (int node : byPhase.get(each).toArray()) {
                    decisions += diagram.decides(node) ? 1 : 0;
                    left++;
                    price(node);
                }
            }
            while (phase == last ? left > 0 : decisions > 0) {
                Candidate next = queue.poll();
                if (next == null) {
                    return null;
                }
                if (next.version == versions[next.node]) {
                    List<Potential> made = new ArrayList<>();
                    double joint = step(next.node, made);
                    double after = cells(made);
                    cost += 100 + (joint + after * diagram.sizes[next.node]) / 2;
                    peak = Math.max(peak, live + 2 * after + (diagram.additive ? joint : 0));
                    if (cost >= most) {
                        return null;
                    }
                    commit(next.node, made);
                    decisions -= diagram.decides(next.node) ? 1 : 0;
                    left--;
                }
            }
        }
        return new Schedule(order.toArray(), cost, peak);
    }

    private void price(int node) {
        versions[node]++;
        if (gone[node]
                || diagram.phases[node] < (hiddenOnly ? diagram.hidden : phase)
                || (diagram.decides(node) && pending[node] > 0)) {
            return;
        }
        Set<Potential> bucket = tables.get(node);
        boolean bound = limit < Double.POSITIVE_INFINITY;
        double score = 1e6 + bucket.size();
        if (bucket.size() <= HUB || (pending[node] > 0 && (bound || keepsFunctions))) {
            List<Potential> made = new ArrayList<>();
            double joint = step(node, made);
            if ((bound && joint > limit && !isLeaf(node)) || (keepsFunctions && setsFunction(node))) {
                return;
            }
            score = Math.log(1 + cells(made)) - (byGrowth ? 0.7 * Math.log(1 + cells(bucket)) : 0) + noise[node];
        }
        queue.add(new Candidate(diagram.phases[node] == phase ? 1 : 0, score, node, versions[node]));
    }

    /** Whether the node is a decision, or in no factor but its own distribution. */
    private boolean isLeaf(int node) {
        int heads = 0;
        for (Potential table : tables.get(node)) {
            heads += table.role == Role.FACTOR ? 2 : table.heads();
        }
        return heads <= 1 || diagram.decides(node);
    }

    private boolean setsFunction(int node) {
        boolean sets = false;
        for (Potential table : tables.get(node)) {
            if (table.node() == node) {
                return false;
            }
            sets |= table.role == Role.FUNCTION;
        }
        return sets;
    }

    /** Lists what eliminating a node would make, and gives the cells of the product of its factors. */
    private double step(int node, List<Potential> made) {
        List<Potential> factors = new ArrayList<>();
        List<Potential> utilities = new ArrayList<>();
        Potential function = null;
        int heads = 0;
        boolean sumsToOne = !diagram.decides(node);
        for (Potential table : tables.get(node)) {
            meter.tick(16 + 4L * table.scope.length);
            if (table.node() == node) {
                function = table;
            } else if (table.role == Role.UTILITY) {
                utilities.add(table);
            } else {
                factors.add(table);
                heads += table.heads();
                sumsToOne &= table.role != Role.FACTOR;
            }
        }
        if (function != null) {
            widen(factors, node, function.scope, made);
            double joint = cells(made);
            widen(utilities, node, function.scope, made);
            return joint;
        }
        if (diagram.additive && diagram.decides(node)) {
            widen(factors, node, new int[0], made);
            made.add(Potential.utility(Scopes.without(Algebra.union(utilities), node), NO_CELLS));
            return 0;
        }
        int[] joint = Algebra.union(factors);
        for (Potential table : factors) {
            joint = table.node() < 0 ? joint : Scopes.union(joint, new int[] {table.node()});
        }
        int[] rest = Scopes.without(joint, node);
        if (!sumsToOne || heads > 1) {
            made.add(sumsToOne ? Potential.conditional(rest, NO_CELLS, heads - 1) : Potential.factor(rest, NO_CELLS));
        }
        widen(utilities, node, rest, made);
        return Scopes.cells(joint, diagram.sizes);
    }

    private static void widen(List<Potential> some, int node, int[] others, List<Potential> made) {
        for (Potential table : some) {
            made.add(table.with(Scopes.union(Scopes.without(table.scope, node), others), NO_CELLS));
        }
    }

    private void commit(int node, List<Potential> made) {
        gone[node] = true;
        order.add(node);
        IntList touched = new IntList();
        for (Potential table : List.copyOf(tables.get(node))) {
            live -= Scopes.cells(table.scope, diagram.sizes);
            for (int other : table.nodes()) {
                tables.get(other).remove(table);
                touched.add(other);
            }
        }
        // A decision's rule is kept to the end.
        live += diagram.decides(node) ? cells(made) : 0;
        for (List<Potential> nest : Buckets.nests(made)) {
            Potential table = nest.get(0);
            boolean cut = table.scope.length > widest && table.heads() == 0;
            add(cut ? table.with(Arrays.copyOf(table.scope, widest), NO_CELLS) : table);
        }
        IntList cleared = new IntList();
        if (pending[node] == 0) {
            cleared.add(node);
        }
        while (!cleared.isEmpty()) {
            for (int parent : diagram.parents(cleared.pop())) {
                if (--pending[parent] == 0) {
                    (gone[parent] ? cleared : touched).add(parent);
                }
            }
        }
        versions[node]++;
        for (int other : Scopes.distinct(touched.toArray())) {
            price(other);
        }
    }

    private void add(Potential table) {
        live += Scopes.cells(table.scope, diagram.sizes);
        for (int node : table.nodes()) {
            tables.get(node).add(table);
        }
        meter.tick(16L * table.scope.length);
    }

    private double cells(Iterable<Potential> some) {
        double cells = 0;
        for (Potential table : some) {
            cells += Scopes.cells(table.scope, diagram.sizes);
        }
        return Math.min(cells, 1e300);
    }
}
