package org.pcsp.generators.random;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.pcsp.generators.Family.Option;
import org.pcsp.generators.Settings;
import org.pcsp.model.InputException;

/** Draws distributions of one shape. No value is impossible, and drawn probabilities are short decimals. */
public final class Distributions {
    private final String shape;
    private final int decimals;
    private final int units;
    private final int low;
    private final int high;

    public Distributions(Settings settings) {
        shape = settings.text("distribution");
        decimals = settings.integer("decimals", 1, 9);
        units = BigDecimal.ONE.movePointRight(decimals).intValueExact();
        String[] ends = shape.split("\\.\\.", 2);
        if (ends.length == 2) {
            low = unitsOf(ends[0]);
            high = unitsOf(ends[1]);
            if (low > high) {
                throw new InputException("the distribution " + shape + " is an empty range");
            }
        } else if (List.of("uniform", "skewed", "random").contains(shape)) {
            low = 0;
            high = 0;
        } else {
            throw new InputException("distribution cannot be '" + shape
                    + "': it is uniform, skewed, random or a range such as 0.1..0.9");
        }
    }

    /** The options that the constructor reads; {@code first} says what a parameter's first value means. */
    public static List<Option> options(String standard, String first) {
        return List.of(
                new Option(
                        "distribution",
                        standard,
                        "uniform; skewed (as 1/rank^2, in a random order); random (any distribution alike); or"
                                + " LOW..HIGH, a range for the probability " + first),
                new Option("decimals", "2", "Decimal places of a drawn probability"));
    }

    public double[] next(int size, Draws draws) {
        double[] row = new double[size];
        if (shape.equals("uniform") || size == 1) {
            Arrays.fill(row, 1.0 / size);
        } else if (shape.equals("skewed")) {
            int[] order = draws.permutation(size);
            double sum = 0;
            for (int rank = 1; rank <= size; rank++) {
                sum += 1.0 / rank / rank;
            }
            for (int rank = 1; rank <= size; rank++) {
                row[order[rank - 1]] = 1.0 / rank / rank / sum;
            }
        } else if (shape.equals("random")) {
            requireRoom(size, units);
            share(units, row, 0, draws);
        } else {
            requireRoom(size - 1, units - high);
            int first = low + draws.below(high - low + 1);
            row[0] = (double) first / units;
            share(units - first, row, 1, draws);
        }
        return row;
    }

    /** The probability of the first of two values, as text that is the same on every JDK. */
    public String chance(Draws draws) {
        return BigDecimal.valueOf(Math.round(next(2, draws)[0] * 1e9), 9)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Cuts a total at random places. */
    private void share(int total, double[] row, int from, Draws draws) {
        int[] cuts = draws.subset(row.length - from - 1, total - 1);
        int last = 0;
        for (int part = 0; part <= cuts.length; part++) {
            int cut = part < cuts.length ? cuts[part] + 1 : total;
            row[from + part] = (double) (cut - last) / units;
            last = cut;
        }
    }

    private void requireRoom(int values, int total) {
        if (values > total) {
            throw new InputException(values + " values cannot share a probability of "
                    + BigDecimal.valueOf(total, decimals) + " with " + decimals + " decimals; raise decimals");
        }
    }

    private int unitsOf(String end) {
        String fault = "the distribution " + shape + " needs ends above 0 and below 1, with at most " + decimals
                + " decimals (the option decimals)";
        int value;
        try {
            value = new BigDecimal(end.strip()).scaleByPowerOfTen(decimals).intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException(fault, e);
        }
        if (value <= 0 || value >= units) {
            throw new InputException(fault);
        }
        return value;
    }
}
