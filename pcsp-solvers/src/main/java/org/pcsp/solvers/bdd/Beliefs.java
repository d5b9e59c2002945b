package org.pcsp.solvers.bdd;

import java.util.Arrays;
import org.pcsp.solvers.bdd.AlphaVectors.AlphaVector;
import org.pcsp.solvers.bdd.AlphaVectors.Choice;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.support.Meter;

/**
 * Branch and bound over the first decisions, down a diagram in any order until it meets the {@link AlphaVectors}. The state
 * is a belief: the probability of being at each node, given the decisions so far.
 */
final class Beliefs {
    private static final double BETTER = 1 + 1e-13;

    /** Nodes with their probabilities, the highest level among them, and a bound on what they lead to. */
    private static final class Belief {
        int[] nodes = new int[4];
        double[] masses = new double[4];
        int size;
        int level;
        double ceiling;
    }

    private final LevelledBdd layers;
    private final AlphaVectors vectors;
    private final ClauseFindings findings;
    private final Meter meter;
    private final double[] ceilings;
    private final Belief[][] stack;
    private final int[] places;
    private final boolean[] first;
    private double best;

    Beliefs(LevelledBdd layers, AlphaVectors vectors, ClauseFindings findings, Meter meter) {
        this.layers = layers;
        this.vectors = vectors;
        this.findings = findings;
        this.meter = meter;
        ceilings = vectors.ceilings();
        places = new int[ceilings.length];
        first = new boolean[layers.cnf.atoms()];
        stack = new Belief[layers.atoms.length + 1][2];
        for (Belief[] pair : stack) {
            Arrays.setAll(pair, side -> new Belief());
        }
    }

    void search() {
        Belief start = new Belief();
        start.level = layers.atoms.length;
        add(start, layers.root, 1);
        findings.atMost(start.ceiling);
        search(start);
        findings.atMost(best);
    }

    private void search(Belief belief) {
        if (belief.ceiling <= best * BETTER) {
            return;
        }
        int level = belief.level;
        if (level >= vectors.level) {
            finish(belief);
        } else if (!layers.decides(level)) {
            int literal = 2 * layers.atoms[level];
            search(advance(belief, layers.cnf.probability(literal + 1), layers.cnf.probability(literal), 0));
        } else {
            Belief low = advance(belief, 1, 0, 0);
            Belief high = advance(belief, 0, 1, 1);
            boolean value = high.ceiling > low.ceiling;
            for (int side = 0; side < 2; side++, value = !value) {
                first[layers.atoms[level]] = value;
                search(value ? high : low);
            }
        }
    }

    /** Moves the nodes of the belief's top level to their children, with these weights. */
    private Belief advance(Belief belief, double low, double high, int side) {
        Belief next = stack[belief.level][side];
        next.size = 0;
        next.ceiling = 0;
        next.level = layers.atoms.length;
        int below = layers.ends[belief.level + 1];
        for (int at = 0; at < belief.size; at++) {
            int node = belief.nodes[at];
            if (node < below) {
                add(next, node, belief.masses[at]);
            } else {
                add(next, layers.lows[node], low * belief.masses[at]);
                add(next, layers.highs[node], high * belief.masses[at]);
            }
        }
        meter.tick(4 + 2L * belief.size);
        return next;
    }

    private void add(Belief belief, int node, double mass) {
        if (mass == 0 || ceilings[node] == 0) {
            return;
        }
        belief.ceiling += mass * ceilings[node];
        int place = places[node];
        if (place < belief.size && belief.nodes[place] == node) {
            belief.masses[place] += mass;
            return;
        }
        if (belief.size == belief.nodes.length) {
            belief.nodes = Arrays.copyOf(belief.nodes, 2 * belief.size);
            belief.masses = Arrays.copyOf(belief.masses, 2 * belief.size);
        }
        places[node] = belief.size;
        belief.nodes[belief.size] = node;
        belief.masses[belief.size++] = mass;
        belief.level = Math.min(belief.level, layers.levels[node]);
    }

    private void finish(Belief belief) {
        for (AlphaVector vector : vectors.all) {
            double value = 0;
            for (int at = 0; at < belief.size; at++) {
                value += belief.masses[at] * vector.values[vectors.places[belief.nodes[at]]];
            }
            meter.tick(1 + belief.size / 2);
            if (value > best) {
                best = value;
                boolean[] decided = first.clone();
                for (Choice choice = vector.choices; choice != null; choice = choice.rest()) {
                    decided[choice.atom()] = true;
                }
                findings.reached(best, decided);
            }
        }
    }
}
