package org.pcsp.solvers.kernel;

import java.util.Arrays;
import org.pcsp.model.Table;

/** Unit propagation for clauses: each forbidden row says that one of its cells must be avoided. */
final class ForbiddenRows extends Propagator {
    private static final int END = -1;

    /** Each row's cells without the wildcards, as an id and a value, then {@link #END}. */
    private final int[] literals;

    private final int rows;

    ForbiddenRows(Table table, Runnable poll) {
        super(table.scope());
        rows = table.rows();
        int[] packed = new int[Math.multiplyExact(rows, 2 * scope.length + 1)];
        int at = 0;
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < scope.length; column++) {
                if (table.cell(row, column) != Table.ANY) {
                    packed[at++] = scope[column];
                    packed[at++] = table.cell(row, column);
                }
            }
            packed[at++] = END;
            if (row % 4096 == 4095) {
                poll.run();
            }
        }
        literals = at == packed.length ? packed : Arrays.copyOf(packed, at);
    }

    @Override
    public boolean propagate(Domains domains) {
        for (int at = 0; at < literals.length; at = nextRow(at)) {
            int open = -1;
            for (; literals[at] != END && domains.contains(literals[at], literals[at + 1]); at += 2) {
                if (domains.size(literals[at]) > 1) {
                    if (open >= 0) {
                        break;
                    }
                    open = at;
                }
            }
            if (literals[at] == END && (open < 0 || !domains.remove(literals[open], literals[open + 1]))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        for (int at = 0; at < literals.length; at = nextRow(at)) {
            while (literals[at] != END && domains.contains(literals[at], literals[at + 1])) {
                at += 2;
            }
            if (literals[at] == END) {
                return false;
            }
        }
        return true;
    }

    private int nextRow(int from) {
        int at = rows == 1 ? literals.length - 1 : from;
        while (literals[at] != END) {
            at += 2;
        }
        return at + 1;
    }

    @Override
    public long cost() {
        return 2L * literals.length;
    }

    @Override
    boolean isIdempotent() {
        return rows <= 1;
    }
}
