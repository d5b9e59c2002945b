package org.pcsp.solvers.wcsp;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Kernel;
import org.pcsp.solvers.wcsp.costs.CostTerm;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.TermGroup;
import org.pcsp.solvers.wcsp.node.ConflictWeights;

/**
 * Solves the components that have no parameter, where there is nothing to bound: it maintains arc consistency, branches
 * on the smallest domain over conflict weight, and restarts.
 */
final class Satisfaction {
    private static final int FIRST_RESTART = 100;

    private final List<TermGroup> components;
    private final Kernel kernel;
    private final NodeMeter meter;
    private final ConflictWeights weights;
    /** The value that each variable last took, which it tries first. */
    private final int[] saved;

    Satisfaction(Run run, List<TermGroup> components, NodeMeter meter) {
        this.components = components;
        this.meter = meter;
        List<Constraint> constraints = new ArrayList<>();
        for (TermGroup component : components) {
            for (CostTerm term : component.terms()) {
                constraints.addAll(term.constraints);
            }
        }
        kernel = new Kernel(run.problem(), constraints, Kernel.Level.ARC_CONSISTENCY, meter);
        saved = new int[run.problem().variables().size()];
        weights = new ConflictWeights(kernel, constraints, run.problem());
    }

    /** Returns whether every component has a solution, and writes those by the problem's indices. */
    boolean solve(int[] positions) {
        if (!kernel.propagate()) {
            return false;
        }
        for (TermGroup component : components) {
            if (!search(component.variables())) {
                return false;
            }
            for (int x : component.variables()) {
                positions[x] = kernel.first(x);
            }
        }
        return true;
    }

    private boolean search(int[] variables) {
        int[] path = new int[variables.length];
        int depth = 0;
        long patience = FIRST_RESTART;
        long conflicts = 0;
        for (int x = select(variables); x >= 0; ) {
            if (!kernel.contains(x, saved[x])) {
                saved[x] = kernel.first(x);
            }
            path[depth++] = x;
            kernel.push();
            kernel.assign(x, saved[x]);
            int culprit = -1;
            while (!propagate()) {
                if (depth == 0) {
                    return false;
                }
                conflicts++;
                culprit = path[--depth];
                kernel.pop();
                kernel.remove(culprit, saved[culprit]);
            }
            if (conflicts >= patience) {
                conflicts = 0;
                patience += patience / 2;
                for (; depth > 0; depth--) {
                    kernel.pop();
                }
            }
            x = culprit >= 0 && kernel.size(culprit) > 1 ? culprit : select(variables);
        }
        return true;
    }

    private boolean propagate() {
        meter.node();
        return weights.propagate();
    }

    private int select(int[] variables) {
        meter.tick(variables.length);
        int best = -1;
        double bestScore = -1;
        for (int x : variables) {
            int size = kernel.size(x);
            if (size > 1 && weights.of(x) > bestScore * size) {
                best = x;
                bestScore = weights.of(x) / size;
            }
        }
        return best;
    }
}
