package org.pcsp.solvers.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Decision;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;
import org.pcsp.model.World;

/** Draws independent worlds from a problem's distribution, each parameter after its parents. */
final class WorldSampler {
    private final Problem problem;
    private final List<Parameter> order;
    private final SplittableRandom random;

    WorldSampler(Problem problem, SplittableRandom random) {
        this.problem = problem;
        order = ancestorsFirst(problem);
        this.random = random;
    }

    /** The decision is needed only where a parameter depends on it. */
    World next(@Nullable Decision decision) {
        int[] world = new int[order.size()];
        for (Parameter parameter : order) {
            int row = 0;
            for (Unknown parent : parameter.parents()) {
                int position = parent instanceof Variable
                        ? Objects.requireNonNull(decision).position(parent.index())
                        : world[parent.index()];
                row = row * parent.size() + position;
            }
            world[parameter.index()] = quantile(parameter, row, random.nextDouble());
        }
        return World.ofPositions(problem, world);
    }

    /** The possible value at which the probabilities of one row add up past a share. */
    static int quantile(Parameter parameter, int row, double share) {
        int possible = 0;
        double left = share;
        for (int position = 0; position < parameter.size() && left >= 0; position++) {
            double probability = parameter.probability(row, position);
            left -= probability;
            possible = probability > 0 ? position : possible;
        }
        return possible;
    }

    static List<Parameter> ancestorsFirst(Problem problem) {
        List<Parameter> order = new ArrayList<>();
        boolean[] placed = new boolean[problem.parameters().size()];
        Deque<Parameter> waiting = new ArrayDeque<>(problem.parameters());
        while (!waiting.isEmpty()) {
            Parameter next = waiting.getFirst();
            int before = waiting.size();
            for (Unknown parent : next.parents()) {
                if (parent instanceof Parameter parameter && !placed[parameter.index()]) {
                    waiting.addFirst(parameter);
                }
            }
            if (waiting.size() == before) {
                waiting.removeFirst();
                if (!placed[next.index()]) {
                    placed[next.index()] = true;
                    order.add(next);
                }
            }
        }
        return order;
    }
}
