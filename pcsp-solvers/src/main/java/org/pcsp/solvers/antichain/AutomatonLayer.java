package org.pcsp.solvers.antichain;

/**
 * One layer of an acyclic automaton, also called a multi-valued decision diagram. The first layer starts from state 0,
 * and after the last a path succeeds.
 */
public class AutomatonLayer {
    /** The target of an edge after which some constraint must fail. */
    public static final int FAILS = -1;

    public final int width;

    /** Whether the value is given. Otherwise any will do, and the layer is nondeterministic. */
    public final boolean observes;

    public int states;

    /** At the edge {@code state * width + value}, the state that follows. */
    public int[] next;

    protected AutomatonLayer(int states, int width, boolean observes) {
        this.states = states;
        this.width = width;
        this.observes = observes;
        next = new int[states * width];
    }

    /** The ways in which a set of states can go on: one for each value that is given, or else one for all. */
    public final int outcomes() {
        return observes ? width : 1;
    }
}
