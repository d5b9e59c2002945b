package org.pcsp.solvers.expansion;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.circuit.Wiring;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.Meter;

/**
 * Counterexample-guided inductive synthesis: looks for a decision that wins in every world, without listing the worlds.
 * One SAT call proposes a decision that wins the counterexamples so far, and simulation or SAT seeks a world that it loses.
 */
final class InductiveSynthesis {
    private static final int SIMULATIONS = 128;

    private final ClauseProblem cnf;
    private final Meter meter;
    private final Wiring wiring;
    private final int[] first;
    private final int[] parameters;
    private final GateSimulation simulation;
    private long draws;

    InductiveSynthesis(ClauseProblem cnf, Meter meter) {
        this.cnf = cnf;
        this.meter = meter;
        wiring = new Wiring(cnf, meter);
        simulation = new GateSimulation(wiring, meter);
        first = cnf.used(ClauseProblem.Role.FIRST);
        parameters = cnf.used(ClauseProblem.Role.CHANCE);
    }

    /** True once the value is proved to be 1; false if no such decision is found within the memory. */
    boolean solve(ClauseFindings findings, long bytes) {
        CircuitCopies expansion = new CircuitCopies(cnf, wiring, first, meter);
        Set<List<Integer>> counterexamples = new HashSet<>();
        Optional<boolean[]> candidate = expansion.solve(new boolean[cnf.atoms()]);
        while (candidate.isPresent()) {
            boolean[] decision = candidate.get();
            Optional<boolean[]> lost = sample(decision)
                    .or(() -> new CircuitCopies(cnf, wiring, parameters, meter).refute(literals(first, decision)));
            if (lost.isEmpty()) {
                findings.reached(1, decision);
                return true;
            }
            int[] world = literals(parameters, lost.get());
            // A world comes again if only a free choice in the last stage wins it, which a refutation cannot see.
            if (!counterexamples.add(IntStream.of(world).boxed().toList())) {
                return false;
            }
            expansion.require(world);
            candidate = expansion.bytes() > bytes ? Optional.empty() : expansion.solve(decision);
        }
        return false;
    }

    /** Most candidates lose in a random world, which is far cheaper to find by simulation. */
    private Optional<boolean[]> sample(boolean[] decision) {
        for (int atom : first) {
            simulation.set(atom, decision[atom] ? -1 : 0);
        }
        for (int pass = 0; pass < SIMULATIONS; pass++) {
            draws++;
            for (int atom : parameters) {
                simulation.set(atom, Hash.of(draws, atom));
            }
            long lost = Long.lowestOneBit(~simulation.run());
            if (lost != 0) {
                boolean[] values = new boolean[cnf.atoms()];
                for (int atom : parameters) {
                    values[atom] = (Hash.of(draws, atom) & lost) != 0;
                }
                return Optional.of(values);
            }
        }
        return Optional.empty();
    }

    private static int[] literals(int[] atoms, boolean[] values) {
        return Arrays.stream(atoms)
                .map(atom -> 2 * atom + (values[atom] ? 0 : 1))
                .toArray();
    }
}
