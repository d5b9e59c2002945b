package org.pcsp.solvers.dynamic;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.dynamic.terms.Intractable;
import org.pcsp.solvers.dynamic.terms.Valuation;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/**
 * Stochastic dynamic programming (Bellman 1957) on a state that is found from the expressions. The unknowns are put on
 * a line, and wide sums become chains of partial sums along it; the state on a cut is whatever was computed before it
 * and is needed after it, such as a stock or the weight so far. The states that can be reached form an automaton.
 * Backward induction on it gives the value where each decision sees all before it, and otherwise bounds a search over
 * beliefs. Recourse that sees the whole world is removed first, by the subset construction.
 *
 * <p>Time and memory are linear in the number of transitions: for a chain of stages, in its length. The two searches
 * and the subset construction can be exponential in the number of states.
 */
public final class DynamicProgramming extends BuiltInMethod {
    private final boolean aggregates;

    public DynamicProgramming() {
        this(false);
    }

    /** With {@code aggregates}, small problems take the way that is otherwise kept for large ones. */
    DynamicProgramming(boolean aggregates) {
        super(
                "dynamic-programming",
                "Dynamic programming on a small state that it finds in the expressions, such as a stock or a partial"
                        + " sum. Takes every goal, and gives up if the state is large.");
        this.aggregates = aggregates;
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        Optional<Valuation> valuation = Valuation.of(problem);
        if (valuation.isEmpty()) {
            return Optional.of("with utilities it needs a threshold of 1, or else a failure's value or a threshold"
                    + " above 0, but not both; use auto");
        }
        return valuation.get() == Valuation.CHANCE_CONSTRAINED && goal != Goal.PURE
                ? Optional.of("a threshold between 0 and 1 beside utilities needs the pure goal")
                : Optional.empty();
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        try {
            new Induction(run, aggregates).solve();
        } catch (Intractable intractable) {
            throw run.stop(intractable.reason());
        }
    }
}
