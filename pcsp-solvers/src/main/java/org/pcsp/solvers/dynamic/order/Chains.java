package org.pcsp.solvers.dynamic.order;

import java.util.Arrays;
import org.pcsp.solvers.dynamic.terms.Intractable;
import org.pcsp.solvers.dynamic.terms.Term;
import org.pcsp.solvers.dynamic.terms.Term.Kind;
import org.pcsp.solvers.dynamic.terms.Terms;
import org.pcsp.solvers.support.Gcd;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.ListTable;

/**
 * Writes each wide sum, minimum, maximum and table as a chain of partial results along an order of the leaves. Terms
 * are made once, so sums with the same beginning share it.
 */
final class Chains {
    private static final int MOST_TABLE_CELLS = 1 << 22;

    private final Terms terms;
    private final Term[] chained;
    private final int[] time;

    /** Takes the terms, each after its operands, and the place of each leaf by its number. */
    Chains(Terms terms, Term[] graph, int[] places) {
        this.terms = terms;
        chained = new Term[terms.count()];
        time = new int[terms.count()];
        for (Term term : graph) {
            for (Term operand : term.operands) {
                time[term.id()] = Math.max(time[term.id()], time[operand.id()]);
            }
            if (term.kind == Kind.LEAF) {
                time[term.id()] = places[term.leaf()];
            }
            chained[term.id()] = term.operands.length == 0 ? term : chain(term);
        }
    }

    Term of(Term term) {
        return chained[term.id()];
    }

    private Term chain(Term term) {
        int arity = term.operands.length;
        long[] keys = new long[arity];
        for (int at = 0; at < arity; at++) {
            keys[at] = (term.isAssociative() ? (long) time[term.operands[at].id()] << 32 : 0) | at;
        }
        Arrays.sort(keys);
        Term[] operands = new Term[arity];
        for (int at = 0; at < arity; at++) {
            operands[at] = of(term.operands[(int) keys[at]]);
        }
        return switch (term.kind) {
            case NAMED -> operands[0];
            case LINEAR, MIN, MAX -> fold(term, operands, keys);
            case TABLE -> diagram(term, operands, keys);
            default -> terms.make(term.kind, term.data, term.constant, operands);
        };
    }

    /** Takes in the operands of one time together. A sum is divided by a common factor and starts positive. */
    private Term fold(Term term, Term[] operands, long[] keys) {
        boolean sum = term.kind == Kind.LINEAR;
        long factor = 0;
        for (long coefficient : term.data) {
            factor = Gcd.of(factor, Math.abs(coefficient));
        }
        factor = !sum ? 1 : term.data[(int) keys[0]] < 0 ? -factor : factor;
        long[] coefficients = new long[operands.length];
        for (int at = 0; sum && at < operands.length; at++) {
            coefficients[at] = term.data[(int) keys[at]] / factor;
        }
        int from = 0;
        for (int to = 1; to < operands.length; to++) {
            if (to + 1 == operands.length || keys[to + 1] >> 32 != keys[to] >> 32) {
                long[] data = sum ? Arrays.copyOfRange(coefficients, from, to + 1) : term.data;
                operands[to] = terms.make(term.kind, data, 0, Arrays.copyOfRange(operands, from, to + 1));
                coefficients[to] = 1;
                from = to;
            }
        }
        Term whole = operands[from];
        return factor == 1 && term.constant == 0
                ? whole
                : terms.make(Kind.LINEAR, new long[] {factor}, term.constant, whole);
    }

    /** A table as a decision diagram, a look-up for each level. A node is the rows that match so far; 0 is none. */
    private Term diagram(Term table, Term[] operands, long[] keys) {
        int arity = operands.length;
        Term reached = terms.constant(0);
        ListTable nodes = new ListTable();
        IntList rows = IntList.range(0, table.data.length / arity);
        nodes.add(rows.items, 0, rows.size());
        for (int level = 0; level < arity; level++) {
            long width = operands[level].max() + 1;
            if (width * nodes.count > MOST_TABLE_CELLS) {
                throw new Intractable("a table is too large");
            }
            long[] edges = new long[(int) width * nodes.count];
            ListTable next = new ListTable();
            next.add(rows.items, 0, 0);
            for (int edge = 0; edge < edges.length; edge++) {
                int node = edge / (int) width;
                rows.clear();
                for (int at = nodes.start(node); at < nodes.end(node); at++) {
                    long cell = table.data[nodes.cells[at] * arity + (int) keys[level]];
                    if (cell < 0 || cell == edge % width) {
                        rows.add(nodes.cells[at]);
                    }
                }
                terms.meter.tick(1 + nodes.end(node) - nodes.start(node));
                edges[edge] = level + 1 < arity ? next.add(rows.items, 0, rows.size()) : Math.min(rows.size(), 1);
            }
            Term index = terms.make(Kind.LINEAR, new long[] {width, 1}, 0, reached, operands[level]);
            reached = terms.lookup(index, 0, edges);
            nodes = next;
        }
        return reached;
    }
}
