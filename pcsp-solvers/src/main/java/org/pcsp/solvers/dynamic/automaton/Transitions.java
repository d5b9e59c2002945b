package org.pcsp.solvers.dynamic.automaton;

import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.support.ListTable;

/** The layer that reads one leaf, by the indices of its values, with what its edges earn and decide. */
public final class Transitions extends AutomatonLayer {
    public final Leaf leaf;

    /** The utility earned along each edge, if any is. */
    public double @Nullable [] rewards;

    /** For each state, the value of the leaf's key. */
    public int @Nullable [] keys;

    /** For each edge, the number in {@link #outputs} of the eliminated variables that it fixes, if it fixes any. */
    public int @Nullable [] labels;

    /** Lists of a variable's index and the position of its value. */
    public ListTable outputs = new ListTable();

    /** What the states are, before a decision, if they are kept. */
    public @Nullable StateTable sources;

    Transitions(Leaf leaf, int states, int width) {
        super(states, width, leaf.role != Leaf.Role.RECOURSE);
        this.leaf = leaf;
    }

    public int key(int state) {
        return keys == null ? 0 : keys[state];
    }

    public double reward(int edge) {
        return rewards == null ? 0 : rewards[edge];
    }

    public int label(int edge) {
        return labels == null ? -1 : labels[edge];
    }
}
