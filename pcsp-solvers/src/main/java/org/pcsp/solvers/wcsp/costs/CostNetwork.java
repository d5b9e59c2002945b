package org.pcsp.solvers.wcsp.costs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.Gcd;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * The fixed layout of a weighted CSP in flat arrays. Two variables that share a table have an edge, which is two arcs,
 * {@code arc} and {@code arc ^ 1}, one at each end.
 */
public final class CostNetwork {
    private static final double HEAVIEST_OVER_TYPICAL = 2.5;

    public final int count;
    public final int[] sizes;
    public final List<CostTable> tables;

    /** Where each variable's values and unary costs start. One spare place ends each list of values. */
    public final int[] starts;

    /** The variable at which each arc lies. */
    public final int[] ends;

    /** Where each arc's message starts, after all the unary costs; the last entry is the end. */
    public final int[] messages;

    /** Where list 2x, x's arcs from earlier variables, and list 2x + 1, those from later ones, start. */
    public final int[] lists;

    /** By table, the arc at its i-th variable from its j-th, at {@code i * arity + j} for i below j. */
    public final int[][] arcsOf;

    /** By variable, its tables of three or more variables. */
    public final int[][] widerOn;

    /** No tuple counts for more than this when the tightness of a table is judged. */
    public final long heaviest;

    public CostNetwork(int[] sizes, List<CostTable> tables, Meter meter) {
        count = sizes.length;
        this.sizes = sizes;
        this.tables = tables;
        starts = new int[count + 1];
        for (int x = 0; x < count; x++) {
            starts[x + 1] = starts[x] + sizes[x] + 1;
        }
        IntList arcEnds = new IntList();
        arcsOf = link(arcEnds, meter);
        ends = arcEnds.toArray();
        messages = new int[ends.length + 1];
        messages[0] = starts[count];
        for (int arc = 0; arc < ends.length; arc++) {
            messages[arc + 1] = messages[arc] + sizes[ends[arc]];
        }
        lists = new int[2 * count + 1];
        for (int arc = 0; arc < ends.length; arc++) {
            lists[listOf(arc) + 1]++;
        }
        for (int list = 0; list < 2 * count; list++) {
            lists[list + 1] += lists[list] + 1;
        }
        int[][] wider = CostTable.scopes(tables);
        for (int t = 0; t < wider.length; t++) {
            wider[t] = Arrays.copyOf(wider[t], wider[t].length > 2 ? wider[t].length : 0);
        }
        widerOn = Scopes.incidence(wider, count);
        heaviest = (long) Math.min(CostScale.TOP, HEAVIEST_OVER_TYPICAL * typicalCost(meter));
    }

    public int listOf(int arc) {
        return 2 * ends[arc] + (ends[arc ^ 1] < ends[arc] ? 0 : 1);
    }

    /** What the tables cost with these values. */
    public long cost(int[] values) {
        long cost = 0;
        for (CostTable table : tables) {
            cost = CostScale.add(cost, table.costs[CostTable.cell(table.scope, sizes, values)]);
        }
        return cost;
    }

    /** The greatest common divisor of the costs that are not forbidden; at least 1. */
    long commonDivisor() {
        long divisor = 0;
        for (CostTable table : tables) {
            for (int cell = 0; cell < table.costs.length && divisor != 1; cell++) {
                if (table.costs[cell] < CostScale.TOP) {
                    divisor = Gcd.of(divisor, table.costs[cell]);
                }
            }
        }
        return Math.max(1, divisor);
    }

    private int[][] link(IntList arcEnds, Meter meter) {
        Map<Long, Integer> arcs = new HashMap<>();
        int[][] linked = new int[tables.size()][];
        for (int t = 0; t < linked.length; t++) {
            int[] scope = tables.get(t).scope;
            linked[t] = new int[scope.length * scope.length];
            meter.tick(64L * linked[t].length);
            for (int i = 0; i < scope.length; i++) {
                for (int j = i + 1; j < scope.length; j++) {
                    int low = Math.min(scope[i], scope[j]);
                    int high = Math.max(scope[i], scope[j]);
                    Integer arc = arcs.putIfAbsent((long) low * count + high, arcEnds.size());
                    if (arc == null) {
                        arc = arcEnds.size();
                        arcEnds.add(low);
                        arcEnds.add(high);
                    }
                    linked[t][i * scope.length + j] = scope[i] == low ? arc : arc + 1;
                }
            }
        }
        return linked;
    }

    /** The mean of the costs that are neither nothing nor forbidden, in a sample from each table. */
    private double typicalCost(Meter meter) {
        double sum = 1;
        long seen = 1;
        for (CostTable table : tables) {
            for (int cell = 0; cell < table.costs.length; cell += table.costs.length / 16 | 1) {
                if (table.costs[cell] > 0 && table.costs[cell] < CostScale.TOP) {
                    sum += (double) table.costs[cell];
                    seen++;
                }
            }
            meter.tick(32);
        }
        return sum / (double) seen;
    }
}
