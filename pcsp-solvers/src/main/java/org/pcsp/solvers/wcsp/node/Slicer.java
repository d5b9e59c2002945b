package org.pcsp.solvers.wcsp.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;

/**
 * Slices tables as their variables are assigned, and moves onto edges what each pair of values costs at least. A slice
 * depends on nothing else in the search, so it is kept while there is room.
 */
public final class Slicer {
    /** Looking for the costs that pairs can take pays only in small tables. */
    private static final int MOST_CELLS_FOR_PAIRS = 1 << 10;

    private final SearchNode node;
    private final CostNetwork network;
    private final boolean pairs;
    private long room;

    public Slicer(SearchNode node, boolean pairs, long memory) {
        this.node = node;
        this.pairs = pairs;
        network = node.network;
        room = memory;
    }

    /** A table of two or more variables, none of them assigned. */
    TableSlice whole(int t) {
        int[] places = new int[network.tables.get(t).scope.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = i;
        }
        long[] costs = network.tables.get(t).costs;
        // Only a wider table is changed, and one of two variables can have a million cells.
        return settle(t, places, places.length == 2 ? costs : costs.clone());
    }

    TableSlice given(TableSlice slice, int x, int value) {
        int[] scope = network.tables.get(slice.table()).scope;
        int key = value;
        int column = 0;
        while (scope[slice.places()[column]] != x) {
            key += network.sizes[scope[slice.places()[column++]]];
        }
        @Nullable TableSlice[] known = slice.known();
        TableSlice found = known.length == 0 ? null : known[key];
        if (found == null) {
            found = cut(slice, column, value);
            if (known.length > 0 && room > 0) {
                known[key] = found;
            }
        }
        return found;
    }

    private TableSlice cut(TableSlice slice, int column, int value) {
        int[] places = Arrays.copyOf(slice.places(), slice.places().length - 1);
        System.arraycopy(slice.places(), column + 1, places, column, places.length - column);
        int inner = cells(slice.table(), places, column, places.length);
        int step = cells(slice.table(), slice.places(), column, slice.places().length);
        long[] costs = new long[slice.costs().length / step * inner];
        for (int to = 0, from = value * inner; to < costs.length; to += inner, from += step) {
            System.arraycopy(slice.costs(), from, costs, to, inner);
        }
        return settle(slice.table(), places, costs);
    }

    /** The number of tuples of a range of places. */
    private int cells(int t, int[] places, int from, int to) {
        int cells = 1;
        for (int i = from; i < to; i++) {
            cells *= network.sizes[network.tables.get(t).scope[places[i]]];
        }
        return cells;
    }

    private TableSlice settle(int t, int[] places, long[] costs) {
        int arity = places.length;
        List<TableSlice.Edge> edges = new ArrayList<>();
        int[] lengths = new int[arity];
        int values = 0;
        for (int i = 0; i < arity; i++) {
            lengths[i] = cells(t, places, i, i + 1);
            values += lengths[i];
        }
        List<PairCosts> parts = arity == 2
                ? List.of(new PairCosts(0, 1, costs))
                : pairs && costs.length <= MOST_CELLS_FOR_PAIRS
                        ? PairCosts.extract(costs, lengths, node.meter)
                        : List.of();
        for (PairCosts part : parts) {
            int arc = network.arcsOf[t][places[part.first] * network.tables.get(t).scope.length + places[part.second]];
            float tightness = tightness(part.costs);
            if (tightness > 0) {
                edges.add(new TableSlice.Edge(arc & ~1, matrices(arc, part.costs), tightness));
            }
        }
        room -= 160 + 8L * (costs.length + values);
        node.meter.count(64 + 4L * costs.length);
        TableSlice.Edge[] found = edges.toArray(new TableSlice.Edge[0]);
        TableSlice[] known = new TableSlice[arity > 2 && room > 0 ? values : 0];
        return arity == 2
                ? new TableSlice(t, places, new long[0], found, 0, known)
                : new TableSlice(t, places, costs, found, tightness(costs) / (arity - 2), known);
    }

    /** Lays out, for an edge, costs that come with a row for each value at the arc's end. */
    private long[] matrices(int arc, long[] costs) {
        int x = network.ends[arc];
        int y = network.ends[arc ^ 1];
        int own = node.rows(x) * node.words(y);
        int far = node.rows(y) * node.words(x);
        long[] cells = new long[own + far];
        for (int a = 0, cell = 0; a != network.sizes[x]; a++) {
            for (int b = 0; b != network.sizes[y]; b++) {
                long cost = costs[cell++] / node.unit;
                node.write(cells, (arc % 2 == 0 ? 0 : far) + a * node.words(y), b, cost);
                node.write(cells, (arc % 2 == 0 ? own : 0) + b * node.words(x), a, cost);
            }
        }
        room -= 48 + 8L * cells.length;
        return cells;
    }

    /** The mean cost as a share of the heaviest; 0 only if every cost is. */
    private float tightness(long[] costs) {
        double sum = 0;
        for (long cost : costs) {
            sum += (double) CostScale.min(cost, network.heaviest);
        }
        return (float) (sum / costs.length / (double) network.heaviest);
    }
}
