package org.pcsp.solvers.dynamic.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.dynamic.terms.Term;
import org.pcsp.solvers.dynamic.terms.Term.Kind;
import org.pcsp.solvers.dynamic.terms.TermBounds;
import org.pcsp.solvers.dynamic.terms.TermModel;
import org.pcsp.solvers.support.IntList;

/** The leaves that need a place in the order, and the terms above them with their users and sizes, all by id. */
final class TermGraph {
    private static final IntList NONE = new IntList();

    final TermModel model;
    final List<Leaf> leaves = new ArrayList<>();
    final Term[] terms;
    final Term[] byId;
    final IntList[] users;

    /** The leaves of which a term is the key. */
    final IntList[] keyed;

    /** For each leaf, by number, the id of its term, or -1 if nothing uses it. */
    final int[] idOfLeaf;

    /** At twice an id, the operands that are not constant; one further, the users that need the value kept. */
    final int[] counts;

    final double[] bits;
    final double[] partialBits;

    TermGraph(TermModel model, List<Term> outputs) {
        this.model = model;
        List<Term> roots = model.roots();
        roots.addAll(outputs);
        terms = model.terms.below(roots);
        int count = model.terms.count();
        byId = new Term[count];
        users = new IntList[count];
        keyed = new IntList[count];
        Arrays.fill(keyed, NONE);
        counts = new int[2 * count];
        bits = new double[count];
        partialBits = new double[count];
        idOfLeaf = new int[model.leaves.size()];
        Arrays.fill(idOfLeaf, -1);
        TermBounds bounds = new TermBounds(model.terms, terms, model.constraints);
        for (Term term : terms) {
            add(term, bounds);
        }
        for (Leaf leaf : model.leaves) {
            if (!leaf.eliminated) {
                leaves.add(leaf);
                if (leaf.key != null) {
                    int id = leaf.key.id();
                    keyed[id] = keyed[id].isEmpty() ? new IntList() : keyed[id];
                    keyed[id].add(leaf.number);
                    counts[2 * id + 1]++;
                }
            }
        }
    }

    private void add(Term term, TermBounds bounds) {
        int id = term.id();
        byId[id] = term;
        users[id] = new IntList();
        for (Term operand : term.operands) {
            if (!operand.isConstant()) {
                users[operand.id()].add(id);
                counts[2 * id]++;
                bits[id] += bits[operand.id()];
            }
        }
        for (Term operand : term.operands) {
            counts[2 * operand.id() + 1] += accumulates(term) ? 0 : 1;
        }
        double range = log2(bounds.max(term) - bounds.min(term) + 1);
        bits[id] = term.kind == Kind.LEAF ? range : Math.min(range, bits[id]);
        partialBits[id] = log2(term.max() - term.min() + 1);
        if (term.kind == Kind.LINEAR) {
            // A partial sum is of use only while the rest can still bring it within the bounds.
            partialBits[id] = log2(Math.min(bounds.max(term) - term.min(), term.max() - bounds.min(term)) + 1);
        } else if (term.kind == Kind.TABLE) {
            partialBits[id] = log2(term.data.length / term.operands.length + 1);
        } else if (term.kind == Kind.LEAF) {
            idOfLeaf[term.leaf()] = id;
            bits[id] = Math.min(bits[id], log2(model.leaf(term).size()));
        }
    }

    /** Whether a partial result stands for the operands so far. Of two operands, the first is its own partial result. */
    boolean accumulates(Term term) {
        return term.isAssociative() && counts[2 * term.id()] > 2;
    }

    /** Whether the leaf must keep to the order of the stages. */
    boolean isStaged(Leaf leaf) {
        return model.shape == TermModel.Shape.CLOSED_LOOP && leaf.stage != Leaf.UNSEEN;
    }

    static double log2(long count) {
        return Math.log((double) Math.max(count, 1)) / Math.log(2);
    }
}
