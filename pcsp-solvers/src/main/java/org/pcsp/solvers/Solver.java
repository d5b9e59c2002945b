package org.pcsp.solvers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;

/**
 * An anytime solver. Implementations are immutable, and {@link Solvers} finds them with {@link
 * java.util.ServiceLoader}. {@link Run} does the bookkeeping that {@link #solve} needs.
 */
public interface Solver {
    /** A setting, as in {@code name:key=value}. With no {@code choices}, the solver checks the value itself. */
    record Option(String key, String standard, List<String> choices, String description) {
        public Option {
            choices = List.copyOf(choices);
        }
    }

    String name();

    /** What the solver does, and which problems and goals it accepts, in a sentence or two. */
    default String description() {
        return "";
    }

    default List<Option> options() {
        return List.of();
    }

    /** This solver with other settings. {@link Solvers#named} passes a checked value for each of {@link #options}. */
    default Solver with(Map<String, String> settings) {
        return this;
    }

    /** Why this solver does not take the problem under this goal, and what to use; empty if it does. */
    Optional<String> refusal(Problem problem, Goal goal);

    /**
     * Searches until the value is proved or the budget ends.
     *
     * @throws org.pcsp.model.InputException if the solver refuses the problem
     */
    Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener);

    default Outcome solve(Problem problem, Goal goal) {
        return solve(problem, goal, Budget.unlimited(), Listener.NONE);
    }
}
