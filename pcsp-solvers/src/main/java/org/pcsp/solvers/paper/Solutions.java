package org.pcsp.solvers.paper;

import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Domains;
import org.pcsp.solvers.kernel.Kernel;

/** Line 1 of Algorithm 3: a classical search that maintains arc consistency, over variables and parameters alike. */
final class Solutions implements ConditionalSearch.Inner {
    enum Rule {
        /** Tries values in their domains' order. */
        FIRST,
        /** Tries the last decision's values first: the paper's remark on dynamic CSPs. */
        REPAIRED,
        /** Repairs, then changes one variable at a time while that covers more probability. */
        IMPROVED
    }

    private final Rule rule;
    private final Meter meter;
    private final Kernel kernel;
    private final Masses masses;
    private final Coupling coupling;
    private final VariableOrder order;
    private final Cover cover;
    private final boolean consistent;
    /** The last solution (d, ω). */
    private final int[] solution;
    /** By depth: the unknown and the value that it is trying. */
    private final int[] ids;

    private final int[] values;

    Solutions(Run run, Rule rule) {
        Problem problem = run.problem();
        this.rule = rule;
        meter = new Meter(run);
        kernel = new Kernel(problem, problem.constraints(), Kernel.Level.ARC_CONSISTENCY, run);
        masses = new Masses(problem);
        coupling = new Coupling(problem, kernel);
        order = new VariableOrder(kernel, masses.start, VariableOrder.Rule.WEIGHTED_DEGREE);
        cover = new Cover(problem, kernel, coupling, meter);
        solution = new int[masses.end];
        ids = new int[masses.end];
        values = new int[masses.end];
        masses.dropImpossible(kernel);
        consistent = kernel.propagate();
    }

    @Override
    public boolean solve(Domains environment) {
        if (!consistent) {
            return false;
        }
        kernel.push();
        for (int id = masses.start; id < masses.end; id++) {
            kernel.retain(id, environment);
        }
        boolean found = kernel.propagate() && search();
        for (int id = 0; found && id < solution.length; id++) {
            solution[id] = kernel.first(id);
        }
        while (kernel.depth() > 0) {
            kernel.pop();
        }
        if (found) {
            if (rule == Rule.IMPROVED) {
                cover.improve(solution, environment);
            }
            cover.compute(solution, environment);
        }
        return found;
    }

    @Override
    public Domains covered() {
        return cover.box();
    }

    /** Tries a value, and removes it if it fails. Leaves the kernel at the solution. */
    private boolean search() {
        int depth = 0;
        for (int id = choose(); id >= 0; id = choose()) {
            meter.step();
            int value = rule != Rule.FIRST && kernel.contains(id, solution[id]) ? solution[id] : kernel.first(id);
            ids[depth] = id;
            values[depth++] = value;
            kernel.push();
            kernel.assign(id, value);
            while (!kernel.propagate()) {
                order.blame(id);
                if (depth == 0) {
                    return false;
                }
                kernel.pop();
                depth--;
                kernel.remove(ids[depth], values[depth]);
            }
        }
        return true;
    }

    /** Once the variables are set, any value that is left will do for a parameter that is not coupled. */
    private int choose() {
        int id = order.choose();
        for (int i = 0; id < 0 && i < coupling.parameters.length; i++) {
            id = kernel.size(coupling.parameters[i]) > 1 ? coupling.parameters[i] : -1;
        }
        return id;
    }
}
