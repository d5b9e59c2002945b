package org.pcsp.solvers.sweep;

import java.util.Arrays;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.tables.Relation;
import org.pcsp.solvers.tables.TableNetwork;

/** One unknown on the line: how its values lead from the frontier's tuples before it to those after it. */
final class Transition extends AutomatonLayer {
    final int unknown;
    final int[] before;
    final int[] after;
    /** The tuples that the constraints so far allow, as numbers in which the first unknown varies fastest. */
    final int[] tuplesBefore;

    final int[] tuplesAfter;

    private final TableNetwork network;

    /** {@code values} is scratch space, one cell for each unknown. */
    Transition(TableNetwork network, LinearOrder line, int place, int[] before, int[] tuplesBefore, int[] values) {
        super(tuplesBefore.length, network.size(line.order[place]), line.order[place] >= network.variables);
        this.network = network;
        this.before = before;
        this.tuplesBefore = tuplesBefore;
        unknown = line.order[place];
        int[] kept = Arrays.copyOf(before, before.length + 1);
        kept[before.length] = unknown;
        int count = 0;
        int space = 1;
        for (int u : kept) {
            if (line.lastNeeding(u, -1) > place) {
                kept[count++] = u;
                space *= network.size(u);
            }
        }
        after = Arrays.copyOf(kept, count);
        Relation[] completed = completed(line, place);
        int[] numbers = new int[space];
        int[] tuples = new int[Math.min(space, next.length)];
        int found = 0;
        // The unknown comes last in the frontier, if it stays there.
        int stride = count > 0 && after[count - 1] == unknown ? space / width : 0;
        for (int from = 0, at = 0; from < tuplesBefore.length; from++) {
            decode(before, tuplesBefore[from], values);
            values[unknown] = 0;
            int tuple = encode(values);
            for (int value = 0; value < width; value++, at++, tuple += stride) {
                values[unknown] = value;
                next[at] = FAILS;
                if (allowed(completed, values)) {
                    if (numbers[tuple] == 0) {
                        tuples[found] = tuple;
                        numbers[tuple] = ++found;
                    }
                    next[at] = numbers[tuple] - 1;
                }
            }
        }
        tuplesAfter = Arrays.copyOf(tuples, found);
    }

    private Relation[] completed(LinearOrder line, int place) {
        Relation[] completed = network.relationsOf[unknown].clone();
        int count = 0;
        for (Relation relation : completed) {
            boolean whole = true;
            for (int u : relation.scope) {
                whole &= line.place[u] <= place;
            }
            if (whole) {
                completed[count++] = relation;
            }
        }
        return Arrays.copyOf(completed, count);
    }

    private boolean allowed(Relation[] relations, int[] values) {
        for (Relation relation : relations) {
            if (!relation.allows(values)) {
                return false;
            }
        }
        return (network.possible[unknown] >>> values[unknown] & 1) != 0;
    }

    void decode(int[] frontier, int tuple, int[] values) {
        int rest = tuple;
        for (int u : frontier) {
            values[u] = rest % network.size(u);
            rest /= network.size(u);
        }
    }

    private int encode(int[] values) {
        int tuple = 0;
        for (int at = after.length - 1; at >= 0; at--) {
            tuple = tuple * network.size(after[at]) + values[after[at]];
        }
        return tuple;
    }
}
