package org.pcsp.solvers.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.support.ListTable;

/** The states at one cut. A state is a set of frontier tuples, with the probability of the pasts that allow them. */
final class Layer {
    /** The worst rank, for a beam that keeps every state. */
    static final long ALL = Long.MAX_VALUE;

    private static final int SAMPLE = 256;

    final ListTable states = new ListTable();
    /** Null for a state that was dropped. */
    @Nullable
    Probability[] masses = new Probability[4];
    /** At {@code state * outcomes + outcome}, the state that follows, or {@link AutomatonLayer#FAILS}; for a policy. */
    int[] next = new int[0];

    static Layer first() {
        Layer layer = new Layer();
        layer.masses[layer.states.add(new int[1], 0, 1)] = Probability.ONE;
        return layer;
    }

    /** Orders the states, the most probable first. */
    long rank(int state) {
        return (long) Float.floatToIntBits((float) Math.abs(massOf(state).log())) << 32 | state;
    }

    /** The rank up to which there are about so many states. It comes from a sample, since one thread finds it. */
    long worstKept(int most) {
        if (states.count <= most) {
            return ALL;
        }
        long[] ranks = new long[Math.min(SAMPLE, states.count)];
        for (int at = 0; at < ranks.length; at++) {
            ranks[at] = rank((int) ((long) at * states.count / ranks.length));
        }
        Arrays.sort(ranks);
        return ranks[(int) ((most - 1L) * ranks.length / states.count)];
    }

    Probability massOf(int state) {
        Probability mass = masses[state];
        return mass == null ? Probability.ZERO : mass;
    }

    void add(int state, Probability mass) {
        if (state == masses.length) {
            masses = Arrays.copyOf(masses, 2 * state);
        }
        Probability known = masses[state];
        masses[state] = known == null ? mass : known.plus(mass);
    }

    long bytes() {
        return states.bytes() + 32L * masses.length + 4L * next.length;
    }
}
