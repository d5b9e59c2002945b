package org.pcsp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ProblemTest {
    private static final Domain BIT = Domain.of(0, 1);

    @Test
    void anUncertainConstraintGetsAParameter() {
        Problem problem = Problem.builder()
                .variable("x", BIT)
                .forbidden(List.of("x"), List.of(List.of(1)))
                .named("closed")
                .withProbability("1/4")
                .build();
        assertThat(problem.parameters()).map(Unknown::name).containsExactly("closed");
        assertThat(problem.satisfiesU()).isTrue();
        assertThat(problem.success(Decision.of(problem, Map.of("x", 1)))).hasToString("0.75");
    }

    @Test
    void eachGoalHasItsOrder() {
        Problem problem = Dinner.wineFirst().problem();
        assertThat(problem.order(Goal.PURE)).hasToString("[decide [wine, meal]]");
        assertThat(problem.order(Goal.STAGED)).hasToString("[decide [wine], observe [pantagruel], decide [meal]]");
        assertThat(problem.order(Goal.CONDITIONAL))
                .hasToString("[observe [grandgousier, gargantua, pantagruel], decide [wine, meal]]");
    }

    @Test
    void theBuilderNamesThePlaceAndTheCause() {
        refuses(b -> b.variable("wine", 1), "'wine'", "twice");
        refuses(b -> b.parameter("sky", BIT, 0.5, 0.4), "sky", "0.9");
        refuses(b -> b.forbidden(List.of("cake"), List.of()), "c5", "cake");
        refuses(b -> b.forbidden(List.of("wine"), List.of(List.of("rosé"))), "c5", "rosé");
        refuses(b -> b.observe("wine"), "stage 1", "wine");
        refuses(b -> b.parameter("sky", BIT, List.of("sky"), 1, 0, 0, 1), "cycle", "sky");
    }

    @Test
    void anAssignmentNeedsEachValueAndNoOther() {
        Problem dinner = Dinner.problem();
        assertThatThrownBy(() -> Decision.of(dinner, Map.of("wine", "red"))).hasMessage("no value for meal");
        assertThatThrownBy(() -> Decision.of(dinner, Map.of("wine", "red", "meal", "fish", "cake", 1)))
                .hasMessageContaining("cake");
        assertThatThrownBy(() -> World.ofPositions(dinner, 0, 0, 2)).hasMessageContaining("pantagruel");
    }

    private static void refuses(UnaryOperator<ProblemBuilder> fault, String place, String cause) {
        assertThatThrownBy(() -> fault.apply(Dinner.builder(0.5)).build())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, cause);
    }
}
