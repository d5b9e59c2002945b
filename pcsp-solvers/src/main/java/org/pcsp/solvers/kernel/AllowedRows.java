package org.pcsp.solvers.kernel;

import java.util.Arrays;
import org.pcsp.model.Table;

/** Arc consistency for a sparse table of allowed rows, by scanning them. It needs no memory beyond the table's. */
final class AllowedRows extends Propagator {
    private final Table table;
    /** By column: the values that no live row has used yet, and their number. */
    private final long[][] unsupported;

    private final int[] missing;

    AllowedRows(Table table) {
        super(table.scope(), Waking.IDEMPOTENT);
        cost = 4L * table.rows() * scope.length;
        this.table = table;
        missing = new int[scope.length];
        unsupported = new long[scope.length][];
        for (int column = 0; column < scope.length; column++) {
            unsupported[column] =
                    new long[Domains.wordsFor(table.scope().get(column).size())];
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        for (int column = 0; column < scope.length; column++) {
            Arrays.fill(unsupported[column], -1L);
            missing[column] = domains.size(scope[column]);
        }
        boolean alive = false;
        for (int row = 0; row < table.rows(); row++) {
            if (isLive(domains, row)) {
                alive = true;
                if (supportsTheLast(row)) {
                    return true;
                }
            }
        }
        for (int column = 0; alive && column < scope.length; column++) {
            for (int w = 0; missing[column] > 0 && w < unsupported[column].length; w++) {
                domains.retain(scope[column], w, ~unsupported[column][w]);
            }
        }
        return alive;
    }

    private boolean isLive(Domains domains, int row) {
        for (int column = 0; column < scope.length; column++) {
            int cell = table.cell(row, column);
            if (cell != Table.ANY && !domains.contains(scope[column], cell)) {
                return false;
            }
        }
        return true;
    }

    /** Marks a live row's values as supported, and says whether all values now are. */
    private boolean supportsTheLast(int row) {
        boolean all = true;
        for (int column = 0; column < scope.length; column++) {
            int cell = table.cell(row, column);
            if (cell == Table.ANY) {
                missing[column] = 0;
            } else if (missing[column] > 0 && (unsupported[column][cell >>> 6] & (1L << cell)) != 0) {
                unsupported[column][cell >>> 6] &= ~(1L << cell);
                missing[column]--;
            }
            all &= missing[column] == 0;
        }
        return all;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        if (lastOpen(domains) != SEVERAL) {
            int mark = domains.mark();
            boolean entailed = propagate(domains) && domains.mark() == mark;
            domains.undo(mark);
            return entailed;
        }
        for (int row = 0; row < table.rows(); row++) {
            int column = 0;
            while (column < scope.length && spans(domains, scope[column], table.cell(row, column))) {
                column++;
            }
            if (column == scope.length) {
                return true;
            }
        }
        return false;
    }

    private static boolean spans(Domains domains, int id, int cell) {
        return cell == Table.ANY || (domains.size(id) == 1 && domains.contains(id, cell));
    }
}
