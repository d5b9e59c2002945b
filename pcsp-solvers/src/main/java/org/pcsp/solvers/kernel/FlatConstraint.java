package org.pcsp.solvers.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Definition;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.Scopes;

/**
 * A constraint as a test on variables and parameters alone: the definitions in its scope are replaced by the unknowns
 * behind them, and worked out for each tuple. It has scratch space, so each thread needs its own.
 */
public final class FlatConstraint {
    final Constraint stated;

    private final List<Unknown> scope = new ArrayList<>();

    /** Those that the constraint reads, directly or not, each after those that it uses. */
    private final List<Definition> definitions = new ArrayList<>();

    /** The positions of the scope, then of the definitions. */
    private final int[] slots;

    /** By definition, and last for the constraint: the slots of its own scope, and room for its tuple. */
    private final int[][] columns;

    private final int[][] tuples;

    public FlatConstraint(Constraint stated) {
        this.stated = stated;
        List<Unknown> reached = Definition.behind(stated.scope());
        for (Unknown unknown : reached) {
            if (unknown instanceof Definition definition) {
                definitions.add(definition);
            } else {
                scope.add(unknown);
            }
        }
        int[] ids = Scopes.ids(reached);
        slots = new int[ids.length];
        columns = new int[definitions.isEmpty() ? 0 : definitions.size() + 1][];
        tuples = new int[columns.length][];
        for (int at = 0; at < columns.length; at++) {
            columns[at] =
                    Scopes.ids(at < definitions.size() ? definitions.get(at).scope() : stated.scope());
            tuples[at] = new int[columns[at].length];
            for (int column = 0; column < columns[at].length; column++) {
                columns[at][column] = Arrays.binarySearch(ids, columns[at][column]);
            }
        }
    }

    public List<Unknown> scope() {
        return scope;
    }

    List<Definition> definitions() {
        return definitions;
    }

    public boolean allows(int[] tuple) {
        if (columns.length == 0) {
            return stated.allows(tuple);
        }
        System.arraycopy(tuple, 0, slots, 0, scope.size());
        for (int at = 0; at < definitions.size(); at++) {
            slots[scope.size() + at] = definitions.get(at).position(tuple(at));
        }
        return stated.allows(tuple(definitions.size()));
    }

    private int[] tuple(int at) {
        for (int column = 0; column < columns[at].length; column++) {
            tuples[at][column] = slots[columns[at][column]];
        }
        return tuples[at];
    }
}
