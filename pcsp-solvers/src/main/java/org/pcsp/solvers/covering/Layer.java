package org.pcsp.solvers.covering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;

/** The states at one cut. A state is a set of frontier tuples, with the probability of the pasts that allow them. */
final class Layer {
    /** States expanded between two merges, by each thread. */
    private static final int CHUNK = 1 << 12;

    final Lists states = new Lists();
    /** Null for a state that was dropped. */
    @Nullable
    Probability[] masses = new Probability[4];
    /** At {@code state * outcomes + outcome}, the state that follows, or {@link Step#DEAD}. */
    int[] next = new int[0];

    static Layer first() {
        Layer layer = new Layer();
        layer.masses[layer.states.add(new int[1], 0, 1)] = Probability.ONE;
        return layer;
    }

    Probability mass() {
        Probability sum = Probability.ZERO;
        for (Probability mass : masses) {
            sum = mass == null ? sum : sum.plus(mass);
        }
        return sum;
    }

    /** Keeps the most probable states, and returns the probability of the others. */
    Probability keep(int most) {
        Probability dropped = Probability.ZERO;
        if (states.count > most) {
            long[] keys = new long[states.count];
            for (int state = 0; state < keys.length; state++) {
                keys[state] = (long) Float.floatToIntBits(
                                        (float) Math.abs(massOf(state).log()))
                                << 32
                        | state;
            }
            Arrays.sort(keys);
            for (int at = most; at < keys.length; at++) {
                dropped = dropped.plus(massOf((int) keys[at]));
                masses[(int) keys[at]] = null;
            }
        }
        return dropped;
    }

    private Probability massOf(int state) {
        Probability mass = masses[state];
        return mass == null ? Probability.ZERO : mass;
    }

    /** The next layer. Threads compute successors, and one merges them in order, so the sums never vary. */
    Layer over(Step step, Dominance after, Network network, Run run) {
        int outcomes = step.outcomes();
        Layer following = new Layer();
        next = new int[states.count * outcomes];
        int threads = Math.min(run.budget().threads(), 1 + states.count / 256);
        int chunk = Math.min(CHUNK, (states.count + threads - 1) / threads);
        Expansion expansion = new Expansion(this, step, after, run, threads, chunk);
        for (int first = 0; first < states.count; first += threads * chunk) {
            expansion.expand(first);
            for (int state = first; state < Math.min(states.count, first + threads * chunk); state++) {
                for (int outcome = 0; outcome < outcomes; outcome++) {
                    int target = expansion.merge(state, outcome, following.states);
                    next[state * outcomes + outcome] = target;
                    if (target != Step.DEAD) {
                        Probability mass = massOf(state);
                        following.add(
                                target,
                                step.observes() ? mass.times(network.probability(step.unknown, outcome)) : mass);
                    }
                }
            }
        }
        return following;
    }

    private void add(int state, Probability mass) {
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
