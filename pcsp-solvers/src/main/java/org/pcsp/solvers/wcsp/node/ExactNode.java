package org.pcsp.solvers.wcsp.node;

import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;

/** A node with a whole word for each cost: the unary costs first, and then the messages. */
public final class ExactNode extends SearchNode {
    /** More than any cell of a matrix less a message. */
    private static final long ABOVE_ANY_CELL = 3 * CostScale.FORBIDDEN;

    /** Keeps the rounded shares from adding up to more than the whole. */
    private static final double WHOLE = 1 - 0x1p-48;

    private final long[] costs;
    private final int[] values;
    private final int[] starts;
    private final int[] messages;

    public ExactNode(CostNetwork network, Meter meter) {
        super(network, 1, network.messages[network.ends.length], meter);
        costs = state.costs;
        values = state.values;
        starts = network.starts;
        messages = network.messages;
    }

    @Override
    int words(int x) {
        return network.sizes[x];
    }

    @Override
    int rows(int x) {
        return network.sizes[x];
    }

    @Override
    void write(long[] words, int start, int value, long cost) {
        words[start + value] = cost;
    }

    @Override
    long sum(long first, long second) {
        return CostScale.add(first, second);
    }

    @Override
    long cost(int x, int value) {
        return costs[starts[x] + value];
    }

    @Override
    void charge(int x, int value, long cost) {
        costs[starts[x] + value] = CostScale.add(cost(x, value), cost);
    }

    @Override
    boolean normalise(int x) {
        int start = starts[x];
        long least = CostScale.FORBIDDEN;
        for (int at = start, a; (a = values[at]) >= 0; at++) {
            least = CostScale.min(least, costs[start + a]);
        }
        long gap = limit - (state.bound += least);
        if (gap <= 0) {
            return false;
        }
        int kept = start;
        for (int at = start, a; (a = values[at]) >= 0; at++) {
            long cost = costs[start + a] - least;
            costs[start + a] = cost;
            values[kept] = a;
            kept += (int) ((cost - gap) >>> 63);
        }
        values[kept] = -1;
        resize(x, kept - start);
        return true;
    }

    @Override
    double total(int x) {
        double sum = 0;
        for (int at = starts[x], a; (a = values[at]) >= 0; at++) {
            sum += (double) cost(x, a);
        }
        return sum;
    }

    @Override
    int cheapest(int x) {
        int best = 0;
        for (int at = starts[x], a; (a = values[at]) >= 0; at++) {
            best += (a - best) & (int) ((cost(x, a) - 1) >> 63);
        }
        return best;
    }

    @Override
    void send(int x, int list, double share) {
        int[] arcs = state.arcs;
        int first = network.lists[list];
        double each = WHOLE * share / Math.max(1, state.degrees[list]);
        for (int at = starts[x], a; (a = values[at]) >= 0; at++) {
            long left = cost(x, a);
            long part = (long) ((double) left * each);
            for (int place = first, arc; part > 0 && (arc = arcs[place]) >= 0; place++) {
                // The floor on messages rules out overflow, however long they drift.
                if (costs[messages[arc] + a] > -CostScale.FORBIDDEN) {
                    costs[messages[arc] + a] -= part;
                    left -= part;
                }
            }
            costs[starts[x] + a] = left;
        }
        for (int place = first, arc; (arc = arcs[place]) >= 0; place++) {
            project(arc);
        }
        int size = state.sizes[x];
        meter.count((state.degrees[list] + 1L) * (32 + (long) size * Math.min(size, 1024)));
    }

    /** Keeps four minima in registers, and has no branch on any cost. */
    private void project(int arc) {
        long[] costs = this.costs;
        int[] values = this.values;
        long[] cells = this.cells;
        int y = network.ends[arc ^ 1];
        int start = starts[y];
        int last = start + state.sizes[y] - 1;
        int far = messages[arc ^ 1];
        int width = network.sizes[y];
        int own = messages[arc];
        int ownStart = starts[network.ends[arc]];
        int matrix = state.matrices[arc];
        long gap = limit - state.bound;
        for (int at = start; at <= last; at += 4) {
            // Past the end of the list a lane repeats the last value, which then moves nothing more.
            int a0 = values[at];
            int a1 = values[Math.min(at + 1, last)];
            int a2 = values[Math.min(at + 2, last)];
            int a3 = values[Math.min(at + 3, last)];
            long m0 = ABOVE_ANY_CELL;
            long m1 = ABOVE_ANY_CELL;
            long m2 = ABOVE_ANY_CELL;
            long m3 = ABOVE_ANY_CELL;
            for (int ownAt = ownStart, b; (b = values[ownAt]) >= 0; ownAt++) {
                long moved = costs[own + b];
                int row = matrix + b * width;
                m0 = CostScale.min(cells[row + a0] - moved, m0);
                m1 = CostScale.min(cells[row + a1] - moved, m1);
                m2 = CostScale.min(cells[row + a2] - moved, m2);
                m3 = CostScale.min(cells[row + a3] - moved, m3);
            }
            move(costs, far + a0, start + a0, m0, gap);
            move(costs, far + a1, start + a1, m1, gap);
            move(costs, far + a2, start + a2, m2, gap);
            move(costs, far + a3, start + a3, m3, gap);
        }
    }

    private static void move(long[] costs, int message, int unary, long least, long gap) {
        costs[unary] = CostScale.min(costs[unary] + least - costs[message], gap);
        costs[message] = least;
    }
}
