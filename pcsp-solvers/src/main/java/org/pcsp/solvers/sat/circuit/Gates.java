package org.pcsp.solvers.sat.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.Literals;
import org.pcsp.solvers.sat.Sat;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Reads clauses as a circuit. A last-stage atom is a gate if its clauses over earlier atoms leave it no choice, or if
 * its other clauses all want the same value. One that is neither becomes an input, to be quantified away.
 */
public final class Gates {
    /**
     * A literal that is true just where one of its {@code causes} needs it, and clauses that must then hold. The
     * literal is {@link Literals#TRUE} in a step that only checks.
     */
    public record Step(int literal, List<int[]> causes, List<int[]> checks) {}

    private static final int MOST_RESOLVENTS = 4096;

    /** Each after the steps that it reads. */
    final List<Step> steps = new ArrayList<>();

    private final Meter meter;
    private final int[][] clauses;
    private final int[][] clausesOf;
    private final int[] unknown;
    private final int[] ready;
    private final boolean[] known;
    private final boolean[] queued;
    private final int[] local;
    private final Deque<Integer> queue = new ArrayDeque<>();

    Gates(ClauseProblem cnf, Meter meter) {
        this.meter = meter;
        clauses = simplified(cnf, meter);
        clausesOf = Scopes.incidence(clauses, 2 * cnf.atoms());
        known = new boolean[cnf.atoms()];
        queued = new boolean[known.length];
        local = new int[known.length];
        ready = new int[2 * known.length];
        unknown = new int[clauses.length];
        for (int atom = 1; atom < known.length; atom++) {
            known[atom] = cnf.role(atom) != ClauseProblem.Role.LAST
                    || clausesOf[2 * atom].length + clausesOf[2 * atom + 1].length == 0;
        }
        List<int[]> checks = new ArrayList<>();
        for (int clause = 0; clause < clauses.length; clause++) {
            for (int literal : clauses[clause]) {
                unknown[clause] += known[literal >> 1] ? 0 : 1;
            }
            if (unknown[clause] == 0) {
                checks.add(clauses[clause]);
            }
            notice(clause);
        }
        steps.add(new Step(Literals.TRUE, List.of(), checks));
        do {
            while (!queue.isEmpty()) {
                int atom = queue.remove();
                queued[atom] = false;
                if (!known[atom] && isForced(atom)) {
                    define(ready[2 * atom] <= ready[2 * atom + 1] ? 2 * atom : 2 * atom + 1);
                }
            }
        } while (breakDeadlock());
    }

    /** The clauses after unit propagation. Units stay, but for those of the last stage. */
    private static int[][] simplified(ClauseProblem cnf, Meter meter) {
        Sat sat = new Sat(cnf.atoms(), meter);
        for (int[] clause : cnf.clauses()) {
            sat.add(clause);
        }
        if (!sat.solve(new IntList())) {
            return new int[][] {{}};
        }
        List<int[]> left = new ArrayList<>();
        for (int literal = 2; literal < 2 * cnf.atoms(); literal++) {
            if (sat.isTrue(literal) && cnf.role(literal >> 1) != ClauseProblem.Role.LAST) {
                left.add(new int[] {literal});
            }
        }
        for (int[] clause : cnf.clauses()) {
            IntList open = new IntList();
            boolean satisfied = false;
            for (int literal : clause) {
                satisfied |= sat.isTrue(literal);
                if (sat.isOpen(literal)) {
                    open.add(literal);
                }
            }
            if (!satisfied) {
                left.add(open.toArray());
            }
            meter.tick(clause.length);
        }
        return left.toArray(new int[0][]);
    }

    /** A clause with one unknown atom left is ready to help define it. */
    private void notice(int clause) {
        for (int at = 0; unknown[clause] == 1 && at < clauses[clause].length; at++) {
            int literal = clauses[clause][at];
            if (!known[literal >> 1]) {
                ready[literal]++;
                if (!queued[literal >> 1]) {
                    queued[literal >> 1] = true;
                    queue.add(literal >> 1);
                }
            }
        }
    }

    private List<int[]> readyWith(int literal) {
        List<int[]> found = new ArrayList<>();
        for (int clause : clausesOf[literal]) {
            if (unknown[clause] == 1) {
                found.add(clauses[clause]);
            }
        }
        meter.tick(clausesOf[literal].length);
        return found;
    }

