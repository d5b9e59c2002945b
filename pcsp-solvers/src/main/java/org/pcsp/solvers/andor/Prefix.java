package org.pcsp.solvers.andor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.pcsp.model.Decision;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.clauses.Cnf;
import org.pcsp.solvers.clauses.Cnf.Role;
import org.pcsp.solvers.clauses.Literals;

/** Puts a problem in the terms of the Boolean techniques, and their findings back in the terms of the run. */
final class Prefix implements Cnf.Findings {
    private static final double LEAST_WORLD = 1e-300;

    private final Run run;
    private final Layout layout;
    private final Consumer<int[]> advice;

    /** The techniques build no policy. When one is wanted, their best first decisions go to {@code advice}. */
    Prefix(Run run, Layout layout, Consumer<int[]> advice) {
        this.run = run;
        this.layout = layout;
        this.advice = advice;
    }

    /** Empty if the problem is not of the kind that {@link Cnf} describes. */
    static Optional<Cnf> of(Layout layout) {
        if (layout.scopes.length > layout.clauses.length) {
            return Optional.empty();
        }
        Literals literals = layout.literals;
        boolean[] used = new boolean[literals.unknowns()];
        int earliest = Integer.MAX_VALUE;
        int latest = -1;
        for (int[] scope : layout.scopes) {
            for (int unknown : scope) {
                used[unknown] = true;
                if (literals.size(unknown) > 2) {
                    return Optional.empty();
                }
                if (!layout.isVariable(unknown)) {
                    earliest = Math.min(earliest, layout.stages[unknown]);
                    latest = Math.max(latest, layout.stages[unknown]);
                }
            }
        }
        Role[] roles = new Role[literals.atoms()];
        Arrays.fill(roles, Role.LAST);
        double[] probabilities = new double[2 * roles.length];
        double leastWorld = 1;
        for (int unknown = 0; unknown < used.length; unknown++) {
            int atom = literals.firstAtom(unknown);
            if (used[unknown] && !layout.isVariable(unknown)) {
                roles[atom] = Role.CHANCE;
                double yes = layout.parameter(unknown).probability(1);
                double no = layout.parameter(unknown).probability(0);
                probabilities[2 * atom] = yes;
                probabilities[2 * atom + 1] = no;
                leastWorld *= yes == 0 || no == 0 ? 1 : Math.min(yes, no);
            } else if (used[unknown] && layout.stages[unknown] < earliest) {
                roles[atom] = Role.FIRST;
            } else if (used[unknown] && layout.stages[unknown] < latest) {
                return Optional.empty();
            }
        }
        return latest < 0 || leastWorld < LEAST_WORLD
                ? Optional.empty()
                : Optional.of(new Cnf(layout.clauses, roles, probabilities));
    }

    @Override
    public void reached(double probability, boolean[] first) {
        if (Planner.buildsPolicy(run)) {
            advice.accept(positions(first));
        } else if (run.goal() == Goal.PURE) {
            run.offer(Decision.ofPositions(run.problem(), positions(first)), Probability.of(probability));
        } else {
            run.raiseLower(Probability.of(probability));
        }
    }

    @Override
    public void atMost(double probability) {
        run.lowerUpper(Probability.of(probability));
    }

    private int[] positions(boolean[] first) {
        int[] positions = new int[layout.variables];
        for (int variable = 0; variable < positions.length; variable++) {
            positions[variable] =
                    layout.literals.size(variable) == 2 && first[layout.literals.firstAtom(variable)] ? 1 : 0;
        }
        return positions;
    }
}
