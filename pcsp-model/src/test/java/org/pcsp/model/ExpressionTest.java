package org.pcsp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;

class ExpressionTest {
    private static ProblemBuilder unknowns() {
        return Problem.builder()
                .variable("x", Domain.range(7, 9))
                .variable("q[0][1]", -2, 5)
                .variable("zéro", 0, 1)
                .variable("big", 1, 2_000_000_000)
                .variable("the `sky`", "it's", "sun")
                .variable("s", "it's", "3");
    }

    /** Where each unknown has its first value. */
    private static boolean holds(String text) {
        Constraint constraint =
                unknowns().expression(text).build().constraints().get(0);
        return constraint.allows(new int[constraint.scope().size()]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 + 2 * x == 15",
                "x - 1 - 2 == 4",
                "x - (1 - 2) == 8",
                "x * 3 / 2 * 2 % 7 == 6",
                "x / q[0][1] == -3 and -x % 2 == -1",
                "- -x == 7 and x--1 == 8",
                "abs(q[0][1]) == 2 and min(x, 3, 4) == 3 and max(x, 3) == 7",
                "x > 6 and x >= 7 and x < 8 and x <= 7 and x != 8",
                "1 or 0 and 0",
                "not x == 8",
                "0 -> 0 -> 0",
                "(x > 1) + (x > 2) + (x or 0) == 3",
                "`the ``sky``` == 'it''s' and s == `the ``sky``` and s != '3' and s != x",
                "allDifferent(x, zéro, s, '7')",
                "allDifferent(1, 2, 3, 4, 5, 6, 8, 9, 10, 11, x)",
                "zéro == 0 or x / zéro > 1",
                "zéro -> x % zéro",
            })
    void isTrue(String text) {
        assertThat(holds(text)).isTrue();
        assertThat(holds("not (" + text + ")")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"allDifferent(x, 1, 7)", "allDifferent(x + 1, 1, 8)", "(0 -> 0) -> 0", "zéro and 1 / zéro"})
    void isFalse(String text) {
        assertThat(holds(text)).isFalse();
        assertThat(holds("not (" + text + ")")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"x / zéro == 0", "x % zéro or 1", "0 * (1 / zéro)", "allDifferent(1, 1, 1 / zéro)"})
    void aDivisionByZeroForbidsTheTupleEvenUnderNot(String text) {
        assertThat(holds(text)).isFalse();
        assertThat(holds("not (" + text + ")")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            x +                 | 4  | but the expression ends
            x = 1               | 3  | comparisons are ==
            (x + 1              | 7  | expected )
            1 < x < 9           | 7  | do not chain
            x > 1.5             | 5  | integers
            x > 99999999999999999999 | 5 | too large
            1 + zero            | 5  | did you mean 'zéro'?
            s != sun            | 6  | 'single' quotes
            s == 'sun'          | 6  | the string 'sun' is not a value of s
            s == 3              | 6  | the integer 3 is not a value of s
            s == 'sun           | 6  | not closed
            x < s               | 5  | has strings
            1 + 'a'             | 5  | a string can only be compared
            alldifferent(x, s)  | 1  | did you mean 'allDifferent'?
            1 + abs(x, x)       | 5  | takes one operand
            0 < big * big       | 5  | could overflow
            0 * big * big * big | 1  | could overflow
            """)
    void aFaultPointsAtItsColumn(String text, int column, String cause) {
        assertThatThrownBy(() -> holds(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("column " + column + " of")
                .hasMessageContaining(cause)
                .hasMessageEndingWith("\n  " + text + "\n  " + " ".repeat(column - 1) + "^");
    }

    @Test
    void longSumsAreFlatAndDeepNestingIsRefused() {
        assertThat(holds("x" + " - 1".repeat(20_000) + " == -19993")).isTrue();
        int deep = 20_000;
        for (String text : List.of(
                "(".repeat(deep) + "x" + ")".repeat(deep),
                "not ".repeat(deep) + "x",
                "-".repeat(deep) + "x",
                "x -> ".repeat(deep) + "x",
                "x / ".repeat(deep) + "x")) {
            assertThatThrownBy(() -> holds(text)).hasMessageContaining("nest at most 200");
        }
    }

    @Test
    void treesFromJavaAreCheckedToo() {
        Expression x = new Expression.Name("x");
        assertThatThrownBy(unknowns().expression(new Call(Operator.LESS, x))::build)
                .hasMessageContaining("< takes two operands, not 1");
        assertThatThrownBy(unknowns().expression(new Expression.Constant(Long.MIN_VALUE))::build)
                .hasMessageContaining("could overflow");
        Expression shared = x;
        for (int level = 0; level < 40; level++) {
            shared = new Call(Operator.OR, Collections.nCopies(2, shared));
        }
        assertThatThrownBy(unknowns().expression(shared)::build).hasMessageContaining("at most 2000000 parts");
    }
}