    private List<int[]> allReady(int atom) {
        List<int[]> all = readyWith(2 * atom);
        all.addAll(readyWith(2 * atom + 1));
        return all;
    }

    /** Whether the ready clauses cannot all hold without the atom, given the clauses among its neighbours. */
    private boolean isForced(int atom) {
        if (ready[2 * atom] == 0 || ready[2 * atom + 1] == 0) {
            return false;
        }
        List<int[]> around = allReady(atom);
        IntList neighbours = new IntList();
        for (int[] clause : around) {
            for (int literal : clause) {
                if (literal >> 1 != atom && local[literal >> 1] == 0) {
                    neighbours.add(literal >> 1);
                    local[literal >> 1] = neighbours.size();
                }
            }
        }
        boolean forced = isContradictory(around, neighbours.size())
                || (addContext(neighbours, around) && isContradictory(around, neighbours.size()));
        while (!neighbours.isEmpty()) {
            local[neighbours.pop()] = 0;
        }
        return forced;
    }

    private boolean addContext(IntList neighbours, List<int[]> around) {
        int before = around.size();
        for (int at = 0; at < 2 * neighbours.size(); at++) {
            int literal = 2 * neighbours.get(at / 2) + at % 2;
            for (int number : clausesOf[literal]) {
                int[] clause = clauses[number];
                int inside = 0;
                while (clause[0] == literal && inside < clause.length && local[clause[inside] >> 1] != 0) {
                    inside++;
                }
                if (inside == clause.length) {
                    around.add(clause);
                }
            }
            meter.tick(clausesOf[literal].length);
        }
        return around.size() > before;
    }

    /** Solves the clauses' literals over the atoms that have a {@link #local} number. */
    private boolean isContradictory(List<int[]> around, int atoms) {
        Sat sat = new Sat(atoms + 1, meter);
        IntList numbers = new IntList();
        for (int[] clause : around) {
            for (int literal : clause) {
                if (local[literal >> 1] != 0) {
                    numbers.add(2 * local[literal >> 1] + (literal & 1));
                }
            }
            sat.add(numbers.toArray());
            numbers.clear();
        }
        for (int atom = 1; atom <= atoms; atom++) {
            numbers.add(atom);
        }
        return !sat.solve(numbers);
    }

    /** Defines the atoms whose other clauses agree, or else frees the one with most ready clauses. */
    private boolean breakDeadlock() {
        int best = 0;
        boolean defined = false;
        for (int atom = 1; atom < known.length; atom++) {
            for (int literal = 2 * atom; literal <= 2 * atom + 1 && !known[atom]; literal++) {
                if (ready[literal] == clausesOf[literal].length) {
                    define(literal);
                    defined = true;
                }
            }
            if (!known[atom]
                    && (best == 0 || ready[2 * atom] + ready[2 * atom + 1] > ready[2 * best] + ready[2 * best + 1])) {
                best = atom;
            }
        }
        meter.tick(known.length);
        if (!defined && best != 0) {
            steps.add(new Step(Literals.TRUE, List.of(), allReady(best)));
            learn(best);
        }
        return defined || best != 0;
    }

    private void define(int literal) {
        List<int[]> causes = readyWith(literal);
        List<int[]> checks = readyWith(literal ^ 1);
        if ((long) causes.size() * checks.size() <= MOST_RESOLVENTS) {
            checks.removeIf(check -> neverMeets(check, causes));
        }
        steps.add(new Step(literal, causes, checks));
        learn(literal >> 1);
    }

    /** Whether a clause holds wherever a cause applies, because they clash on a second atom. */
    private boolean neverMeets(int[] check, List<int[]> causes) {
        for (int literal : check) {
            local[literal >> 1] = literal;
        }
        boolean never = true;
        for (int[] cause : causes) {
            int clashes = 0;
            for (int literal : cause) {
                clashes += local[literal >> 1] == (literal ^ 1) ? 1 : 0;
            }
            never &= clashes > 1;
            meter.tick(cause.length);
        }
        for (int literal : check) {
            local[literal >> 1] = 0;
        }
        return never;
    }

    private void learn(int atom) {
        known[atom] = true;
        for (int literal = 2 * atom; literal <= 2 * atom + 1; literal++) {
            for (int clause : clausesOf[literal]) {
                unknown[clause]--;
                notice(clause);
            }
        }
    }
}
