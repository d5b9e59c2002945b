package org.pcsp.solvers.enumeration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Parameter;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Unknown;
import org.pcsp.model.Variable;

/** One unknown's place in the walk, and what its values have given so far below the current path. */
final class Level {
    final Unknown unknown;
    final boolean decides;
    /** Whether this is a parameter that is never seen. */
    final boolean hidden;
    /** The constraints whose scope is complete once this unknown has a value. */
    final List<Constraint> constraints = new ArrayList<>();
    /** The parameters whose own value and parents' values are complete once this unknown has a value. */
    final List<Parameter> factors = new ArrayList<>();

    /** The product of the factors above: at least the probability of what has been seen on the path. */
    Probability weight = Probability.ONE;
    /** The value being tried. */
    int position;
    /** The best of the finished values of a variable, or the sum of those of a parameter. */
    Probability value = Probability.ZERO;

    private final int[] children;
    private int best;

    Level(Unknown unknown, boolean hidden) {
        this.unknown = unknown;
        this.hidden = hidden;
        decides = unknown instanceof Variable;
        children = new int[unknown.size()];
    }

    void enter(Probability above) {
        weight = above;
        position = 0;
        value = Probability.ZERO;
    }

    /** Takes in the current value's result, and moves to the next value. */
    void finishValue(Probability result, int policy) {
        children[position] = policy;
        if (!decides) {
            value = value.plus(result);
        } else if (result.compareTo(value) > 0) {
            value = result;
            best = position;
        }
        position++;
    }

    /** A decision that succeeds in every world below cannot be bettered. */
    boolean isFinished() {
        return position == children.length || (decides && value.compareTo(weight) >= 0);
    }

    /** What is reached here if the current value reaches {@code current} and the later ones nothing. */
    Probability lower(Probability current) {
        if (hidden) {
            return Probability.ZERO;
        }
        return decides ? value.max(current) : value.plus(current);
    }

    /** The policy that reaches {@link #lower}, or {@link #value} once the level is finished. */
    int policy(PolicyBuilder builder, Probability current, int currentPolicy) {
        if (decides && current.compareTo(value) > 0) {
            return builder.sequence(builder.decide(unknown.index(), position), currentPolicy);
        }
        if (decides && !value.isZero()) {
            return builder.sequence(builder.decide(unknown.index(), best), children[best]);
        }
        if (decides || hidden) {
            return !isFinished() ? PolicyBuilder.OPEN : value.isZero() ? PolicyBuilder.BAD : PolicyBuilder.DONE;
        }
        if (!isFinished()) {
            Arrays.fill(children, position, children.length, PolicyBuilder.OPEN);
            children[position] = currentPolicy;
        }
        return builder.branch(unknown.id(), children);
    }
}
