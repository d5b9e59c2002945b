package org.pcsp.generators.random;

import java.math.BigDecimal;
import java.util.List;
import org.pcsp.model.InputException;
import org.pcsp.model.ProblemBuilder;

/** Draws tables of one shape, each with exactly the same number of forbidden tuples. */
final class Tables {
    private static final int MOST_TUPLES = 1_000_000;
    private static final long MOST_CELLS = 100_000_000;

    private final String option;
    private final int[] sizes;
    private final int tuples;
    private final int forbidden;

    /** For {@code count} tables over domains of these sizes; {@code option} names the tightness in errors. */
    Tables(int count, int[] sizes, BigDecimal tightness, String option) {
        this.option = option;
        this.sizes = sizes;
        double product = 1;
        for (int size : sizes) {
            product *= size;
        }
        if (product > MOST_TUPLES) {
            throw new InputException("a constraint over " + sizes.length + " unknowns would have more than "
                    + MOST_TUPLES + " tuples; lower the arity or the number of values");
        }
        tuples = (int) product;
        forbidden = Draws.count(tightness, tuples);
        if ((long) count * forbidden * sizes.length > MOST_CELLS) {
            throw new InputException(count + " tables of " + forbidden + " rows would have more than " + MOST_CELLS
                    + " cells; make them fewer or smaller");
        }
    }

    /**
     * Adds a table that forbids no tuple that begins with {@code spared}, unless that is empty. {@code suffix} is
     * appended to each row, for unknowns at the end of the scope that take no part in the draw.
     */
    void add(ProblemBuilder problem, List<String> scope, List<Integer> spared, List<Integer> suffix, Draws draws) {
        int sparedCount = spared.isEmpty() ? 0 : tuples;
        int firstSpared = 0;
        for (int column = 0; column < spared.size(); column++) {
            sparedCount /= sizes[column];
            firstSpared += spared.get(column) * sparedCount;
        }
        if (forbidden > tuples - sparedCount) {
            throw new InputException(option + " forbids " + forbidden + " of " + tuples
                    + " tuples, and the planted solution needs " + sparedCount + " of them");
        }
        int width = scope.size();
        int[] cells = new int[forbidden * width];
        int at = 0;
        for (int drawn : draws.subset(forbidden, tuples - sparedCount)) {
            int tuple = drawn < firstSpared ? drawn : drawn + sparedCount;
            for (int column = sizes.length - 1; column >= 0; column--) {
                cells[at + column] = tuple % sizes[column];
                tuple /= sizes[column];
            }
            for (int column = sizes.length; column < width; column++) {
                cells[at + column] = suffix.get(column - sizes.length);
            }
            at += width;
        }
        problem.table(scope, false, forbidden, cells);
    }
}
