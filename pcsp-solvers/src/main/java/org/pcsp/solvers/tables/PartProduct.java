package org.pcsp.solvers.tables;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Constraint;
import org.pcsp.model.Goal;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.PartTurns;

/** P_Cons as the product over independent parts. Its policy is theirs, one after another. */
public final class PartProduct extends PartTurns<PartSearch> implements Supplier<Policy> {
    private static final long FIRST_SLICE = 1 << 9;

    private final @Nullable PolicyBuilder builder;
    private final long bytes;
    private final IntList closedPolicies = new IntList();

    /** Starts a search for each part. A constraint without unknowns is in no part, and is checked here. */
    public PartProduct(Run run, List<TableNetwork> parts, PartSearch.Factory factory) {
        super(run);
        builder = run.budget().wantsPolicy() ? new PolicyBuilder(run.problem(), run.goal()) : null;
        bytes = run.budget().memory() / (builder == null ? 1 : 2);
        int large = 0;
        for (TableNetwork part : parts) {
            large += part.isLarge() ? 1 : 0;
        }
        for (TableNetwork part : parts) {
            PartPolicy policy = builder == null ? null : new PartPolicy(part, builder);
            // Small parts close in their first turn, one at a time.
            open.add(factory.start(part, policy, run, part.isLarge() ? bytes / large : bytes));
        }
        for (Constraint constraint : run.problem().constraints()) {
            if (constraint.scope().isEmpty() && !constraint.allows(new int[0])) {
                closedValue = Probability.ZERO;
                closedPolicies.add(PolicyBuilder.BAD);
            }
        }
    }

    /** Why a problem cannot be made into {@link TableNetwork}s whose product is its value. */
    public static Optional<String> refusal(Problem problem, Goal goal) {
        if (!seesAllFirst(problem, goal)) {
            return Optional.of("it needs the whole world to be seen before any decision");
        }
        if (!problem.isIndependent()) {
            return Optional.of("it needs independent parameters");
        }
        for (Unknown unknown : problem.unknowns()) {
            if (unknown.size() > Long.SIZE) {
                return Optional.of("it takes up to 64 values, and " + unknown + " has " + unknown.size());
            }
        }
        for (Constraint constraint : problem.constraints()) {
            if (!Relation.fits(constraint)) {
                return Optional.of("it needs small tables, and " + constraint.name() + " has too many tuples");
            }
        }
        return Optional.empty();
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

    /** Returns once the run's lower bound is the value. */
    public void solve() {
        run.policy(this);
        takeTurns(FIRST_SLICE);
    }

    @Override
    protected void round(long slice) {
        if (builder != null && builder.bytes() > bytes) {
            throw run.stop("memory");
        }
        super.round(slice);
    }

    @Override
    protected Probability close(PartSearch search) {
        if (builder != null) {
            closedPolicies.add(search.policy());
        }
        return search.lower();
    }

    @Override
    protected void offer() {
        Probability lower = closedValue;
        for (PartSearch search : open) {
            lower = lower.times(search.lower());
        }
        run.raiseLower(lower);
    }

    @Override
    public Policy get() {
        PolicyBuilder nodes = Objects.requireNonNull(builder);
        IntList parts = new IntList();
        for (PartSearch search : open) {
            parts.add(search.policy());
        }
        for (int p = closedPolicies.size() - 1; p >= 0; p--) {
            parts.add(closedPolicies.get(p));
        }
        return nodes.build(nodes.sequence(parts.toArray()), run.lower());
    }
}
