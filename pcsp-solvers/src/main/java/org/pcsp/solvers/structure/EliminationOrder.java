package org.pcsp.solvers.structure;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.pcsp.solvers.support.IntList;

/** A greedy elimination order. A vertex's separator is the neighbours that it has when it goes. */
public final class EliminationOrder {
    /** Says which vertex goes next: the one of least cost. */
    public interface Scoring {
        /** Infinite if the vertex may not go now. It is asked again whenever the vertex's neighbours change. */
        double cost(Graph graph, int vertex);

        /** Whether ties go to the vertex left alone longest, which halves a chain, or to the lowest, which peels it. */
        default boolean halves() {
            return false;
        }
    }

    /** Fewest new edges first, then the smallest table; never a vertex with more than so many neighbours. */
    public record MinFill(int mostNeighbours) implements Scoring {
        @Override
        public double cost(Graph graph, int vertex) {
            return graph.degree(vertex) > mostNeighbours
                    ? Double.POSITIVE_INFINITY
                    : graph.fill(vertex) + Math.min(0.999, Math.log(graph.tuples(vertex)) / 1000);
        }
    }

    /** The smallest table first, the vertex's own values included, within limits on neighbours, cells and values. */
    public record MinWeight(int mostNeighbours, double mostCells, int mostValues) implements Scoring {
        @Override
        public double cost(Graph graph, int vertex) {
            if (graph.degree(vertex) > mostNeighbours || graph.size(vertex) > mostValues) {
                return Double.POSITIVE_INFINITY;
            }
            double cells = graph.size(vertex) * graph.tuples(vertex);
            return cells > mostCells ? Double.POSITIVE_INFINITY : cells;
        }
    }

    /** The phase of a vertex that must stay. */
    public static final int NEVER = -1;

    private record Candidate(int phase, double cost, int age, int vertex, int step) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            if (phase != other.phase) {
                return Integer.compare(phase, other.phase);
            }
            if (cost != other.cost) {
                return Double.compare(cost, other.cost);
            }
            return age != other.age ? Integer.compare(age, other.age) : Integer.compare(vertex, other.vertex);
        }
    }

    private final Graph graph;
    private final int[] phases;
    private final Scoring heuristic;
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();

    /** For each vertex, the step after which it was last priced; -1 once it has gone. */
    private final int[] priced;

    private final IntList order = new IntList();
    private int width;

    /**
     * Eliminates what it can from the graph, the lowest phase first.
     *
     * @param phases for each vertex, a number from 0, or {@link #NEVER}
     */
    public EliminationOrder(Graph graph, int[] phases, Scoring heuristic) {
        this.graph = graph;
        this.phases = phases;
        this.heuristic = heuristic;
        priced = new int[graph.count()];
        for (int vertex = 0; vertex < priced.length; vertex++) {
            price(vertex);
        }
        int blocked = Integer.MAX_VALUE;
        while (!queue.isEmpty()) {
            Candidate next = queue.remove();
            if (next.step != priced[next.vertex]) {
                continue;
            }
            if (next.cost == Double.POSITIVE_INFINITY) {
                blocked = Math.min(blocked, next.phase);
            } else if (next.phase <= blocked) {
                eliminate(next.vertex);
            }
        }
    }

    private void eliminate(int vertex) {
        boolean fills = heuristic instanceof MinFill && graph.fill(vertex) > 0;
        int[] separator = Scopes.distinct(graph.eliminate(vertex));
        priced[vertex] = -1;
        order.add(vertex);
        width = Math.max(width, separator.length);
        for (int other : separator) {
            price(other);
        }
        // A new edge also lowers the fill of the vertices beside both its ends.
        for (int at = 0; fills && at < separator.length; at++) {
            for (int far : graph.neighbours(separator[at])) {
                if (priced[far] != order.size()) {
                    price(far);
                }
            }
        }
    }

    private void price(int vertex) {
        int step = order.size();
        priced[vertex] = step;
        if (phases[vertex] != NEVER) {
            double cost = heuristic.cost(graph, vertex);
            queue.add(new Candidate(phases[vertex], cost, heuristic.halves() ? step : 0, vertex, step));
        }
    }

    /** The vertices that went, in their order. */
    public int[] vertices() {
        return order.toArray();
    }

    public boolean isComplete() {
        return order.size() == priced.length;
    }

    /** The induced width: the size of the largest separator. */
    public int width() {
        return width;
    }

    /** Each vertex's place in an order; the order's length for the vertices that are not in it. */
    public static int[] ranks(int[] order, int count) {
        int[] ranks = new int[count];
        Arrays.fill(ranks, order.length);
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }
}
