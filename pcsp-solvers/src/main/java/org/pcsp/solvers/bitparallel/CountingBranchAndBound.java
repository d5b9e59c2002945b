package org.pcsp.solvers.bitparallel;

import java.util.Arrays;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** Branch and bound for one decision before the world. The bound is the exact mass of the worlds not yet lost. */
final class CountingBranchAndBound {
    private static final double BETTER = 1 + 1e-13;

    /** A mass kept by subtraction is summed afresh once it has shrunk by this factor, before it loses digits. */
    private static final double REFRESH = 64;

    private final PackedProblem worlds;
    private final ClauseFindings findings;
    private final Meter meter;
    private final int atoms;

    /** The worlds not yet lost. */
    private final WorldSet alive;

    /** For each clause, the probability of the worlds that need it. */
    private final double[] risks;

    private final double[] threats = new double[2 * Long.SIZE];
    private double best;

    CountingBranchAndBound(PackedProblem worlds, int atoms, ClauseFindings findings, long bytes, Meter meter) {
        this.worlds = worlds;
        this.atoms = atoms;
        this.findings = findings;
        this.meter = meter;
        alive = new WorldSet(worlds, bytes, meter);
        risks = new double[worlds.clauses];
        for (int clause = 0; clause < risks.length; clause++) {
            risks[clause] = worlds.risk(clause);
        }
    }

    void search() {
        IntList open = new IntList();
        for (int clause = 0; clause < worlds.clauses; clause++) {
            if ((worlds.positive[clause] | worlds.negative[clause]) == 0) {
                alive.remove(clause);
            } else {
                open.add(clause);
            }
        }
        double mass = alive.mass();
        findings.atMost(mass);
        search(open, 0, 0, mass, mass);
        findings.atMost(best);
    }

    /** The open clauses are neither satisfied by the assigned variables nor out of their reach. */
    private void search(IntList open, long assigned, long decision, double estimate, double summed) {
        boolean stale = open.isEmpty() || estimate * REFRESH < summed;
        double mass = stale ? alive.mass() : estimate;
        if (mass <= best * BETTER) {
            return;
        }
        if (open.isEmpty()) {
            improve(mass, decision);
            return;
        }
        int literal = choose(open, assigned);
        long bit = 1L << (literal >> 1);
        // A value that threatens no clause is at least as good as the other.
        int sides = threats[literal] == 0 ? 1 : 2;
        double basis = stale ? mass : summed;
        for (int side = 0; side < sides && mass > best * BETTER; side++) {
            long next = ((literal ^ side) & 1) == 1 ? decision | bit : decision;
            int mark = alive.mark();
            double left = mass;
            IntList rest = new IntList();
            // Rounding in the differences must not cut a branch.
            double floor = best - 1e-12 * basis;
            for (int at = 0; at < open.size() && left > floor; at++) {
                int clause = open.get(at);
                long scope = worlds.positive[clause] | worlds.negative[clause];
                if ((worlds.helpers(next, clause) & bit) != 0) {
                    continue;
                }
                if ((scope & ~assigned) == bit) {
                    left -= alive.remove(clause);
                } else {
                    rest.add(clause);
                }
            }
            meter.tick(open.size());
            if (left > floor) {
                search(rest, assigned | bit, next, left, basis);
            }
            alive.restore(mark);
        }
    }

    /** Twice the variable whose two values both threaten most, plus the value that threatens less. */
    private int choose(IntList open, long assigned) {
        Arrays.fill(threats, 0);
        for (int at = 0; at < open.size(); at++) {
            int clause = open.get(at);
            long free = (worlds.positive[clause] | worlds.negative[clause]) & ~assigned;
            double threat = Math.scalb(risks[clause], -3 * Long.bitCount(free)) + Double.MIN_NORMAL;
            for (long rest = free; rest != 0; rest &= rest - 1) {
                int variable = Long.numberOfTrailingZeros(rest);
                threats[2 * variable + (int) (worlds.negative[clause] >>> variable & 1)] += threat;
            }
        }
        meter.tick(3L * open.size());
        int chosen = 0;
        double most = -1;
        for (int literal = 0; literal < 2 * worlds.variables.length; literal += 2) {
            double less = Math.min(threats[literal], threats[literal + 1]);
            double more = Math.max(threats[literal], threats[literal + 1]);
            double score = less == 0 ? Double.MAX_VALUE : 3 * less + more;
            if (more > 0 && score > most) {
                most = score;
                chosen = threats[literal] == less ? literal : literal + 1;
            }
        }
        return chosen;
    }

    private void improve(double mass, long decision) {
        best = mass;
        boolean[] first = new boolean[atoms];
        for (int bit = 0; bit < worlds.variables.length; bit++) {
            first[worlds.variables[bit]] = (decision >>> bit & 1) == 1;
        }
        findings.reached(mass, first);
    }
}
