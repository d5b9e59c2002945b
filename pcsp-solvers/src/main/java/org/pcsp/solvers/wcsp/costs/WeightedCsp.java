package org.pcsp.solvers.wcsp.costs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;

/** A component as a weighted CSP: its terms as tables where they fit, less the variables that are easy to eliminate. */
public final class WeightedCsp {
    /** A table is held once here and twice in each thread's pool, and all of that may take half of the memory. */
    private static final int BYTES_PER_CELL = 64;

    public final CostScale scale;
    public final CostNetwork network;

    /** The terms that have no table. */
    public final List<CostTerm> wide = new ArrayList<>();

    /** By the network's variable, its index in the problem. */
    public final int[] ids;

    private final int[] variables;
    private final MinSumElimination elimination;
    /** By the network's variable, its place in the component. */
    private final int[] places;
    /** By place in the component, the network's variable. */
    private final int[] numbers;

    public WeightedCsp(TermGroup component, boolean eliminates, NodeMeter meter) {
        variables = component.variables();
        scale = new CostScale(component.terms());
        int[] sizes = new int[variables.length];
        for (int place = 0; place < sizes.length; place++) {
            sizes[place] =
                    meter.owner().problem().variables().get(variables[place]).size();
        }
        boolean[] pinned = new boolean[sizes.length];
        List<CostTable> tables = tabulate(component, sizes, pinned, meter);
        int[] light = eliminates ? BucketOrder.light(CostTable.scopes(tables), sizes, pinned, meter) : new int[0];
        elimination = new MinSumElimination(tables, sizes, light, 1, meter);
        int[] ranks = EliminationOrder.ranks(light, sizes.length);
        places = new int[sizes.length - light.length];
        for (int place = 0, count = 0; place < sizes.length; place++) {
            if (ranks[place] == light.length) {
                places[count++] = place;
            }
        }

        numbers = EliminationOrder.ranks(places, sizes.length);
        ids = Scopes.renamed(places, variables);
        List<CostTable> renamed = new ArrayList<>();
        for (CostTable table : elimination.rest) {
            renamed.add(new CostTable(Scopes.renamed(table.scope, numbers), table.costs));
        }
        network = new CostNetwork(Scopes.renamed(places, sizes), renamed, meter);
    }

    private List<CostTable> tabulate(TermGroup component, int[] sizes, boolean[] pinned, NodeMeter meter) {
        Tabulator tabulator = new Tabulator(sizes, scale, meter);
        double room = (double) component.memory() / BYTES_PER_CELL;
        List<CostTable> tables = new ArrayList<>();
        for (CostTerm term : component.terms()) {
            int[] scope = placesOf(term);
            double cells = Scopes.cells(scope, sizes);
            if (cells <= room && tabulator.fits(term, cells)) {
                room -= cells;
                tables.add(new CostTable(scope, tabulator.costs(term, scope)));
            } else {
                wide.add(term);
                for (int place : scope) {
                    pinned[place] = true;
                }
            }
        }
        return tables;
    }

    private int[] placesOf(CostTerm term) {
        int[] scope = new int[term.variables.length];
        for (int i = 0; i < scope.length; i++) {
            scope[i] = Arrays.binarySearch(variables, term.variables[i]);
        }
        return scope;
    }

    /** The network's variables in a term that has no table. */
    public int[] scopeOf(CostTerm term) {
        return Scopes.renamed(placesOf(term), numbers);
    }

    /** Completes values of the network's variables in the best way, and writes them by the problem's indices. */
    void enter(int[] values, int[] positions) {
        int[] all = new int[variables.length];
        for (int x = 0; x < places.length; x++) {
            all[places[x]] = values[x];
        }
        elimination.complete(all);
        for (int place = 0; place < all.length; place++) {
            positions[variables[place]] = all[place];
        }
    }
}
