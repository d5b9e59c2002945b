package org.pcsp.bench.jmh;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pcsp.generators.Families;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.Solvers;

/** A solver on a problem whose value {@code auto} has proved, so that a wrong answer never gets a score. */
final class Task {
    private static final double TOLERANCE = 1e-9;

    private final Solver solver;
    private final Problem problem;
    private final Goal goal;
    private final Probability value;

    Task(String solver, Problem problem, Goal goal) {
        this.solver = Solvers.named(solver);
        this.problem = problem;
        this.goal = goal;
        value = Solvers.auto().solve(problem, goal).lower();
    }

    /** A family's problem, from options that are written as {@code key=value} between spaces. */
    static Problem generate(String family, String options, int seed) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String option : options.split(" ", -1)) {
            settings.put(option.substring(0, option.indexOf('=')), option.substring(option.indexOf('=') + 1));
        }
        return Families.named(family).generate(settings, seed);
    }

    /** Solves until the bounds are within this share of each other; 0 asks for a proof. */
    Outcome solve(double gap) {
        Outcome outcome = solver.solve(problem, goal, Budget.unlimited().withGap(gap), Listener.NONE);
        Probability nearest = value.max(outcome.lower()).min(outcome.upper());
        if (!nearest.isCloseTo(value, TOLERANCE) || !outcome.lower().isCloseTo(outcome.upper(), gap + TOLERANCE)) {
            throw new IllegalStateException(solver.name() + " gave " + outcome + " where the value is " + value);
        }
        return outcome;
    }
}
