package org.pcsp.solvers.bdd;

import java.util.Optional;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseMethod;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.Prefix;
import org.pcsp.solvers.sat.circuit.Wiring;
import org.pcsp.solvers.support.Meter;

/**
 * Finds the gates among the last stage's clauses and compiles them into a binary decision diagram (Bryant, 1986).
 * First decisions come from a search over beliefs on the diagram.
 * The cost is the diagram's size, which is small for many circuits and plans and exponential for random clauses.
 */
public final class BddCompilation extends ClauseMethod {
    private static final long MOST_VECTOR_EFFORT = 10_000_000;

    public BddCompilation() {
        super(
                "bdd-compilation",
                "Compiles the last stage into a binary decision diagram. Takes clauses with one observation.");
    }

    @Override
    protected Optional<String> refusal(Prefix prefix) {
        return Optional.empty();
    }

    @Override
    protected void prove(ClauseProblem cnf, ClauseFindings findings, Meter meter, long bytes) {
        boolean decides = cnf.used(ClauseProblem.Role.FIRST).length > 0;
        LevelledBdd layers = compile(cnf, decides, bytes, meter);
        AlphaVectors vectors = new AlphaVectors(layers, decides ? Math.min(MOST_VECTOR_EFFORT, bytes / 8) : 0, meter);
        if (decides) {
            new Beliefs(layers, vectors, findings, meter).search();
        } else {
            double value = vectors.ceilings()[layers.root];
            findings.reached(value);
            findings.atMost(value);
        }
    }

    private static LevelledBdd compile(ClauseProblem cnf, boolean decides, long bytes, Meter meter) {
        Wiring wiring = new Wiring(cnf, meter);
        // A plan is checked at every step, and combinational logic only at its outputs.
        boolean plan = decides && 4 * wiring.checks.size() > wiring.order.length;
        int[] inputs = plan ? wiring.inputsByTime(cnf) : wiring.inputsByCone();
        Bdd bdd = new Bdd(inputs.length, bytes, meter);
        return new LevelledBdd(cnf, bdd, inputs, new CircuitCompiler(bdd, wiring).compile(cnf, inputs));
    }
}
