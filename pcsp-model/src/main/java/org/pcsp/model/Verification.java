package org.pcsp.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.count.DeepStack;
import org.pcsp.model.diagram.Diagram;
import org.pcsp.model.diagram.Proof;
import org.pcsp.model.diagram.Proof.Counterexample;
import org.pcsp.model.diagram.Shape;

/**
 * The check of a policy against a problem, by code that no solver searches with. A valid policy
 *
 * <ul>
 *   <li>was made for the problem's unknowns, probabilities and stages;
 *   <li>makes no decision depend on something not yet seen;
 *   <li>in each possible world where it gives a decision, decides every variable once and, unless a constraint
 *       holds a parameter that is not seen before the last decision, satisfies every constraint;
 *   <li>has the probability of success that it claims, to one part in 10^9. One with "not covered yet" leaves may do
 *       better, since a stopped search claims a lower bound.
 * </ul>
 *
 * <p>Where a policy says that no decision exists, it is only counted as failing. That is not proved, and so neither is
 * optimality.
 */
public final class Verification {
    private static final double TOLERANCE = 1e-9;

    private @Nullable String fault;
    private @Nullable World failingWorld;
    private @Nullable Probability success;
    private boolean sound;
    private boolean complete;

    private Verification() {}

    public static Verification of(Problem problem, Policy policy) {
        Verification result = new Verification();
        result.fault = Fit.ofUnknowns(problem, policy.problem()).orElse(null);
        if (result.fault != null) {
            return result;
        }
        return DeepStack.run(policy.size() + problem.unknowns().size(), () -> result.check(problem, policy));
    }

    private Verification check(Problem problem, Policy policy) {
        Shape shape = new Shape(problem, policy.goal(), Diagram.of(policy));
        fault = shape.fault().orElse(null);
        if (fault != null) {
            return this;
        }
        Proof proof = new Proof(shape);
        Optional<Counterexample> malformed = proof.malformedRun();
        if (malformed.isPresent()) {
            return refutedBy(malformed.get());
        }
        Optional<Counterexample> violation = proof.violation();
        if (violation.isPresent() && !proof.takesRisks()) {
            return refutedBy(violation.get());
        }
        Probability reached = proof.success(violation.isPresent());
        success = reached;
        sound = !proof.takesRisks();
        complete = proof.isComplete();
        fault = Fit.ofSetting(problem, policy.problem(), policy.goal()).orElse(null);
        boolean modest = shape.mayBeOpen() && reached.compareTo(policy.success()) > 0;
        if (fault == null && !modest && !reached.isCloseTo(policy.success(), TOLERANCE)) {
            return violation.isPresent()
                    ? refutedBy(violation.get())
                    : faulty("the policy claims a probability of success of " + policy.success() + " and has "
                            + reached);
        }
        return this;
    }

    private Verification refutedBy(Counterexample counterexample) {
        failingWorld = counterexample.world();
        return faulty(counterexample.fault());
    }

    private Verification faulty(String why) {
        fault = why;
        return this;
    }

    public boolean isValid() {
        return fault == null;
    }

    /** The first fault found, in words. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** A possible world that shows the fault, if it is one of a single run. */
    public Optional<World> failingWorld() {
        return Optional.ofNullable(failingWorld);
    }

    /** PS(s) (Definition 9), recomputed from the problem. Empty if a fault ended the check before that. */
    public Optional<Probability> success() {
        return Optional.ofNullable(success);
    }

    /**
     * Whether every decision is proved to cover its world (Definition 8). It is false where a constraint holds a
     * parameter that is not seen before the last decision: a decision is then only likely to work.
     */
    public boolean isSound() {
        return sound;
    }

    /** Whether the policy is proved to give a decision in every possible world (Definition 8). */
    public boolean isComplete() {
        return complete;
    }

    @Override
    public String toString() {
        return fault == null ? "valid, " + success : failingWorld == null ? fault : fault + " in " + failingWorld;
    }
}
