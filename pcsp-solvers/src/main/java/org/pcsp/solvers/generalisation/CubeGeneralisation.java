package org.pcsp.solvers.generalisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.Sat;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * The probability that a decision exists, when bad worlds are rare. One solver proposes a world that no box holds yet,
 * and another answers with a box of good worlds or a box of bad ones. Only bad boxes are kept disjoint and measured.
 */
final class CubeGeneralisation {
    /** Past this the difference from 1 would lose digits, and bad worlds are hardly exceptions. */
    private static final double MOST_BAD = 0.9;

    private static final int SAMPLES = 48;
    private static final int MOST_FAILURES = 6;
    private static final int BYTES_PER_BOX = 128;

    private final ClauseProblem cnf;
    private final Meter meter;
    private final int[] parameters;

    /** Over the parameters; its clauses exclude the boxes. */
    private final Sat proposer;

    /** Over the decisions, and for each literal of a parameter an atom that says that clauses may rely on it. */
    private final Sat answerer;

    private final IntList answererAtoms = new IntList();
    private final List<int[]> badBoxes = new ArrayList<>();

    CubeGeneralisation(ClauseProblem cnf, Meter meter) {
        this.cnf = cnf;
        this.meter = meter;
        parameters = cnf.used(ClauseProblem.Role.CHANCE);
        proposer = new Sat(parameters.length + 1, meter);
        answerer = new Sat(cnf.atoms() + 2 * parameters.length, meter);
        int[] renamed = new int[2 * cnf.atoms()];
        Arrays.setAll(renamed, literal -> literal);
        for (int literal = 2; literal < 2 * parameters.length + 2; literal++) {
            renamed[original(literal)] = reliance(literal);
            answererAtoms.add(reliance(literal) >> 1);
            if (cnf.probability(original(literal)) == 0) {
                proposer.add(literal ^ 1);
            }
        }
        for (int atom : cnf.used(ClauseProblem.Role.LAST)) {
            answererAtoms.add(atom);
        }
        for (int[] clause : cnf.clauses()) {
            int[] copy = new int[clause.length];
            Arrays.setAll(copy, at -> renamed[clause[at]]);
            answerer.add(copy);
        }
    }

    /** True once the value is proved; false if bad worlds are common or the boxes do not fit. */
    boolean solve(ClauseFindings findings, long bytes) {
        if (!answerer.solve(answererAtoms)) {
            findings.atMost(0);
            return true;
        }
        if (failsOften()) {
            return false;
        }
        IntList all = IntList.range(1, parameters.length + 1);
        double bad = 0;
        long room = bytes;
        while (proposer.solve(all)) {
            IntList box = new IntList();
            if (!answer(box)) {
                bad += measure(box);
                if (bad > MOST_BAD) {
                    return false;
                }
                findings.atMost(1 - bad);
            }
            int[] clause = new int[box.size()];
            Arrays.setAll(clause, at -> box.get(at) ^ 1);
            proposer.add(clause);
            room -= BYTES_PER_BOX + 8L * clause.length;
            if (room < 0) {
                return false;
            }
        }
        findings.reached(1 - bad);
        return true;
    }

    /** Tries some worlds drawn from the distribution, the same ones in every run. */
    private boolean failsOften() {
        int failures = 0;
        int[] denied = new int[parameters.length];
        for (int sample = 0; sample < SAMPLES && failures <= MOST_FAILURES; sample++) {
            for (int at = 0; at < denied.length; at++) {
                double draw = (double) (Hash.of(sample, at) >>> 11) * 0x1p-53;
                denied[at] = reliance(2 * (at + 1) + (draw < cnf.probability(2 * parameters[at]) ? 1 : 0)) ^ 1;
            }
            failures += answerer.assume(denied) && answerer.solve(answererAtoms) ? 0 : 1;
            answerer.backtrack(0);
        }
        return failures > MOST_FAILURES;
    }

    /** Whether the proposed world is good. The box gets those of its literals that settle the matter. */
    private boolean answer(IntList box) {
        int[] denied = new int[parameters.length];
        IntList wishes = new IntList();
        for (int at = 0; at < denied.length; at++) {
            int literal = proposed(at + 1);
            denied[at] = reliance(literal ^ 1) ^ 1;
            // What holds in every open world costs nothing to rely on.
            wishes.add(reliance(literal) ^ (proposer.isOpen(literal) ? 1 : 0));
        }
        boolean good = answerer.assume(denied) && answerer.solve(answererAtoms, wishes);
        if (good) {
            for (int atom = 1; atom <= parameters.length; atom++) {
                if (answerer.inModel(reliance(proposed(atom)))) {
                    box.add(proposed(atom));
                }
            }
        } else {
            for (int atom : answerer.blame()) {
                box.add((atom - cnf.atoms() + 2) ^ 1);
            }
        }
        answerer.backtrack(0);
        return good;
    }

    /** Shrinks a bad box around the proposed world until it meets no earlier one, and gives its probability. */
    private double measure(IntList box) {
        boolean[] held = new boolean[2 * parameters.length + 2];
        for (int literal : box.toArray()) {
            held[literal] = true;
        }
        for (int[] earlier : badBoxes) {
            int clash = -1;
            for (int at = 0; at < earlier.length && (clash < 0 || !held[clash]); at++) {
                clash = proposer.inModel(earlier[at]) ? clash : earlier[at] ^ 1;
            }
            if (!held[clash]) {
                held[clash] = true;
                box.add(clash);
            }
            meter.tick(4);
        }
        badBoxes.add(box.toArray());
        double mass = 1;
        for (int literal : box.toArray()) {
            mass *= cnf.probability(original(literal));
        }
        return mass;
    }

    private int proposed(int atom) {
        return 2 * atom + (proposer.inModel(2 * atom) ? 0 : 1);
    }

    private int original(int literal) {
        return 2 * parameters[(literal >> 1) - 1] + (literal & 1);
    }

    private int reliance(int literal) {
        return 2 * (cnf.atoms() + literal - 2);
    }
}
