package org.pcsp.solvers.kernel;

import org.pcsp.model.Table;
import org.pcsp.solvers.support.IntList;

/** Unit propagation for clauses: each forbidden row says that one of its cells must be avoided. */
final class ForbiddenRows extends Propagator {
    /** Each row's cells without the wildcards, as an id and then a value. */
    private final int[][] clauses;

    ForbiddenRows(Table table, Runnable poll) {
        super(table.scope(), table.rows() <= 1 ? Waking.IDEMPOTENT : Waking.PLAIN);
        clauses = new int[table.rows()][];
        IntList cells = new IntList();
        for (int row = 0; row < clauses.length; row++) {
            cells.clear();
            for (int column = 0; column < scope.length; column++) {
                if (table.cell(row, column) != Table.ANY) {
                    cells.add(scope[column]);
                    cells.add(table.cell(row, column));
                }
            }
            clauses[row] = cells.toArray();
            cost += 2 + 2L * cells.size();
            if (row % 4096 == 4095) {
                poll.run();
            }
        }
    }

    @Override
    public boolean propagate(Domains domains) {
        for (int[] cells : clauses) {
            int open = -1;
            int at = 0;
            for (; at < cells.length && domains.contains(cells[at], cells[at + 1]); at += 2) {
                if (domains.size(cells[at]) > 1) {
                    if (open >= 0) {
                        break;
                    }
                    open = at;
                }
            }
            if (at == cells.length && (open < 0 || !domains.remove(cells[open], cells[open + 1]))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        for (int[] cells : clauses) {
            int at = 0;
            while (at < cells.length && domains.contains(cells[at], cells[at + 1])) {
                at += 2;
            }
            if (at == cells.length) {
                return false;
            }
        }
        return true;
    }
}
