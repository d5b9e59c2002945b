package org.pcsp.solvers.bdd;

import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.circuit.Gates;
import org.pcsp.solvers.sat.circuit.Wiring;

/** Builds the diagram of the first decisions and worlds for which some last decision satisfies every clause. */
final class CircuitCompiler {
    private final Bdd bdd;
    private final Wiring wiring;

    /** By atom, for as long as it is read. Atom 0 holds the conjunction of the checks so far. */
    private final int[] functions;

    /** The place in {@link #functions} where one step's checks gather, so that they meet the large diagram once. */
    private final int batch;

    private final int[] readers;

    CircuitCompiler(Bdd bdd, Wiring wiring) {
        this.bdd = bdd;
        this.wiring = wiring;
        batch = wiring.gates.length;
        functions = new int[batch + 1];
        readers = new int[batch];
        for (int[] check : wiring.checks) {
            for (int literal : check) {
                readers[literal >> 1]++;
            }
        }
        for (int atom : wiring.order) {
            for (int operand : wiring.operands[atom]) {
                readers[operand]++;
            }
        }
    }

    /** Level l of the diagram is the atom {@code inputs[l]}. */
    int compile(ClauseProblem cnf, int[] inputs) {
        boolean[] last = new boolean[inputs.length];
        for (int level = 0; level < inputs.length; level++) {
            functions[inputs[level]] = bdd.node(level, Bdd.FALSE, Bdd.TRUE);
            last[level] = cnf.role(inputs[level]) == ClauseProblem.Role.LAST;
        }
        for (int check = 0, at = 0; check < wiring.checks.size(); check++) {
            while (at < wiring.needs[check]) {
                evaluate(wiring.order[at++]);
            }
            require(wiring.checks.get(check));
            if (wiring.stepEnds.get(check + 1)) {
                functions[0] = bdd.and(functions[0], functions[batch]);
                functions[batch] = Bdd.TRUE;
            }
        }
        return bdd.exists(functions[0], last);
    }

    private void evaluate(int atom) {
        if (wiring.isInput(atom)) {
            return;
        }
        Gates.Step gate = wiring.gates[atom];
        functions[atom] = Bdd.FALSE;
        for (int[] cause : gate.causes()) {
            bdd.collect(functions);
            functions[atom] = bdd.or(functions[atom], violated(cause, atom));
        }
        functions[atom] ^= gate.literal() & 1;
        for (int operand : wiring.operands[atom]) {
            release(operand);
        }
    }

    private void require(int[] clause) {
        bdd.collect(functions);
        functions[batch] = bdd.and(functions[batch], violated(clause, 0) ^ 1);
        for (int literal : clause) {
            release(literal >> 1);
        }
    }

    /** Where all of a clause's literals but one atom's are false. */
    private int violated(int[] clause, int except) {
        int all = Bdd.TRUE;
        for (int literal : clause) {
            if (literal >> 1 != except) {
                all = bdd.and(all, functions[literal >> 1] ^ (literal & 1) ^ 1);
            }
        }
        bdd.meter.tick(clause.length);
        return all;
    }

    private void release(int atom) {
        if (--readers[atom] == 0) {
            functions[atom] = Bdd.TRUE;
        }
    }
}
