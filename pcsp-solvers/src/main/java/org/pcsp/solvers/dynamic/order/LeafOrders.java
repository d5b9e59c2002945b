package org.pcsp.solvers.dynamic.order;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.dynamic.terms.Intractable;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.dynamic.terms.Term;
import org.pcsp.solvers.dynamic.terms.Term.Kind;
import org.pcsp.solvers.dynamic.terms.TermModel;
import org.pcsp.solvers.support.IntList;

/** Looks for an order of the leaves in which little state crosses each cut: a path decomposition of the terms. */
public final class LeafOrders {
    /** An order with so few transitions is not worth improving. */
    private static final double CHEAP = 3e5;

    private static final double UNRELIABLE = 3e7;
    private static final double CLOSE = 1000;
    private static final int MOST_TRIES = 60;
    private static final int MOST_CANDIDATES = 96;
    private static final int NEAR = 3;
    private static final int WIDEST_NEAR = 16;

    private final TermGraph graph;
    private final List<Term> outputs;
    private final Set<List<Leaf>> tried = new HashSet<>();

    /** The best first. */
    private final List<PathDecomposition> found = new ArrayList<>();

    private LeafOrders(TermModel model, List<Term> outputs) {
        graph = new TermGraph(model, outputs);
        this.outputs = outputs;
    }

    /**
     * The order with the fewest transitions foreseen. Where that is still very many, the foresight says little, since
     * it misses what fails early; the orders that come near it then follow.
     */
    public static List<PathDecomposition> best(TermModel model, List<Term> outputs) {
        return new LeafOrders(model, outputs).best();
    }

    private List<PathDecomposition> best() {
        int[] declared = LeafRanks.asDeclared(graph);
        consider(build(declared, null));
        if (isWorthImproving()) {
            consider(build(LeafRanks.byFirstUse(graph), null));
        }
        if (isWorthImproving()) {
            consider(build(LeafRanks.byInfluence(graph), null));
        }
        if (isWorthImproving()) {
            consider(greedy(declared));
        }
        double least = found.get(0).transitions();
        int close = 1;
        while (least > UNRELIABLE && close < found.size() && found.get(close).transitions() < CLOSE * least) {
            close++;
        }
        return found.subList(0, close);
    }

    private Placement greedy(int[] declared) {
        SplittableRandom random = new SplittableRandom(1);
        Placement best = build(declared, random);
        // The subset construction is exponential in the states, so there a narrower order is worth far more.
        double worth = found.get(0).hasRecourse() ? 16 : 1.0 / 64;
        long start = graph.model.terms.meter.total();
        for (int tries = 1;
                tries < MOST_TRIES
                        && best.cells() < CLOSE * CLOSE * found.get(0).transitions();
                tries++) {
            double spent = (double) (graph.model.terms.meter.total() - start);
            if (spent
                    > Math.min(1e6, worth * Math.min(best.cells(), found.get(0).transitions()))) {
                break;
            }
            Placement other = build(tries % 4 == 0 ? declared : LeafRanks.shuffled(graph, random), random);
            best = other.cells() < best.cells() ? other : best;
        }
        return best;
    }

    private boolean isWorthImproving() {
        return found.get(0).transitions() > (found.get(0).hasRecourse() ? CHEAP / 16 : CHEAP);
    }

    private void consider(Placement placement) {
        if (tried.add(placement.order)) {
            PathDecomposition line = new PathDecomposition(graph.model, placement.order, outputs);
            int place = 0;
            while (place < found.size() && found.get(place).transitions() <= line.transitions()) {
                place++;
            }
            found.add(place, line);
        }
    }

    /** Takes the free leaf of least rank; or, given chance to break ties, the near one that adds the least state. */
    private Placement build(int[] ranks, @Nullable SplittableRandom random) {
        Placement placement = new Placement(graph);
        PriorityQueue<Long> free = new PriorityQueue<>();
        IntList near = new IntList();
        int[] depths = new int[graph.byId.length];
        while (placement.order.size() < graph.leaves.size()) {
            while (!placement.released.isEmpty()) {
                int number = placement.released.pop();
                free.add((long) ranks[number] << 32 | number);
                if (graph.idOfLeaf[number] < 0 || graph.isStaged(graph.model.leaves.get(number))) {
                    near.add(number);
                }
            }
            while (random != null && !placement.begun.isEmpty()) {
                markNear(graph.byId[placement.begun.pop()], NEAR + 1, depths, near);
            }
            int chosen = random == null ? -1 : leastGrowth(placement, near, random);
            while (chosen < 0 || !placement.isFree(chosen)) {
                if (free.isEmpty()) {
                    throw new Intractable("something is seen before a parameter that it depends on");
                }
                chosen = free.remove().intValue();
            }
            placement.place(graph.model.leaves.get(chosen));
        }
        return placement;
    }

    private void markNear(Term term, int reach, int[] depths, IntList near) {
        if (reach > depths[term.id()]) {
            if (term.kind == Kind.LEAF && depths[term.id()] == 0) {
                near.add(term.leaf());
            }
            depths[term.id()] = reach;
            // A sum over everything makes nothing nearer than anything else.
            for (int at = 0; at < term.operands.length && term.operands.length <= WIDEST_NEAR; at++) {
                Term operand = term.operands[at];
                markNear(operand, operand.operands.length == 1 ? reach : reach - 1, depths, near);
            }
        }
    }

    private int leastGrowth(Placement placement, IntList near, SplittableRandom random) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int at = near.size() - 1, tried = 0; at >= 0 && tried < MOST_CANDIDATES; at--) {
            int number = near.get(at);
            if (placement.isPlaced(number)) {
                near.items[at] = near.get(near.size() - 1);
                near.pop();
            } else if (placement.isFree(number)) {
                tried++;
                double growth = placement.growth(graph.model.leaves.get(number)) + random.nextDouble() / 128;
                best = growth < least ? number : best;
                least = Math.min(least, growth);
            }
        }
        return best;
    }
}
