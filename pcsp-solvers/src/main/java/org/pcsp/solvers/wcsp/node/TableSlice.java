package org.pcsp.solvers.wcsp.node;

import org.jspecify.annotations.Nullable;

/**
 * A table with some of its variables assigned: the costs that it gives to edges, and the table that is left.
 *
 * @param places the unassigned variables, as places in the table's scope
 * @param costs what is left for their tuples, in the network's units; nothing if they are only two
 * @param known the slices made so far, by variable and then value; empty if there is no room to keep them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TableSlice(
        int table,
        int[] places,
        long[] costs,
        Edge[] edges,
        float tightness,
        @Nullable TableSlice[] known) {
    /** Costs for an even arc's edge: the matrix with a row for each value at that arc's end, then its transpose. */
    record Edge(int arc, long[] cells, float tightness) {}
}
