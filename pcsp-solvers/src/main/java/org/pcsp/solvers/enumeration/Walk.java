package org.pcsp.solvers.enumeration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Decision;
import org.pcsp.model.Goal;
import org.pcsp.model.Parameter;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;

/**
 * Walks the tree of all assignments in the goal's order, with the parameters that are never seen last. A leaf that
 * satisfies every constraint is worth pr(ω); a parameter adds its children, and a variable takes the best. Leaves
 * carry joint probabilities, so a network needs no inference.
 */
final class Walk {
    private static final int BATCH = 16;

    private final Run run;
    private final Problem problem;
    private final List<Level> levels = new ArrayList<>();
    private final Level[] levelOf;
    private final PolicyBuilder builder;
    private final boolean wantsPolicy;
    private boolean violatedAtRoot;
    private int depth;

    Walk(Run run) {
        this.run = run;
        problem = run.problem();
        builder = new PolicyBuilder(problem, run.goal());
        wantsPolicy = run.budget().wantsPolicy() && run.goal() != Goal.PURE;
        levelOf = new Level[problem.unknowns().size()];
        int[] depthOf = new int[levelOf.length];
        Arrays.fill(depthOf, -1);
        for (Stage stage : problem.order(run.goal())) {
            for (Unknown unknown : stage.unknowns()) {
                depthOf[unknown.id()] = append(unknown, false);
            }
        }
        for (Parameter parameter : problem.parameters()) {
            if (depthOf[parameter.id()] < 0) {
                depthOf[parameter.id()] = append(parameter, true);
            }
        }
        for (Parameter parameter : problem.parameters()) {
            int last = Math.max(depthOf[parameter.id()], deepest(parameter.given(), depthOf));
            levels.get(last).factors.add(parameter);
        }
        for (Constraint constraint : problem.constraints()) {
            if (constraint.scope().isEmpty()) {
                violatedAtRoot |= !constraint.allows(new int[0]);
            } else {
                levels.get(deepest(constraint.scope(), depthOf)).constraints.add(constraint);
            }
            run.work(0);
        }
    }

    private int append(Unknown unknown, boolean hidden) {
        run.work(0);
        levelOf[unknown.id()] = new Level(unknown, hidden);
        levels.add(levelOf[unknown.id()]);
        return levels.size() - 1;
    }

    private static int deepest(List<? extends Unknown> unknowns, int[] depthOf) {
        int deepest = -1;
        for (Unknown unknown : unknowns) {
            deepest = Math.max(deepest, depthOf[unknown.id()]);
        }
        return deepest;
    }

    void toTheEnd() {
        if (violatedAtRoot) {
            return;
        }
        if (levels.isEmpty()) {
            end(Probability.ONE, PolicyBuilder.DONE);
            return;
        }
        if (wantsPolicy) {
            run.policy(this::policySoFar);
        }
        Level root = levels.get(0);
        try {
            for (long steps = 1, next = 0; !root.isFinished(); steps++) {
                if (steps % BATCH == 0) {
                    if (steps >= next) {
                        publishBounds();
                        next = steps + 4L * depth;
                    }
                    run.work(BATCH);
                }
                step();
            }
        } catch (Run.Stop stop) {
            publishBounds();
            throw stop;
        }
        end(root.value, policyOf(root));
    }

    private void end(Probability value, int root) {
        if (problem.variables().isEmpty()) {
            run.offer(Decision.ofPositions(problem), value);
        }
        run.raiseLower(value);
        if (wantsPolicy) {
            run.policy(() -> builder.build(root, run.lower()));
        }
    }

    /** Tries the current level's next value, then climbs out of the levels that this finishes. */
    private void step() {
        if (wantsPolicy && builder.bytes() > run.budget().memory()) {
            throw run.stop("memory");
        }
        Level level = levels.get(depth);
        Probability weight = weightWith(level);
        if (weight.isZero()) {
            finishValue(Probability.ZERO, PolicyBuilder.OPEN);
        } else if (!satisfies(level.constraints)) {
            finishValue(Probability.ZERO, PolicyBuilder.BAD);
        } else if (depth == levels.size() - 1) {
            finishValue(weight, PolicyBuilder.DONE);
        } else {
            levels.get(++depth).enter(weight);
        }
        while (depth > 0 && levels.get(depth).isFinished()) {
            Level finished = levels.get(depth);
            int policy = policyOf(finished);
            depth--;
            finishValue(finished.value, policy);
        }
    }

    private void finishValue(Probability result, int policy) {
        int variables = problem.variables().size();
        if (run.goal() == Goal.PURE && depth == variables - 1 && result.compareTo(run.lower()) > 0) {
            run.offer(Decision.ofPositions(problem, positions(problem.variables())), result);
        }
        levels.get(depth).finishValue(result, policy);
    }

    private int policyOf(Level finished) {
        return wantsPolicy ? finished.policy(builder, Probability.ZERO, PolicyBuilder.OPEN) : PolicyBuilder.OPEN;
    }

    private Probability weightWith(Level level) {
        Probability weight = level.weight;
        for (Parameter parameter : level.factors) {
            int row = 0;
            for (Parameter parent : parameter.given()) {
                row = row * parent.size() + levelOf[parent.id()].position;
            }
            weight = weight.times(parameter.probability(row, levelOf[parameter.id()].position));
        }
        return weight;
    }

    private boolean satisfies(List<Constraint> constraints) {
        for (Constraint constraint : constraints) {
            if (!constraint.allows(positions(constraint.scope()))) {
                return false;
            }
        }
        return true;
    }

    private int[] positions(List<? extends Unknown> unknowns) {
        int[] positions = new int[unknowns.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = levelOf[unknowns.get(i).id()].position;
        }
        return positions;
    }

    /** The lower bound counts the values not yet tried as failures, and the upper one as successes. */
    private void publishBounds() {
        Probability lower = Probability.ZERO;
        Probability upper = weightWith(levels.get(depth));
        for (int at = depth; at >= 0; at--) {
            Level level = levels.get(at);
            lower = level.lower(lower);
            int current = level.position;
            for (level.position++; level.position < level.unknown.size(); level.position++) {
                upper = level.decides ? level.weight : upper.plus(weightWith(level));
            }
            level.position = current;
            upper = level.decides ? upper.max(level.value) : upper.plus(level.value);
        }
        if (run.goal() != Goal.PURE) {
            run.raiseLower(lower);
        }
        run.lowerUpper(upper);
    }

    private Policy policySoFar() {
        Probability lower = Probability.ZERO;
        int policy = PolicyBuilder.OPEN;
        for (int at = depth; at >= 0; at--) {
            policy = levels.get(at).policy(builder, lower, policy);
            lower = levels.get(at).lower(lower);
        }
        return builder.build(policy, lower);
    }
}
