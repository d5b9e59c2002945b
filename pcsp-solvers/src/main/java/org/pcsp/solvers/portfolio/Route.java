package org.pcsp.solvers.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.simplify.Simplification;
import org.pcsp.solvers.support.BuiltInMethod;

/** Which rows of a table run on a problem, and on which form of it; and why each of the others does not. */
final class Route {
    /** A row that runs, with the problem as its method gets it. */
    record Leg(Row row, Simplification form) {}

    final List<Leg> legs = new ArrayList<>();

    private final Problem problem;
    private final Goal goal;
    private final List<Ruling> rulings = new ArrayList<>();
    private @Nullable Simplification simplification;
    private Optional<String> refusal = Optional.of("no method is left");
    private boolean exact;
    private int tiers;
    private int lastTier = Row.BESIDE;

    Route(List<Row> table, Problem problem, Goal goal, boolean policy) {
        this.problem = problem;
        this.goal = goal;
        for (Row row : table) {
            if (row.tier() == Row.LAST_RESORT
                    && BuiltInMethod.FEATURES.containsAll(
                            simplification().problem().features())) {
                rulings.add(new Ruling(
                        row.method().name(), false, 0, "it is the last resort, for what the search does not take"));
            } else {
                consider(row, policy);
            }
        }
    }

    private void consider(Row row, boolean policy) {
        Solver method = row.method();
        // Definitions name the states of a model, so a method that reads them keeps them.
        boolean asWritten = row.kind() == Kind.EXPRESSIONS
                || (!problem.definitions().isEmpty() && method.features().contains(Feature.DEFINITIONS));
        Simplification form = asWritten ? Simplification.none(problem) : simplification();
        Optional<String> against = method.unknownFeature(form.problem());
        against = against.isPresent() ? against : method.refusal(form.problem(), goal);
        refusal = row.tier() == Row.BESIDE || against.isEmpty() ? refusal : against;
        if (against.isEmpty() && !row.kind().includes(form.problem(), goal, policy)) {
            against = Optional.of("it is kept for " + row.kind().description);
        }
        if (against.isPresent()) {
            rulings.add(new Ruling(method.name(), false, 0, against.get()));
            return;
        }
        legs.add(new Leg(row, form));
        exact |= row.tier() != Row.BESIDE;
        if (row.tier() >= 0 && row.tier() != lastTier) {
            lastTier = row.tier();
            tiers++;
        }
        String why = row.tier() == Row.LAST_RESORT
                ? "it is the last resort"
                : row.kind() == Kind.ANY ? "it takes the problem" : "it suits " + row.kind().description;
        rulings.add(new Ruling(method.name(), true, row.tier() < 0 ? row.tier() : tiers, why));
    }

    Simplification simplification() {
        if (simplification == null) {
            simplification = Simplification.of(problem, goal);
        }
        return simplification;
    }

    /** One for each row of the table, in its order. */
    List<Ruling> rulings() {
        return rulings;
    }

    /** If no exact method takes the problem, the reason of the last, which takes the most. */
    Optional<String> refusal() {
        return exact ? Optional.empty() : refusal;
    }
}
