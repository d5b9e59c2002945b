package org.pcsp.model;

import static org.pcsp.model.PolicyBuilder.BAD;

import java.util.List;
import java.util.Map;

/** The paper's example, with its optimal conditional decision. */
public final class Dinner {
    private static final Domain GUEST = Domain.of("comes", "absent");

    private Dinner() {}

    public static Problem problem() {
        return builder(0.5).build();
    }

    public static ProblemBuilder builder(double pantagruel) {
        return Problem.builder()
                .name("dinner")
                .variable("wine", "white", "red")
                .variable("meal", "turkey", "beef", "fish")
                .parameter("grandgousier", GUEST, 0.6, 0.4)
                .parameter("gargantua", GUEST, 0.9, 0.1)
                .parameter("pantagruel", GUEST, pantagruel, 1 - pantagruel)
                .forbidden(List.of("wine", "meal"), List.of(List.of("white", "beef"), List.of("red", "fish")))
                .named("cuisine")
                .forbidden(List.of("grandgousier", "meal"), List.of(List.of("comes", "beef")))
                .named("no beef")
                .forbidden(List.of("gargantua", "wine"), List.of(List.of("comes", "white")))
                .named("no white wine")
                .allowed(List.of("pantagruel", "meal"), List.of(List.of("comes", "fish"), List.of("absent", "*")))
                .named("vegetarian");
    }

    public static Decision decision(Problem problem, String wine, String meal) {
        return Decision.of(problem, Map.of("wine", wine, "meal", meal));
    }

    /** One letter a guest: c comes, n does not. */
    public static World world(Problem problem, String guests) {
        return World.ofPositions(
                problem, guests.chars().map(guest -> guest == 'c' ? 0 : 1).toArray());
    }

    public static Policy policy() {
        Problem problem = problem();
        PolicyBuilder builder = new PolicyBuilder(problem, Goal.CONDITIONAL);
        int fish = builder.branch(3, BAD, builder.decide(decision(problem, "white", "fish")));
        int root = builder.branch(4, fish, builder.decide(decision(problem, "red", "turkey")));
        return builder.build(root, Probability.of(0.55));
    }

    /** The wine is bought first, the meal chosen once Pantagruel has answered; the others are never seen. */
    public static Policy wineFirst() {
        Problem problem = builder(0.5).decide("wine").observe("pantagruel").build();
        PolicyBuilder builder = new PolicyBuilder(problem, Goal.STAGED);
        int root = builder.sequence(builder.decide(0, 1), builder.branch(4, BAD, builder.decide(1, 0)));
        return builder.build(root, Probability.of(0.5));
    }
}
