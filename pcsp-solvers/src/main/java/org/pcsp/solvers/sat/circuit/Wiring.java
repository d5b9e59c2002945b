package org.pcsp.solvers.sat.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.circuit.Gates.Step;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** Which atoms each gate of a circuit reads, and the orders of its inputs and gates that follow from that. */
public final class Wiring {
    /** The clauses that must hold, in the circuit's order. */
    public final List<int[]> checks = new ArrayList<>();

    /** The atoms that each gate reads, the deepest first; none for an input. */
    public final int[][] operands;

    /** Null for an input. */
    public final Step[] gates;

    /** The numbers of checks after each step. */
    public final BitSet stepEnds = new BitSet();

    /** The atoms that the checks depend on, each after those that it reads, as the checks come to need them. */
    public final int[] order;

    /** For each check, how much of that order it needs. */
    public final int[] needs;

    private final int[] depths;

    public Wiring(ClauseProblem cnf, Meter meter) {
        int atoms = cnf.atoms();
        operands = new int[atoms][0];
        gates = new Step[atoms];
        depths = new int[atoms];
        for (Step step : new Gates(cnf, meter).steps) {
            int gate = step.literal() >> 1;
            if (gate != 0) {
                gates[gate] = step;
                operands[gate] = deepestFirst(step.causes(), gate);
                depths[gate] = 1 + (operands[gate].length == 0 ? 0 : depths[operands[gate][0]]);
            }
            checks.addAll(step.checks());
            stepEnds.set(checks.size());
        }
        needs = new int[checks.size()];
        IntList needed = new IntList();
        boolean[] met = new boolean[atoms];
        for (int check = 0; check < needs.length; check++) {
            for (int literal : checks.get(check)) {
                walk(literal >> 1, met, needed);
            }
            needs[check] = needed.size();
        }
        order = needed.toArray();
    }

    public boolean isInput(int atom) {
        return gates[atom] == null;
    }

    /** The inputs as a depth-first walk from the deepest checks meets them, which suits combinational logic. */
    public int[] inputsByCone() {
        IntList cones = new IntList();
        boolean[] met = new boolean[gates.length];
        for (int atom : deepestFirst(checks, 0)) {
            walk(atom, met, cones);
        }
        return Arrays.stream(cones.toArray()).filter(this::isInput).toArray();
    }

    /**
     * The inputs from the end of a plan back to its start, by the depth of the last gate that reads them. A node is then
     * a goal regressed through the later actions, and the free inputs are quantified at the bottom.
     */
    public int[] inputsByTime(ClauseProblem cnf) {
        int[] times = new int[gates.length];
        for (int gate = 1; gate < gates.length; gate++) {
            for (int operand : operands[gate]) {
                times[operand] = Math.max(times[operand], depths[gate]);
            }
        }
        for (int atom = 1; atom < times.length; atom++) {
            boolean start = cnf.role(atom) == ClauseProblem.Role.LAST
                    || (cnf.role(atom) == ClauseProblem.Role.CHANCE && times[atom] == 0);
            times[atom] = start ? -1 : times[atom];
        }
        return sorted(IntStream.of(inputsByCone()), Comparator.comparingInt(atom -> -times[atom]));
    }

    /** Lists an atom after all that it reads, leaving out those already met. */
    private void walk(int atom, boolean[] met, IntList list) {
        if (!met[atom]) {
            met[atom] = true;
            for (int operand : operands[atom]) {
                walk(operand, met, list);
            }
            list.add(atom);
        }
    }

    private int[] deepestFirst(List<int[]> clauses, int except) {
        IntStream atoms = clauses.stream().flatMapToInt(Arrays::stream).map(literal -> literal >> 1);
        return sorted(atoms.filter(atom -> atom != except).distinct(), Comparator.comparingInt(atom -> -depths[atom]));
    }

    private static int[] sorted(IntStream atoms, Comparator<Integer> by) {
        return atoms.boxed().sorted(by).mapToInt(Integer::intValue).toArray();
    }
}
