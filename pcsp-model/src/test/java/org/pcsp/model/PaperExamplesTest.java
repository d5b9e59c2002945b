package org.pcsp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaperExamplesTest {
    private final Problem dinner = Dinner.problem();

    @Test
    void theProbabilitiesOfSection2() {
        assertThat(dinner.probability(Dinner.world(dinner, "cnc"))).hasToString("0.03");
        assertThat(dinner.success(Dinner.decision(dinner, "white", "fish"))).hasToString("0.1");
        assertThat(dinner.success(Dinner.decision(dinner, "red", "turkey"))).hasToString("0.5");
        assertThat(dinner.success(Dinner.decision(dinner, "red", "fish"))).isEqualTo(Probability.ZERO);
    }

    @Test
    void twoWorldsAreBad() {
        assertThat(dinner.worlds()).hasSize(8).allMatch(dinner::isPossible);
        assertThat(dinner.worlds().filter(dinner::isBad))
                .containsExactly(Dinner.world(dinner, "ccc"), Dinner.world(dinner, "ncc"));
        assertThat(dinner.worlds()
                        .filter(dinner::isGood)
                        .map(dinner::probability)
                        .reduce(Probability.ZERO, Probability::plus))
                .hasToString("0.55");
    }

    @Test
    void theCandidateProblemOfOmega1HasOneSolution() {
        Problem candidate = dinner.reduce(Dinner.world(dinner, "cnc"));
        assertThat(candidate.parameters()).isEmpty();
        assertThat(RandomModels.decisions(candidate).stream().filter(candidate::isStrongUniversal))
                .containsExactly(Dinner.decision(candidate, "white", "fish"));
    }

    @Test
    void withoutPantagruelRedAndTurkeyIsStronglyUniversal() {
        Problem problem = Dinner.builder(0).build();
        assertThat(problem.isStrongUniversal(Dinner.decision(problem, "red", "turkey")))
                .isTrue();
        assertThat(problem.isBad(Dinner.world(problem, "ccc"))).isFalse();
        Problem nearly = Dinner.builder(1e-300).build();
        assertThat(nearly.isStrongUniversal(Dinner.decision(nearly, "red", "turkey")))
                .isFalse();
    }

    @Test
    void theDecExampleOfSection4() {
        Environment covered = Environment.coveredBy(dinner, Dinner.decision(dinner, "red", "beef"));
        assertThat(covered).hasToString("(absent, *, absent)");
        assertThat(covered.probability()).hasToString("0.2");
        List<Environment> rest = Environment.of(dinner).minus(covered);
        assertThat(rest)
                .map(box -> box + " " + box.probability())
                .containsExactly("(comes, *, *) 0.6", "(absent, *, comes) 0.2");
        assertThat(rest.get(0)).isEqualTo(Environment.of(dinner).where("grandgousier", "comes"));
        assertThat(rest.get(0).minus(covered)).containsExactly(rest.get(0));
        assertThat(covered.minus(Environment.of(dinner))).isEmpty();
        assertThat(covered.values("pantagruel")).containsExactly("absent");
        assertThatThrownBy(() -> covered.where("wine", "red")).hasMessageContaining("a variable, not a parameter");
    }

    @Test
    void theConditionalDecisionOfSection2IsSound() {
        Policy policy = Dinner.policy();
        Verification verification = Verification.of(dinner, policy);
        assertThat(verification).hasToString("valid, 0.55");
        assertThat(verification.isSound()).isTrue();
        assertThat(verification.isComplete()).isFalse();
        assertThat(policy.decide(Dinner.world(dinner, "nnc"))
                        .decision()
                        .orElseThrow()
                        .toMap())
                .isEqualTo(Map.of("wine", "white", "meal", "fish"));
    }

    @Test
    void assumptionsUAndF() {
        assertThat(dinner.satisfiesU()).isTrue();
        assertThat(with(List.of("gargantua", "meal"), "comes", "fish").satisfiesU())
                .as("one parameter in two constraints")
                .isFalse();
        Problem coupled = with(List.of("gargantua", "pantagruel", "meal"), "comes", "comes", "fish");
        assertThat(coupled.satisfiesF()).isFalse();
        assertThat(coupled.satisfiesU()).isFalse();
        assertThatThrownBy(() -> Environment.coveredBy(coupled, Dinner.decision(coupled, "red", "beef")))
                .hasMessageContaining("several parameters");
        Problem neverLifted = Dinner.builder(0.5)
                .parameter("sky", Domain.of("rain", "sun"), 0.5, 0.5)
                .allowed(List.of("sky", "wine"), List.of(List.of("rain", "red"), List.of("sun", "white")))
                .build();
        assertThat(neverLifted.satisfiesF()).isTrue();
        assertThat(neverLifted.satisfiesU()).isFalse();
    }

    private static Problem with(List<String> scope, String... forbidden) {
        return Dinner.builder(0.5).forbidden(scope, List.of(List.of(forbidden))).build();
    }
}
