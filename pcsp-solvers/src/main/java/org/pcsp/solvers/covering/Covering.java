package org.pcsp.solvers.covering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/**
 * The conditional end of {@code and-or}, for small tables and independent parameters. P_Cons is the product over
 * independent parts, which take turns; each is swept if it is long and narrow, and covered with boxes otherwise.
 */
public final class Covering implements Supplier<Policy> {
    private static final long FIRST_SLICE = 1 << 9;
    /** With more variables than this, clauses are better left to the search that learns. */
    private static final int MOST_CLAUSE_VARIABLES = 64;

    /** In bits of a frontier's tuples. */
    private static final double WIDEST_SWEEP = 20;

    private static final double NARROW = 8;

    private final Run run;
    private final @Nullable PolicyBuilder builder;
    private final List<Method> open = new ArrayList<>();
    private final List<Integer> closedPolicies = new ArrayList<>();
    private Probability closedValue = Probability.ONE;

    private Covering(Run run) {
        this.run = run;
        builder = run.budget().wantsPolicy() ? new PolicyBuilder(run.problem(), run.goal()) : null;
    }

    public static List<Solver.Option> options() {
        return Techniques.options();
    }

    public static boolean suits(Problem problem, Goal goal, Map<String, String> settings) {
        if (!Techniques.of(settings).boxes() || !problem.isIndependent() || !seesAllFirst(problem, goal)) {
            return false;
        }
        boolean clauses = true;
        for (Unknown unknown : problem.unknowns()) {
            clauses &= unknown.size() <= 2;
            if (unknown.size() > Long.SIZE) {
                return false;
            }
        }
        for (Constraint constraint : problem.constraints()) {
            clauses &= constraint instanceof Table table && !table.listsAllowed() && table.rows() <= 1;
            if (!Relation.fits(constraint)) {
                return false;
            }
        }
        return !clauses || problem.variables().size() <= MOST_CLAUSE_VARIABLES;
    }

    private static boolean seesAllFirst(Problem problem, Goal goal) {
        if (goal != Goal.STAGED) {
            return goal == Goal.CONDITIONAL;
        }
        List<Stage> order = problem.order(goal);
        return !order.isEmpty()
                && !order.get(0).decides()
                && order.get(0).unknowns().size() == problem.parameters().size();
    }

    /** Solves a run that this {@link #suits}. */
    public static void solve(Run run, Map<String, String> settings) {
        for (Constraint constraint : run.problem().constraints()) {
            if (constraint.scope().isEmpty() && !constraint.allows(new int[0])) {
                return;
            }
        }
        new Covering(run).solve(Techniques.of(settings));
    }

    private void solve(Techniques techniques) {
        List<Network> parts = Network.parts(run, techniques.parts());
        long bytes = run.budget().memory() / (builder == null ? 1 : 2);
        int large = 0;
        for (Network part : parts) {
            large += isLarge(part) ? 1 : 0;
        }
        for (Network part : parts) {
            // Small parts close in their first turn, one at a time.
            open.add(method(part, techniques, isLarge(part) ? bytes / large : bytes));
        }
        run.policy(this);
        try {
            for (long slice = FIRST_SLICE; !open.isEmpty() && !closedValue.isZero(); slice += slice / 16) {
                round(slice);
                publish();
                if (builder != null && builder.bytes() > bytes && !open.isEmpty()) {
                    throw run.stop("memory");
                }
            }
        } finally {
            publish();
        }
    }

    private static boolean isLarge(Network part) {
        return part.worlds(part.possible) > Block.MOST_WORLDS;
    }

    private Method method(Network part, Techniques techniques, long bytes) {
        Diagram diagram = builder == null ? null : new Diagram(part, builder);
        if (techniques.sweep() && (isLarge(part) || !techniques.blocks())) {
            // Boxes cost about a step for each world, and a sweep up to the square of a frontier's tuples.
            double widest = Math.min(WIDEST_SWEEP, Math.log(part.worlds(part.possible)) / Math.log(2) / 2);
            Line line = Line.of(part, run, 3 * WIDEST_SWEEP);
            if (line.width() <= Math.max(widest, NARROW)) {
                Sweep sweep = new Sweep(part, line, techniques.dominance(), diagram, run, bytes - bytes / 4);
                return new Race(sweep, new Boxes(part, techniques, diagram, run, bytes / 4), part);
            }
        }
        return new Boxes(part, techniques, diagram, run, bytes);
    }

    private void round(long slice) {
        // From the end, so that closed parts leave cheaply and the list is whole at any stop.
        for (int p = open.size() - 1; p >= 0 && !closedValue.isZero(); p--) {
            Method method = open.get(p);
            method.advance(slice);
            if (method.isClosed()) {
                if (builder != null) {
                    closedPolicies.add(method.policy());
                }
                closedValue = closedValue.times(method.lower());
                open.set(p, open.get(open.size() - 1));
                open.remove(open.size() - 1);
            }
        }
    }

    private void publish() {
        Probability lower = closedValue;
        Probability upper = closedValue;
        for (Method method : open) {
            lower = lower.times(method.lower());
            upper = upper.times(method.upper());
        }
        run.raiseLower(lower);
        // Rounded outward, so that the error of long sums never passes for a bad world.
        run.lowerUpper(upper.times(1 + 1e-12));
    }

    @Override
    public Policy get() {
        PolicyBuilder nodes = Objects.requireNonNull(builder);
        int[] parts = new int[closedPolicies.size() + open.size()];
        int count = 0;
        for (Method method : open) {
            parts[count++] = method.policy();
        }
        for (int p = closedPolicies.size() - 1; p >= 0; p--) {
            parts[count++] = closedPolicies.get(p);
        }
        return nodes.build(nodes.sequence(parts), run.lower());
    }
}
