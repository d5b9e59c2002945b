package org.pcsp.solvers.bdd;

import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.support.IntList;

/** A finished diagram as plain nodes, numbered from the bottom level up: 0 fails, 1 succeeds, and the root is last. */
final class LevelledBdd {
    static final int FAILS = 0;
    static final int SUCCEEDS = 1;

    final ClauseProblem cnf;

    /** The atom of each level; the leaves are on the level after the last. */
    final int[] atoms;

    final int[] levels;
    final int[] lows;
    final int[] highs;
    final int root;

    /** The nodes of level l are {@code ends[l + 1]} up to {@code ends[l]}. */
    final int[] ends;

    LevelledBdd(ClauseProblem cnf, Bdd bdd, int[] atoms, int function) {
        this.cnf = cnf;
        this.atoms = atoms;
        IntList[] edges = new IntList[atoms.length + 1];
        for (int level = 0; level < edges.length; level++) {
            edges[level] = new IntList();
        }
        int[] numbers = new int[bdd.edges()];
        edges[bdd.level(function)].add(function);
        int count = 2;
        for (int level = 0; level < atoms.length; level++) {
            for (int at = 0; at < edges[level].size(); at++, count++) {
                int edge = edges[level].get(at);
                for (int child : new int[] {bdd.low(edge), bdd.high(edge)}) {
                    if (numbers[child]++ == 0) {
                        edges[bdd.level(child)].add(child);
                    }
                }
                bdd.meter.tick(8);
            }
        }
        levels = new int[count];
        lows = new int[count];
        highs = new int[count];
        ends = new int[atoms.length + 1];
        numbers[Bdd.FALSE] = FAILS;
        numbers[Bdd.TRUE] = SUCCEEDS;
        levels[FAILS] = atoms.length;
        levels[SUCCEEDS] = atoms.length;
        ends[atoms.length] = 2;
        for (int level = atoms.length - 1, node = 2; level >= 0; level--) {
            for (int at = 0; at < edges[level].size(); at++, node++) {
                int edge = edges[level].get(at);
                numbers[edge] = node;
                levels[node] = level;
                lows[node] = numbers[bdd.low(edge)];
                highs[node] = numbers[bdd.high(edge)];
                bdd.meter.tick(4);
            }
            ends[level] = node;
        }
        root = numbers[function];
    }

    boolean decides(int level) {
        return cnf.role(atoms[level]) == ClauseProblem.Role.FIRST;
    }

    /** The mean of a chance level's two outcomes. */
    double mean(int level, double low, double high) {
        return cnf.probability(2 * atoms[level] + 1) * low + cnf.probability(2 * atoms[level]) * high;
    }

    /**
     * Extends values from the nodes of a level and below to those above it, as if each decision could see the chance
     * levels above it. That is an upper bound, and exact if there is no such decision.
     */
    void relax(double[] values, int level) {
        for (int node = ends[level]; node < levels.length; node++) {
            double low = values[lows[node]];
            double high = values[highs[node]];
            values[node] = decides(levels[node]) ? Math.max(low, high) : mean(levels[node], low, high);
        }
    }
}
