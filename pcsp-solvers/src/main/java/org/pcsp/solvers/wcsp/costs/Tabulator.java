package org.pcsp.solvers.wcsp.costs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Parameter;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.AllowedTuples;
import org.pcsp.solvers.structure.Scopes;

/** Computes the cost of a term for every tuple of its variables. */
final class Tabulator {
    private static final int MOST_PAIR_CELLS = 1 << 20;
    private static final int MOST_WIDER_CELLS = 1 << 14;

    // Without a parameter, a propagator loses nothing of the bound and soon is faster.
    private static final int MOST_HARD_PAIR_CELLS = 1 << 16;
    private static final int MOST_WIDER_HARD_CELLS = 1 << 9;

    private static final int MOST_VARIABLES = 16;
    private static final int MOST_TESTS = 1 << 24;

    private final int[] sizes;
    private final CostScale scale;
    private final NodeMeter meter;

    Tabulator(int[] sizes, CostScale scale, NodeMeter meter) {
        this.sizes = sizes;
        this.scale = scale;
        this.meter = meter;
    }

    boolean fits(CostTerm term, double cells) {
        Parameter parameter = term.parameter;
        int pair = parameter == null ? MOST_HARD_PAIR_CELLS : MOST_PAIR_CELLS;
        int wider = parameter == null ? MOST_WIDER_HARD_CELLS : MOST_WIDER_CELLS;
        return term.variables.length <= MOST_VARIABLES
                && cells <= (term.variables.length <= 2 ? pair : wider)
                && cells * (parameter == null ? 1 : parameter.size()) <= MOST_TESTS;
    }

    /** The scope is the term's variables, as they are numbered in the sizes. */
    long[] costs(CostTerm term, int[] scope) {
        Parameter parameter = term.parameter;
        double[] probabilities = {1};
        if (parameter != null) {
            probabilities = new double[parameter.size()];
            for (int w = 0; w < probabilities.length; w++) {
                probabilities[w] = parameter.probability(w);
            }
        }
        long[] costs = new long[(int) Scopes.cells(scope, sizes)];
        int worlds = probabilities.length;
        boolean[] fails = new boolean[costs.length * worlds];
        int[] lengths = Arrays.copyOf(Scopes.renamed(scope, sizes), scope.length + 1);
        lengths[scope.length] = worlds;
        for (Constraint constraint : term.constraints) {
            spread(constraint, term.variables, lengths, fails);
        }
        double knownKept = 1;
        double knownLost = 0;
        long known = 0;
        for (int cell = 0; cell < costs.length; cell++) {
            double lost = mass(probabilities, fails, cell * worlds, true);
            if (lost > 0) {
                double kept = mass(probabilities, fails, cell * worlds, false);
                if (kept != knownKept || lost != knownLost) {
                    knownKept = kept;
                    knownLost = lost;
                    known = scale.cost(kept, lost);
                }
                costs[cell] = known;
            }
            meter.tick(worlds);
        }
        return costs;
    }

    private static double mass(double[] probabilities, boolean[] fails, int from, boolean failing) {
        double mass = 0;
        for (int w = 0; w < probabilities.length; w++) {
            mass += fails[from + w] == failing ? probabilities[w] : 0;
        }
        return mass;
    }

    /** Marks where a constraint fails among the term's tuples, in which the parameter comes last. */
    private void spread(Constraint constraint, int[] variables, int[] lengths, boolean[] fails) {
        List<Unknown> scope = constraint.scope();
        AllowedTuples tuples = new AllowedTuples(Scopes.sizes(scope), meter);
        int[] strides = new int[lengths.length];
        for (int column = 0; column < scope.size(); column++) {
            Unknown unknown = scope.get(column);
            int place =
                    unknown instanceof Parameter ? variables.length : Arrays.binarySearch(variables, unknown.index());
            strides[place] = tuples.stride(column);
        }
        BitSet allowed = tuples.of(constraint);
        int[] tuple = new int[lengths.length];
        for (int cell = 0, own = 0; cell < fails.length; cell++) {
            fails[cell] |= !allowed.get(own);
            own += next(tuple, lengths, strides);
        }
        meter.tick(fails.length);
    }

    /** Steps to the next tuple, and returns how far that moves in a table with these strides. */
    private static int next(int[] tuple, int[] lengths, int[] strides) {
        int move = 0;
        for (int i = tuple.length - 1; i >= 0; i--) {
            if (++tuple[i] < lengths[i]) {
                return move + strides[i];
            }
            tuple[i] = 0;
            move -= (lengths[i] - 1) * strides[i];
        }
        return move;
    }
}
