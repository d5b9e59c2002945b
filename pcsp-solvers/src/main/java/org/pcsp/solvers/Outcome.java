package org.pcsp.solvers;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Decision;
import org.pcsp.model.Policy;
import org.pcsp.model.Probability;

/** How a search ended. The bounds always enclose the value, and the decision or policy reaches the lower one. */
public final class Outcome {
    private final String solver;
    private final @Nullable String reason;
    private final Probability lower;
    private final Probability upper;
    private final @Nullable Decision decision;
    private final @Nullable Policy policy;
    private final double seconds;
    private final long work;

    Outcome(
            String solver,
            @Nullable String reason,
            Probability lower,
            Probability upper,
            @Nullable Decision decision,
            @Nullable Policy policy,
            double seconds,
            long work) {
        this.solver = solver;
        this.reason = reason;
        this.lower = lower;
        this.upper = upper;
        this.decision = decision;
        this.policy = policy;
        this.seconds = seconds;
        this.work = work;
    }

    /** The name of the solver that searched; under {@code auto}, the one that it chose. */
    public String solver() {
        return solver;
    }

    public boolean isOptimal() {
        return reason == null;
    }

    /** Why the search stopped without a proof, such as {@code time limit}, {@code interrupt} or {@code memory}. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    public Probability lower() {
        return lower;
    }

    public Probability upper() {
        return upper;
    }

    /** The best pure decision found: present for the pure goal when the lower bound is not 0. */
    public Optional<Decision> decision() {
        return Optional.ofNullable(decision);
    }

    /** Present if the budget asked for it and the solver makes one. */
    public Optional<Policy> policy() {
        return Optional.ofNullable(policy);
    }

    public double seconds() {
        return seconds;
    }

    /** The solver's own count of steps. */
    public long work() {
        return work;
    }

    @Override
    public String toString() {
        return isOptimal() ? "optimal " + lower : "stopped (" + reason + ") [" + lower + ", " + upper + "]";
    }
}
