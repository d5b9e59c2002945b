package org.pcsp.solvers.sat;

import java.util.Arrays;
import org.pcsp.solvers.support.IntList;

/**
 * A problem of clauses over two-valued unknowns that decides, sees the whole world, and decides again. Any of the three
 * steps may be empty. Parameters are independent, and no world's probability underflows a double.
 */
public final class ClauseProblem {
    /** When an atom gets its value. */
    public enum Role {
        FIRST,
        CHANCE,
        LAST
    }

    private final int[][] clauses;
    private final Role[] roles;
    private final double[] probabilities;

    /** The roles are by atom, from 1; the probabilities are by literal. */
    ClauseProblem(int[][] clauses, Role[] roles, double[] probabilities) {
        this.clauses = clauses;
        this.roles = roles;
        this.probabilities = probabilities;
    }

    /** Shared: do not change. */
    public int[][] clauses() {
        return clauses;
    }

    public int atoms() {
        return roles.length;
    }

    public Role role(int atom) {
        return roles[atom];
    }

    public double probability(int literal) {
        return probabilities[literal];
    }

    /** The atoms in a role that some clause mentions, the most mentioned first. */
    public int[] used(Role role) {
        long[] keys = new long[roles.length];
        for (int[] clause : clauses) {
            for (int literal : clause) {
                keys[literal >> 1] -= 1L << 32;
            }
        }
        for (int atom = 1; atom < roles.length; atom++) {
            keys[atom] = keys[atom] < 0 && roles[atom] == role ? keys[atom] + atom : 0;
        }
        Arrays.sort(keys);
        IntList used = new IntList();
        for (int at = 0; keys[at] < 0; at++) {
            used.add((int) keys[at]);
        }
        return used.toArray();
    }
}
