package org.pcsp.solvers.sat;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Constraint;
import org.pcsp.model.Formula;
import org.pcsp.model.Table;
import org.pcsp.solvers.structure.Intervals;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.IntList;

/**
 * Propagates a constraint that is too wide for clauses. Any constraint is checked forward; a table also loses the
 * values that no row supports, and an expression fails as soon as its intervals rule it out.
 */
public final class Filter implements Pruner {
    private final Constraint constraint;
    private final Literals literals;
    private final Trail state;
    private final int[] scope;
    private final @Nullable Intervals intervals;

    /** Each column's value, or {@link Table#ANY} while it has several. */
    private final int[] tuple;

    Filter(Constraint constraint, Literals literals, Trail state) {
        this.constraint = constraint;
        this.literals = literals;
        this.state = state;
        scope = new int[constraint.scope().size()];
        Arrays.setAll(scope, column -> constraint.scope().get(column).id());
        tuple = new int[scope.length];
        intervals = constraint instanceof Formula formula ? new Intervals(formula) : null;
    }

    @Override
    public int[] scope() {
        return scope;
    }

    /** After propagation: whether every remaining tuple is known to be allowed. */
    public boolean isEntailed() {
        return read() <= 1 || (intervals != null && evaluate(intervals) == Intervals.Truth.ALWAYS);
    }

    /** After {@link #isEntailed}: a hash that, with the domains of the open unknowns, identifies what is left. */
    public long residue(long seed) {
        if (intervals != null) {
            return intervals.residue(seed);
        }
        long hash = seed;
        for (int position : tuple) {
            hash = Hash.of(hash, position);
        }
        return hash;
    }

    @Override
    public boolean prune(int reason) {
        int open = read();
        if (open == 0) {
            return constraint.allows(tuple);
        }
        if (constraint instanceof Table table) {
            return keepSupported(table, reason);
        }
        if (open == 1) {
            checkForward(reason);
            return true;
        }
        return intervals == null || evaluate(intervals) != Intervals.Truth.NEVER;
    }

    @Override
    public void explain(int place, IntList out) {
        for (int unknown : scope) {
            state.describe(literals, unknown, place, out);
        }
    }

    /** Reads the domains, and counts the unknowns that have several values. */
    private int read() {
        int open = 0;
        for (int column = 0; column < scope.length; column++) {
            tuple[column] = Table.ANY;
            if (intervals != null) {
                intervals.clear(column);
            }
            for (int position = 0; position < literals.size(scope[column]); position++) {
                int literal = literals.of(scope[column], position);
                if (!state.isFalse(literal)) {
                    tuple[column] = state.isTrue(literal) ? position : Table.ANY;
                    if (intervals != null) {
                        intervals.include(column, position);
                    }
                }
            }
            state.meter.tick(literals.size(scope[column]));
            open += tuple[column] == Table.ANY ? 1 : 0;
        }
        return open;
    }

    private void checkForward(int reason) {
        int column = 0;
        while (tuple[column] != Table.ANY) {
            column++;
        }
        for (int position = 0; position < literals.size(scope[column]); position++) {
            int literal = literals.of(scope[column], position);
            tuple[column] = position;
            if (state.isOpen(literal) && !constraint.allows(tuple)) {
                state.assign(literal ^ 1, reason);
            }
            state.meter.tick(8L * scope.length);
        }
    }

    private Intervals.Truth evaluate(Intervals bounds) {
        state.meter.tick(bounds.size());
        return bounds.evaluate();
    }

    /** Tables of forbidden rows are always clauses, so these rows are allowed ones. */
    private boolean keepSupported(Table table, int reason) {
        boolean[][] supported = new boolean[scope.length][];
        Arrays.setAll(supported, column -> new boolean[literals.size(scope[column]) + 1]);
        boolean any = false;
        for (int row = 0; row < table.rows(); row++) {
            int column = 0;
            while (column < scope.length && isLive(column, table.cell(row, column))) {
                column++;
            }
            state.meter.tick(1 + column);
            if (column == scope.length) {
                any = true;
                while (--column >= 0) {
                    supported[column][table.cell(row, column) - Table.ANY] = true;
                }
            }
        }
        for (int column = 0; any && column < scope.length; column++) {
            for (int position = 0; !supported[column][0] && position < literals.size(scope[column]); position++) {
                int literal = literals.of(scope[column], position);
                if (!supported[column][position - Table.ANY] && state.isOpen(literal)) {
                    state.assign(literal ^ 1, reason);
                }
            }
        }
        return any;
    }

    private boolean isLive(int column, int cell) {
        return cell == Table.ANY || !state.isFalse(literals.of(scope[column], cell));
    }
}
