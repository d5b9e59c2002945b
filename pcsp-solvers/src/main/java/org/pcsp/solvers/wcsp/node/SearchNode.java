package org.pcsp.solvers.wcsp.node;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;

/**
 * The current node of a search, with the moves that shift costs about it. No move changes what any decision costs, and
 * whatever reaches {@link NodeState#bound} is a lower bound. A move returns false once the bound reaches the limit.
 * Subclasses say how costs are laid out.
 */
public abstract sealed class SearchNode permits ExactNode, PackedNode {
    public final NodeState state;

    /** How many of the network's units of cost make one of this node's. */
    public final long unit;

    /** Only decisions that cost less than this are of interest. */
    long limit;

    /** Grows whenever a value is removed. */
    long removals;

    final CostNetwork network;
    final Meter meter;

    /** The edges' matrices, which grow and shrink like a stack. */
    long[] cells = new long[1024];

    /** The variables that have come down to one value and are not yet assigned. */
    private final int[] units;

    private int unitCount;
    private TableSlice[] slices = new TableSlice[64];
    private @Nullable Slicer slicer;

    SearchNode(CostNetwork network, long unit, int words, Meter meter) {
        this.network = network;
        this.unit = unit;
        this.meter = meter;
        state = new NodeState(network, words);
        units = new int[network.count];
    }

    /** Makes this the root, and returns false if no decision costs less than the limit. */
    public final boolean load(Slicer slicer) {
        this.slicer = slicer;
        for (int t = 0; t < network.tables.size(); t++) {
            int[] scope = network.tables.get(t).scope;
            long[] costs = network.tables.get(t).costs;
            if (scope.length == 0) {
                state.bound = CostScale.add(state.bound, costs[0] / unit);
            } else if (scope.length == 1) {
                for (int a = 0; a < costs.length; a++) {
                    charge(scope[0], a, costs[a] / unit);
                }
            } else {
                enter(t, slicer.whole(t));
            }
            meter.tick(costs.length);
        }
        boolean alive = state.bound < limit;
        for (int x = 0; alive && x < network.count; x++) {
            if (state.sizes[x] == 1) {
                units[unitCount++] = x;
            }
            alive = normalise(x);
        }
        return alive;
    }

    /** Looks only for decisions that cost less than this, in the network's units. */
    public final void limitTo(long cost) {
        limit = (cost + unit - 1) / unit;
    }

    public final void restore(NodeState saved) {
        state.copy(saved);
        unitCount = 0;
    }

    /** The value of an assigned variable. */
    public final int value(int x) {
        return state.values[network.starts[x]];
    }

    /** Keeps only one value of a variable, or all but that one. */
    public final boolean restrict(int x, int value, boolean only) {
        if (state.sizes[x] == 0) {
            return (value(x) == value) == only;
        }
        for (int at = network.starts[x], a; (a = state.values[at]) >= 0; at++) {
            if ((a == value) != only) {
                charge(x, a, CostScale.FORBIDDEN);
            }
        }
        return normalise(x);
    }

    /** Takes the variables that have one value out of the network. */
    final boolean assignUnits() {
        while (unitCount > 0) {
            if (!assign(units[--unitCount])) {
                return false;
            }
        }
        return true;
    }

    private boolean assign(int x) {
        if (!normalise(x)) {
            return false;
        }
        for (int list = 2 * x; list <= 2 * x + 1; list++) {
            send(x, list, 0);
            for (int at = network.lists[list], arc; (arc = state.arcs[at]) >= 0; at++) {
                delist(arc ^ 1);
                if (!normalise(network.ends[arc ^ 1])) {
                    return false;
                }
            }
        }
        state.sizes[x] = 0;
        for (int t : network.widerOn[x]) {
            if (state.tables[t] >= 0) {
                enter(t, Objects.requireNonNull(slicer).given(slices[state.tables[t]], x, value(x)));
            }
        }
        return true;
    }

    private void enter(int t, TableSlice slice) {
        for (TableSlice.Edge edge : slice.edges()) {
            add(edge);
        }
        state.tables[t] = slice.costs().length == 0 ? -1 : state.sliceCount;
        if (state.tables[t] >= 0) {
            if (state.sliceCount == slices.length) {
                slices = Arrays.copyOf(slices, 2 * slices.length);
            }
            slices[state.sliceCount++] = slice;
            state.tightness[network.ends.length / 2 + t] = slice.tightness();
        }
    }

    private void add(TableSlice.Edge edge) {
        long[] more = edge.cells();
        int arc = edge.arc();
        int at = state.cellCount;
        if ((long) at + more.length > Integer.MAX_VALUE / 2) {
            throw new OutOfMemoryError("the cost tables outgrow an array");
        }
        state.cellCount += more.length;
        if (state.cellCount > cells.length) {
            cells = Arrays.copyOf(cells, state.cellCount + state.cellCount / 2);
        }
        int old = state.matrices[arc];
        if (old < 0) {
            enlist(arc);
            enlist(arc ^ 1);
        }
        for (int cell = 0; cell != more.length; cell++) {
            cells[at + cell] = old < 0 ? more[cell] : sum(more[cell], cells[old + cell]);
        }
        state.matrices[arc] = at;
        state.matrices[arc ^ 1] = at + rows(network.ends[arc]) * words(network.ends[arc ^ 1]);
        state.tightness[arc >> 1] += edge.tightness();
        meter.count(16L + more.length);
    }

    private void enlist(int arc) {
        int list = network.listOf(arc);
        state.arcs[network.lists[list] + state.degrees[list]++] = arc;
    }

    private void delist(int arc) {
        int[] arcs = state.arcs;
        int list = network.listOf(arc);
        int at = network.lists[list];
        int last = at + --state.degrees[list];
        while (arcs[at] != arc) {
            at++;
        }
        arcs[at] = arcs[last];
        arcs[last] = -1;
    }

    /** Notes how many values a variable has left. */
    final void resize(int x, int size) {
        if (size == 1 && state.sizes[x] > 1) {
            units[unitCount++] = x;
        }
        removals += state.sizes[x] - size;
        state.sizes[x] = size;
    }

    /** The words that hold a cost for each value of a variable. */
    abstract int words(int x);

    /** The rows of a matrix with one for each value of a variable. */
    abstract int rows(int x);

    /** Writes a cost, in this node's units, for one value into the zeroed words that start at a place. */
    abstract void write(long[] words, int start, int value, long cost);

    /** The sum of two words of costs. */
    abstract long sum(long first, long second);

    /** The unary cost of a value. */
    abstract long cost(int x, int value);

    /** Adds to the unary cost of a value that is left. */
    abstract void charge(int x, int value, long cost);

    /** Moves the least unary cost of a variable to the bound, and removes the values that would reach the limit. */
    abstract boolean normalise(int x);

    /** The sum of the unary costs of a variable that has just been normalised. */
    abstract double total(int x);

    /** A value without a unary cost, of a variable that has just been normalised. */
    abstract int cheapest(int x);

    /**
     * Moves a share of each unary cost of a variable evenly into the edges of one of its lists, and then to each value at the
     * far end the least that it costs on that edge. This is the inner loop of the search.
     */
    abstract void send(int x, int list, double share);
}
