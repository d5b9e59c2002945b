package org.pcsp.solvers.pure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Terms that share no variable with any others, and their variables in ascending order. */
final class Component {
    final List<Term> terms = new ArrayList<>();
    int[] variables = new int[0];

    private Component() {}

    /** The components of a problem with {@code count} variables, or the whole as one. */
    static List<Component> of(List<Term> terms, int count, boolean split) {
        // The terms without a variable gather under the extra leader.
        int[] leaders = new int[count + 1];
        for (int x = 0; split && x <= count; x++) {
            leaders[x] = x;
        }
        for (Term term : terms) {
            for (int x : term.variables) {
                leaders[leader(leaders, x)] = leader(leaders, term.variables[0]);
            }
        }
        int[] sizes = new int[count + 1];
        for (int x = 0; x < count; x++) {
            sizes[leader(leaders, x)]++;
        }
        Component[] byLeader = new Component[count + 1];
        List<Component> components = new ArrayList<>();
        for (int x = 0; x <= count; x++) {
            if (leaders[x] == x) {
                byLeader[x] = new Component();
                byLeader[x].variables = new int[sizes[x]];
                components.add(byLeader[x]);
            }
        }
        Arrays.fill(sizes, 0);
        for (int x = 0; x < count; x++) {
            int leader = leader(leaders, x);
            byLeader[leader].variables[sizes[leader]++] = x;
        }
        for (Term term : terms) {
            byLeader[leader(leaders, term.variables.length == 0 ? count : term.variables[0])].terms.add(term);
        }
        return components;
    }

    private static int leader(int[] leaders, int x) {
        int at = x;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }

    /** Whether this is a classical CSP: it has constraints, and none has a parameter. */
    boolean isClassical() {
        for (Term term : terms) {
            if (term.parameter != null) {
                return false;
            }
        }
        return !terms.isEmpty();
    }
}
