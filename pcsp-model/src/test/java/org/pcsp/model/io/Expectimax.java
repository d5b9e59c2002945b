package org.pcsp.model.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;
import org.pcsp.model.World;

/** The value of a small problem, by trying everything. */
final class Expectimax {
    private final Problem problem;
    private final List<Unknown> sequence;
    private final List<List<Constraint>> completedAt = new ArrayList<>();
    private final int[] positions;

    private Expectimax(Problem problem, Goal goal) {
        this.problem = problem;
        Set<Unknown> order = new LinkedHashSet<>();
        problem.order(goal).forEach(stage -> order.addAll(stage.unknowns()));
        order.addAll(problem.parameters());
        sequence = List.copyOf(order);
        positions = new int[sequence.size()];
        for (int depth = 0; depth <= sequence.size(); depth++) {
            completedAt.add(new ArrayList<>());
        }
        for (Constraint constraint : problem.constraints()) {
            int last = constraint.scope().stream()
                    .mapToInt(sequence::indexOf)
                    .max()
                    .orElse(-1);
            completedAt.get(last + 1).add(constraint);
        }
    }

    static double of(Problem problem, Goal goal) {
        return new Expectimax(problem, goal).value(0);
    }

    private double value(int depth) {
        for (Constraint constraint : completedAt.get(depth)) {
            if (!constraint.allows(
                    constraint.scope().stream().mapToInt(u -> positions[u.id()]).toArray())) {
                return 0;
            }
        }
        if (depth == sequence.size()) {
            int[] world = Arrays.copyOfRange(positions, problem.variables().size(), positions.length);
            return problem.probability(World.ofPositions(problem, world)).doubleValue();
        }
        Unknown unknown = sequence.get(depth);
        double result = 0;
        for (int position = 0; position < unknown.size(); position++) {
            positions[unknown.id()] = position;
            double value = value(depth + 1);
            result = unknown instanceof Variable ? Math.max(result, value) : result + value;
        }
        return result;
    }
}
