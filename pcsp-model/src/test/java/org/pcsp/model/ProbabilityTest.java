package org.pcsp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProbabilityTest {
    private final Probability tiny = Probability.of(1, -1500);

    @Test
    void agreesWithDoublesWhereTheyWork() {
        Random random = new Random(1);
        for (int round = 0; round < 1000; round++) {
            double a = Math.scalb(random.nextDouble(), -random.nextInt(80));
            double b = Math.scalb(random.nextDouble(), -random.nextInt(80));
            Probability p = Probability.of(a);
            Probability q = Probability.of(b);
            assertThat(List.of(p.times(q), p.times(b), p.plus(q), p.minus(q), p.dividedBy(q), p.min(q), p.max(q)))
                    .map(Probability::doubleValue)
                    .containsExactly(a * b, a * b, a + b, Math.max(0, a - b), a / b, Math.min(a, b), Math.max(a, b));
        }
    }

    @Test
    void keepsItsExponentBelowTheSmallestDouble() {
        assertThat(tiny).hasToString("2.85106096489671e-452").isGreaterThan(Probability.ZERO);
        assertThat(tiny.doubleValue()).isZero();
        assertThat(tiny.log10()).isCloseTo(-451.544993496, within(1e-9));
        assertThat(tiny.plus(tiny)).isEqualTo(Probability.of(1, -1499));
        assertThat(tiny.plus(Probability.ZERO)).isEqualTo(tiny);
        assertThat(tiny.minus(Probability.ZERO)).isEqualTo(tiny);
        assertThat(Probability.ONE.plus(tiny)).isEqualTo(Probability.ONE);
        assertThat(tiny.times(Double.MIN_VALUE)).isEqualTo(Probability.of(1, -2574));
        assertThat(Probability.exp(tiny.log()).isCloseTo(tiny, 1e-12)).isTrue();
        assertThat(tiny.isCloseTo(tiny.times(1.01), 1e-3)).isFalse();
        assertThat(tiny.isCloseTo(Probability.ZERO, 1e-3)).isFalse();
    }

    @Test
    void readsWhatItWrites() {
        for (Probability value : List.of(Probability.ZERO, Probability.ONE, tiny, Probability.of(0.3, -1_000_000))) {
            assertThat(Probability.parse(value.toString()).isCloseTo(value, 1e-14))
                    .isTrue();
        }
        assertThat(Probability.of(0.1 + 0.2)).hasToString("0.3");
    }

    @Test
    void refusesWhatIsNoProbability() {
        for (String text : List.of("", "half", "-0.5", "NaN", "1e-9999999999", "1e-999999999")) {
            assertThatThrownBy(() -> Probability.parse(text)).isInstanceOf(InputException.class);
        }
        assertThatThrownBy(() -> Probability.of(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    }
}
